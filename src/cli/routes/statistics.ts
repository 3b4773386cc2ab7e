import { groupBy } from "../../data.ts";
import { patternText } from "../../plan/archives.ts";
import type { RulePlan } from "../../plan/types.ts";

export function pagesByPattern({ bound, pages }: RulePlan): { pattern: string; pages: number }[] {
  const byPattern = groupBy(pages, (page) => page.archive.segments);
  return [...byPattern].map(([segments, patternPages]) => ({
    pattern: patternText(bound.rule, segments),
    pages: patternPages.length,
  }));
}

export interface SegmentWeight {
  readonly segment: string;
  /** The number of different texts that the segment has in URLs. */
  readonly values: number;
  /** The number of pages whose URL has the segment. */
  readonly pages: number;
  /**
   * The ratio of the rule's pages with the segment to its pages without it, such as "×1.5". It is "all" if
   * every page has the segment.
   */
  readonly factor: string;
}

export function segmentWeights({ bound, pages }: RulePlan): SegmentWeight[] {
  return bound.rule.segments.map(({ source, slots }, index) => {
    const pagesWithSegment = pages.filter(({ archive }) => archive.segments.includes(index));
    const texts = pagesWithSegment.map(({ archive }) =>
      slots
        .map(({ name }) => archive.choices.find(({ parameter }) => parameter.name === name)!.text)
        .join("/"),
    );
    const countWithout = pages.length - pagesWithSegment.length;
    const factor = countWithout === 0 ? "all" : `×${(pages.length / countWithout).toFixed(1)}`;
    return { segment: source, values: new Set(texts).size, pages: pagesWithSegment.length, factor };
  });
}
