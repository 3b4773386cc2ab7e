import { countSegments } from "../../config/rule.ts";
import type { BoundRule } from "../../filters/bind.ts";
import { mayHoldComma } from "../../pattern/regex.ts";
import { pageCount } from "../../plan/archives.ts";
import { enumerateArchives } from "../../plan/enumerate.ts";
import { withCommas } from "../../text.ts";

/** Counting stops at this many extra pages, so that the command stays quick. */
const MAX_EXTRA_PAGES = 200_000;
const STOP_COUNTING = new Error("Enough pages are counted.");

/** Returns each limit that a rule sets, with how many more pages the rule would have without that limit. */
export function hiddenByLimits(bound: BoundRule): { limit: string; pages: string }[] {
  const { rule, parameters } = bound;
  const relaxedRules: [string, BoundRule][] = [];
  if (rule.maxSegments < countSegments(rule, [...rule.segments.keys()]))
    relaxedRules.push([
      rule.combineSegments ? `maxSegments: ${rule.maxSegments}` : "combineSegments: false",
      { ...bound, rule: { ...rule, maxSegments: Infinity } },
    ]);
  if (rule.minEntries > 1)
    relaxedRules.push([`minEntries: ${rule.minEntries}`, { ...bound, rule: { ...rule, minEntries: 1 } }]);
  for (const parameter of parameters) {
    const { name, index, plural } = parameter;
    if (!plural || !rule.slots.get(name)?.some(({ regex }) => mayHoldComma(regex))) continue;
    const unlimitedParameters = parameters.with(index, {
      ...parameter,
      plural: { ...plural, maxValues: Infinity },
    });
    relaxedRules.push([
      `maxValues: ${plural.maxValues} of ${name}`,
      { ...bound, parameters: unlimitedParameters },
    ]);
  }
  const currentPages = relaxedRules.length > 0 ? countPages(bound, Infinity) : 0;
  return relaxedRules.map(([limit, relaxed]) => {
    const extraPages = countPages(relaxed, currentPages + MAX_EXTRA_PAGES) - currentPages;
    return {
      limit,
      pages: extraPages === Infinity ? `over ${withCommas(MAX_EXTRA_PAGES)}` : withCommas(extraPages),
    };
  });
}

/**
 * Counts a rule's pages. Gives up and returns Infinity after `maxPages` pages, or after five times as many
 * combinations that give no page.
 */
function countPages(bound: BoundRule, maxPages: number): number {
  let pages = 0;
  let deadEnds = 0;
  const stopIf = (isOverLimit: boolean): void => {
    if (isOverLimit) throw STOP_COUNTING;
  };
  try {
    enumerateArchives(bound, false, {
      onArchive(archive) {
        pages += pageCount(archive);
        stopIf(pages > maxPages);
      },
      onDeadEnd() {
        deadEnds++;
        stopIf(deadEnds > 5 * maxPages);
      },
      onUnusableUrl() {},
    });
    return pages;
  } catch (error) {
    if (error === STOP_COUNTING) return Infinity;
    throw error;
  }
}
