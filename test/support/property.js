import fc from "fast-check";

/** "npm run test:unit" sets this, and each property then gets a twentieth of its cases. */
const IS_BRIEF = process.env.BRIEF_PROPERTIES === "1";

/**
 * Checks a seeded property. `assertCoverage` checks that the random cases reached every feature, which only the full
 * number of cases can promise.
 */
export function checkProperty(property, { seed, numRuns }, assertCoverage) {
  fc.assert(property, { seed, numRuns: IS_BRIEF ? Math.ceil(numRuns / 20) : numRuns });
  if (!IS_BRIEF) assertCoverage?.();
}
