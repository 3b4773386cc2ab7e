import { createHash } from "node:crypto";
import type { PlannedSite } from "../plan-site.ts";
import { plannedUrls } from "../plan/archives.ts";
import { termsOf, type Value } from "../terms/value.ts";

/**
 * Hashes the plan's URLs, values and archives, to tell whether two plans are the same. An entry's title and
 * body are not part of the hash.
 */
export function planDigest({ plan, termFiles }: PlannedSite): string {
  const hash = createHash("sha1").update(plannedUrls(plan).sort().join("\n"));
  const describe = (value: Value): string => {
    const [term] = termsOf(value);
    const isFromFile = term && termFiles.byData.has(term.data);
    return JSON.stringify([
      value.spellings,
      isFromFile ? term.ancestors.map(({ slug }) => slug) : value.labelIn().variable,
    ]);
  };
  for (const { bound } of plan.rules) {
    const described = bound.parameters.map(({ values }) => values.map(describe));
    for (const { aliases } of bound.parameters)
      for (const [name, { spellings }] of aliases) hash.update(`${name} ${spellings[0]}`);
    hash.update(described.flat().sort().join());
    for (const places of bound.orders) hash.update(places);
    for (const { entry, posted, modified, values } of bound.rows) {
      const filed = values.map((valuesOfRow, parameter) =>
        valuesOfRow.map((value) => described[parameter]![value]).sort(),
      );
      hash.update(`${entry.id} ${posted?.time} ${modified?.time} ${filed.join(";")}\n`);
    }
  }
  return hash.digest("hex");
}
