import { countSegments } from "../../config/rule.ts";
import type { BoundRule } from "../../filters/bind.ts";
import { mayHoldComma } from "../../pattern/regex.ts";
import { pageCount } from "../../plan/archives.ts";
import { enumerateArchives } from "../../plan/enumerate.ts";
import { withCommas } from "../../text.ts";

/** Counting stops here, so that the command stays quick. */
const MOST_COUNTED = 200_000;
const ENOUGH = new Error("Enough pages are counted.");

/** Each limit that a rule sets, with the pages that it would have without that one. */
export function hiddenByLimits(bound: BoundRule): { limit: string; pages: string }[] {
  const { rule, parameters } = bound;
  const lifted: [string, BoundRule][] = [];
  if (rule.maxSegments < countSegments(rule, [...rule.segments.keys()]))
    lifted.push([
      rule.combineSegments ? `maxSegments: ${rule.maxSegments}` : "combineSegments: false",
      { ...bound, rule: { ...rule, maxSegments: Infinity } },
    ]);
  if (rule.minEntries > 1)
    lifted.push([`minEntries: ${rule.minEntries}`, { ...bound, rule: { ...rule, minEntries: 1 } }]);
  for (const parameter of parameters) {
    const { name, index, plural } = parameter;
    if (!plural || !rule.slots.get(name)?.some(({ regex }) => mayHoldComma(regex))) continue;
    const wider = parameters.with(index, { ...parameter, plural: { ...plural, maxValues: Infinity } });
    lifted.push([`maxValues: ${plural.maxValues} of ${name}`, { ...bound, parameters: wider }]);
  }
  const now = lifted.length > 0 ? countPages(bound, Infinity) : 0;
  return lifted.map(([limit, without]) => {
    const more = countPages(without, now + MOST_COUNTED) - now;
    return { limit, pages: more === Infinity ? `over ${withCommas(MOST_COUNTED)}` : withCommas(more) };
  });
}

/** Infinity past `most`. */
function countPages(bound: BoundRule, most: number): number {
  let [pages, deadEnds] = [0, 0];
  const stopIf = (isEnough: boolean): void => {
    if (isEnough) throw ENOUGH;
  };
  try {
    enumerateArchives(bound, false, {
      onArchive: (archive) => stopIf((pages += pageCount(archive)) > most),
      onDeadEnd: () => stopIf(++deadEnds > 5 * most),
      onUnusableUrl() {},
    });
    return pages;
  } catch (error) {
    if (error === ENOUGH) return Infinity;
    throw error;
  }
}
