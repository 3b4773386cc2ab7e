import { countSegments, narrows, type Rule } from "../config/rule.ts";
import { appended, lazy } from "../data.ts";
import type { Pattern, Slot } from "../pattern/parse.ts";

/** The base and some segments, in a tree with the patterns that extend it. */
export interface SegmentChain {
  readonly segments: readonly number[];
  /** The last of its patterns. */
  readonly pattern: Pattern;
  readonly longer: () => readonly SegmentChain[];
}

export function chainOf(
  rule: Rule,
  segments: readonly number[] = [],
  earlier: readonly Slot[] = [],
): SegmentChain {
  const pattern = rule.segments[segments.at(-1) ?? -1] ?? rule.base;
  const taken = [...earlier, ...pattern.slots];
  const canFollow = (next: Pattern, index: number): boolean =>
    (countSegments(rule, segments) < rule.maxSegments || !narrows(rule, next)) &&
    index > (segments.at(-1) ?? -1) &&
    !next.slots.some((slot) => taken.some(({ name }) => name === slot.name));
  const longer = lazy(() =>
    rule.segments.flatMap((next, index) =>
      canFollow(next, index) ? [chainOf(rule, appended(segments, index), taken)] : [],
    ),
  );
  return { segments, pattern, longer };
}
