import type { Config } from "../config/resolve.ts";
import { addTo } from "../data.ts";
import type { BoundRule } from "../filters/bind.ts";
import type { Pattern } from "../pattern/parse.ts";
import { fault, type Problems, type RouterError } from "../problems.ts";
import { count, withCommas } from "../text.ts";
import { enumerateLists } from "./enumerate.ts";
import { outputsOf, pageCount } from "./lists.ts";
import type { List } from "./types.ts";

/** Past this many references to entries, a walk only counts, so that a plan which is refused never fills the heap. */
const ROWS_KEPT_UNCOUNTED = 8_000_000;
const LEAST_DEAD_ENDS = 500_000;

/** Each rule's lists in pattern order, unless there would be more pages than `maxPages`. */
export function listsWithinLimits(rules: readonly BoundRule[], config: Config, problems: Problems): List[][] {
  const walk = (rowsKept: number): List[][] | undefined => {
    let [pages, rows, deadEnds] = [0, 0, 0];
    const pagesByRule = new Map<BoundRule, number>();
    const lists = rules.map((bound) => {
      const byPattern = new Map<readonly number[], List[]>();
      enumerateLists(bound, config.portable, {
        onList(list) {
          const files = pageCount(list) + outputsOf(list).length;
          pagesByRule.set(bound, (pagesByRule.get(bound) ?? 0) + files);
          if ((pages += files) > config.maxPages) {
            const [largest] = [...pagesByRule].sort((a, b) => b[1] - a[1])[0]!;
            throw refusal(
              `The plan has more than ${count(config.maxPages, "page")}, which is "maxPages".`,
              largest,
            );
          }
          if ((rows += list.rows.length) <= rowsKept) addTo(byPattern, list.segments, list);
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
            "A combination cannot be a folder name, so it has no page.",
            `${path} (for ${row?.entry.file}): ${cause}`,
            'Use shorter or plainer names, or a lower "maxValues".',
          );
        },
      });
      return [...byPattern].sort(([a], [b]) => byPatternOrder(a, b)).flatMap(([, own]) => own);
    });
    return rows <= rowsKept ? lists : undefined;
  };
  return walk(ROWS_KEPT_UNCOUNTED) ?? walk(Infinity)!;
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
    parameters.some(({ list }) => list) && 'lower "maxValues"',
    parameters.some(({ list }) => list?.match === "any") && 'set match: "all"',
    rule.segments.length > 1 && 'set "maxSegments" or combineSegments: false',
    'raise "minEntries"',
    rule.perPage < Infinity && 'raise "perPage"',
  ].filter(Boolean);
  return fault(
    cause,
    [`${String(rule.path)}, where these multiply:`, ...factors].join("\n  "),
    `For fewer pages, ${remedies.join(", or ")}. If you want them all, raise "maxPages".`,
  );
}

function describeValues({ slots }: Pattern, { parameters, rows }: BoundRule): string {
  return slots
    .map((slot) => {
      const { index, list } = parameters.find(({ name }) => name === slot.name)!;
      const values = count(new Set(rows.flatMap((row) => row.values[index]!)).size, "value");
      return list && list.maxValues > 1 ? `${values}, in lists of up to ${list.maxValues}` : values;
    })
    .join(" × ");
}
