import type { Config } from "../config/rule.ts";
import { addTo } from "../data.ts";
import { valuesInUse, type BoundRule } from "../filters/bind.ts";
import type { Pattern } from "../pattern/parse.ts";
import { mayHoldComma } from "../pattern/regex.ts";
import { fault, type Problems, type RouterError } from "../problems.ts";
import { count, withCommas } from "../text.ts";
import { browserUrlsOf, outputsOf, pageCount } from "./archives.ts";
import { enumerateArchives } from "./enumerate.ts";
import type { Archive, Redirect, RulePlan } from "./types.ts";

// A plan that is too large must be refused before it fills the heap. Past this many rows, the planner stops
// keeping archives and only counts pages. If the count is within `maxPages`, it then plans a second time.
const MAX_ROWS_IN_FIRST_PASS = 8_000_000;
/**
 * Planning stops with an error once too many lists of values, such as red,blue, have been tried without giving a
 * page. The limit is five times `maxPages`, but never less than this number.
 */
const MIN_DEAD_END_LIMIT = 500_000;

/** Returns each rule's archives in pattern order. Throws if there would be more pages than `maxPages`. */
export function archivesWithinLimits(
  rules: readonly BoundRule[],
  config: Config,
  problems: Problems,
): Archive[][] {
  const enumerateAll = (maxRows: number): Archive[][] | undefined => {
    let [pages, rows, deadEnds] = [0, 0, 0];
    const pagesByRule = new Map<BoundRule, number>();
    const archives = rules.map((bound) => {
      const byPattern = new Map<readonly number[], Archive[]>();
      enumerateArchives(bound, config.portable, {
        onArchive(archive) {
          const files = pageCount(archive) + outputsOf(archive).length;
          pagesByRule.set(bound, (pagesByRule.get(bound) ?? 0) + files);
          pages += files;
          if (pages > config.maxPages) {
            const [largestRule] = [...pagesByRule].sort((a, b) => b[1] - a[1])[0]!;
            throw tooLargeError(
              `The plan has more than ${count(config.maxPages, "page")}, which is "maxPages".`,
              largestRule,
            );
          }
          rows += archive.rows.length;
          if (rows <= maxRows) addTo(byPattern, archive.segments, archive);
        },
        onDeadEnd() {
          const limit = Math.max(MIN_DEAD_END_LIMIT, config.maxPages * 5);
          deadEnds++;
          if (deadEnds <= limit) return;
          throw tooLargeError(
            `Planning tried more than ${withCommas(limit)} lists of values that have no page.`,
            bound,
          );
        },
        onUnusableUrl(path, cause, [row]) {
          problems.warn(
            "bad-folder",
            "A combination cannot be a folder name, so it has no page.",
            `${path} (for ${row?.entry.file}): ${cause}`,
            'Use shorter or plainer names, or a lower "maxValues".',
          );
        },
      });
      return [...byPattern]
        .sort(([a], [b]) => byPatternOrder(a, b))
        .flatMap(([, patternArchives]) => patternArchives);
    });
    return rows <= maxRows ? archives : undefined;
  };
  return enumerateAll(MAX_ROWS_IN_FIRST_PASS) ?? enumerateAll(Infinity)!;
}

/** How many more files `maxPages` allows after the rules' files and the assets. Throws if it is exceeded. */
export function roomAfter(rules: readonly RulePlan[], assets: readonly string[], config: Config): number {
  const files = rules.reduce(
    (sum, rule) => sum + rule.pages.length + rule.outputs.length + browserUrlsOf(rule).length,
    assets.length,
  );
  if (files <= config.maxPages) return config.maxPages - files;
  throw fault(
    `With the files for the browser, the plan has more than ${count(config.maxPages, "page")}, which is "maxPages".`,
    `${String(config.path.at("maxPages"))}: ${withCommas(files)} files in all`,
    'Raise "maxPages" or "perPage", or lower "maxSegments". On an interactive rule, the browser shows the combinations that have no page.',
  );
}

/**
 * Collects the redirects into a list. Throws if there are more than `room`, the files that `maxPages` still
 * allows.
 */
export function withinMaxPages(redirects: Iterable<Redirect>, room: number, config: Config): Redirect[] {
  const kept: Redirect[] = [];
  for (const redirect of redirects) {
    kept.push(redirect);
    if (kept.length <= room) continue;
    throw fault(
      `With its redirect pages, the plan has more than ${count(config.maxPages, "page")}, which is "maxPages".`,
      String(config.path.at("redirects")),
      'Raise "maxPages", or set redirects: false and give your host the list from routerRedirects.',
    );
  }
  return kept;
}

/** Compares lists of segment indexes in depth-first order: the base, 1, 1/2, 1/2/3, 1/3, 2, 2/3, 3. */
function byPatternOrder(a: readonly number[], b: readonly number[]): number {
  const mismatch = a.findIndex((segment, index) => segment !== b[index]);
  const isOnePrefix = mismatch === -1 || mismatch >= b.length;
  return isOnePrefix ? a.length - b.length : a[mismatch]! - b[mismatch]!;
}

function tooLargeError(cause: string, bound: BoundRule): RouterError {
  const { rule, parameters } = bound;
  const factors = [rule.base, ...rule.segments]
    .filter(({ slots }) => slots.length > 0)
    .map((pattern) => `  ${pattern.source}: ${describeValues(pattern, bound)}`);
  // These are the parameters that can have several values in one URL, as in red,blue. Only they add pages for lists
  // of values.
  const listed = parameters.filter(
    ({ name, plural }) =>
      (plural?.maxValues ?? 1) > 1 && rule.slots.get(name)!.some(({ regex }) => mayHoldComma(regex)),
  );
  const remedies = [
    listed.length > 0 && 'lower "maxValues"',
    listed.some(({ plural }) => plural?.match === "any") && 'set match: "all"',
    rule.segments.length > 1 &&
      rule.maxSegments > 1 &&
      (rule.maxSegments < Infinity ? 'lower "maxSegments"' : 'set "maxSegments" or combineSegments: false'),
    'raise "minEntries"',
    rule.perPage < Infinity && 'raise "perPage"',
  ].filter(Boolean);
  const browserNote = rule.interactive
    ? "The browser shows the combinations that have no page"
    : "With interactive: true, the browser then shows the combinations that have no page, so visitors lose no filter";
  return fault(
    cause,
    [`${String(rule.path)}, where these numbers of values multiply:`, ...factors].join("\n  "),
    `For fewer pages, ${remedies.join(", or ")}. ${browserNote}. If you want all pages, raise "maxPages".`,
  );
}

function describeValues({ slots }: Pattern, bound: BoundRule): string {
  return slots
    .map((slot) => {
      const parameter = bound.parameters.find(({ name }) => name === slot.name)!;
      const { plural } = parameter;
      const values = count(valuesInUse(bound, parameter), "value");
      return plural && plural.maxValues > 1 ? `${values}, in lists of up to ${plural.maxValues}` : values;
    })
    .join(" × ");
}
