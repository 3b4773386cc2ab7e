import type { Config } from "../config/rule.ts";
import { addTo } from "../data.ts";
import { valuesInUse, type BoundRule } from "../filters/bind.ts";
import type { Pattern } from "../pattern/parse.ts";
import { fault, type Problems, type RouterError } from "../problems.ts";
import { count, withCommas } from "../text.ts";
import { browserUrlsOf, outputsOf, pageCount } from "./archives.ts";
import { enumerateArchives } from "./enumerate.ts";
import type { Archive, Redirect, RulePlan } from "./types.ts";

// A plan that is too large must be refused before it fills the heap. So past this many rows the planner only
// counts pages, and plans again if the count is within the limit.
const ROWS_KEPT_UNCOUNTED = 8_000_000;
const LEAST_DEAD_ENDS = 500_000;

/** Each rule's archives in pattern order, unless there would be more pages than `maxPages`. */
export function archivesWithinLimits(
  rules: readonly BoundRule[],
  config: Config,
  problems: Problems,
): Archive[][] {
  const walk = (rowsKept: number): Archive[][] | undefined => {
    let [pages, rows, deadEnds] = [0, 0, 0];
    const pagesByRule = new Map<BoundRule, number>();
    const archives = rules.map((bound) => {
      const byPattern = new Map<readonly number[], Archive[]>();
      enumerateArchives(bound, config.portable, {
        onArchive(archive) {
          const files = pageCount(archive) + outputsOf(archive).length;
          pagesByRule.set(bound, (pagesByRule.get(bound) ?? 0) + files);
          if ((pages += files) > config.maxPages) {
            const [largest] = [...pagesByRule].sort((a, b) => b[1] - a[1])[0]!;
            throw refusal(
              `The plan has more than ${count(config.maxPages, "page")}, which is "maxPages".`,
              largest,
            );
          }
          if ((rows += archive.rows.length) <= rowsKept) addTo(byPattern, archive.segments, archive);
        },
        onDeadEnd() {
          const limit = Math.max(LEAST_DEAD_ENDS, config.maxPages * 5);
          if (++deadEnds <= limit) return;
          throw refusal(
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
      return [...byPattern].sort(([a], [b]) => byPatternOrder(a, b)).flatMap(([, own]) => own);
    });
    return rows <= rowsKept ? archives : undefined;
  };
  return walk(ROWS_KEPT_UNCOUNTED) ?? walk(Infinity)!;
}

/** How many more files `maxPages` allows. */
export function roomAfter(rules: readonly RulePlan[], assets: readonly string[], config: Config): number {
  const files = rules.reduce(
    (sum, rule) => sum + rule.pages.length + rule.outputs.length + browserUrlsOf(rule).length,
    assets.length,
  );
  if (files <= config.maxPages) return config.maxPages - files;
  throw fault(
    `With the files for the browser, the plan has more than ${count(config.maxPages, "page")}, which is "maxPages".`,
    `${String(config.path.at("maxPages"))}: ${withCommas(files)} files in all`,
    'Raise "maxPages" or "perPage", or lower "maxSegments": the browser answers what has no page.',
  );
}

/** The redirects, unless their pages would take the plan past `maxPages`. */
export function withinMaxPages(redirects: Iterable<Redirect>, room: number, config: Config): Redirect[] {
  const kept: Redirect[] = [];
  for (const redirect of redirects) {
    if (kept.push(redirect) <= room) continue;
    throw fault(
      `With its redirect pages, the plan has more than ${count(config.maxPages, "page")}, which is "maxPages".`,
      String(config.path.at("redirects")),
      'Raise "maxPages", or set redirects: false and give your host the list from routerRedirects.',
    );
  }
  return kept;
}

/** Base, 1, 1/2, 1/2/3, 1/3, 2, 2/3, 3. */
function byPatternOrder(a: readonly number[], b: readonly number[]): number {
  const at = a.findIndex((segment, index) => segment !== b[index]);
  return at === -1 || at >= b.length ? a.length - b.length : a[at]! - b[at]!;
}

function refusal(cause: string, bound: BoundRule): RouterError {
  const { rule, parameters } = bound;
  const factors = [rule.base, ...rule.segments]
    .filter(({ slots }) => slots.length > 0)
    .map((pattern) => `  ${pattern.source}: ${describeValues(pattern, bound)}`);
  const remedies = [
    parameters.some(({ plural }) => plural) && 'lower "maxValues"',
    parameters.some(({ plural }) => plural?.match === "any") && 'set match: "all"',
    rule.segments.length > 1 && 'set "maxSegments" or combineSegments: false',
    'raise "minEntries"',
    rule.perPage < Infinity && 'raise "perPage"',
  ].filter(Boolean);
  return fault(
    cause,
    [`${String(rule.path)}, where these multiply:`, ...factors].join("\n  "),
    `For fewer pages, ${remedies.join(", or ")}. ${rule.interactive ? "The browser answers what has no page" : "With interactive: true, the browser then answers what has no page, so visitors lose no filter"}. If you want all pages, raise "maxPages".`,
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
