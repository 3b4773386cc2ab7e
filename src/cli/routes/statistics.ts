import { addTo } from "../../data.ts";
import { patternText } from "../../plan/archives.ts";
import type { Page, RulePlan } from "../../plan/types.ts";

export function pagesByPattern({ bound, pages }: RulePlan): { pattern: string; pages: number }[] {
  const byPattern = new Map<readonly number[], Page[]>();
  for (const page of pages) addTo(byPattern, page.archive.segments, page);
  return [...byPattern].map(([segments, own]) => ({
    pattern: patternText(bound.rule, segments),
    pages: own.length,
  }));
}

export interface SegmentWeight {
  readonly segment: string;
  readonly values: number;
  /** The pages whose URL has the segment. */
  readonly pages: number;
  /** How many times as many pages the rule has with it as without. */
  readonly factor: string;
}

export function segmentWeights({ bound, pages }: RulePlan): SegmentWeight[] {
  return bound.rule.segments.map(({ source, slots }, index) => {
    const own = pages.filter(({ archive }) => archive.segments.includes(index));
    const texts = own.map(({ archive }) =>
      slots
        .map(({ name }) => archive.choices.find(({ parameter }) => parameter.name === name)!.text)
        .join("/"),
    );
    const without = pages.length - own.length;
    const factor = without === 0 ? "all" : `×${(pages.length / without).toFixed(1)}`;
    return { segment: source, values: new Set(texts).size, pages: own.length, factor };
  });
}
