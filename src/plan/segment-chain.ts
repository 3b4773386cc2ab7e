import { countSegments, narrows, type Rule } from "../config/rule.ts";
import { appended, lazy } from "../data.ts";
import type { Pattern, Slot } from "../pattern/parse.ts";

/** A rule's base followed by some of its segments. Chains form a tree, whose root is the base alone. */
export interface SegmentChain {
  readonly segments: readonly number[];
  /** The chain's last segment, or the base if it has no segments. */
  readonly pattern: Pattern;
  /** The chains that add one more segment to this one. */
  readonly extensions: () => readonly SegmentChain[];
}

export function chainOf(
  rule: Rule,
  segments: readonly number[] = [],
  earlierSlots: readonly Slot[] = [],
): SegmentChain {
  const pattern = rule.segments[segments.at(-1) ?? -1] ?? rule.base;
  const usedSlots = [...earlierSlots, ...pattern.slots];
  const canFollow = (next: Pattern, index: number): boolean => {
    const isWithinLimit = countSegments(rule, segments) < rule.maxSegments || !narrows(rule, next);
    const comesLater = index > (segments.at(-1) ?? -1);
    if (!isWithinLimit || !comesLater) return false;
    // A parameter can appear only once in a URL.
    return !next.slots.some((slot) => usedSlots.some(({ name }) => name === slot.name));
  };
  const extensions = lazy(() =>
    rule.segments.flatMap((next, index) =>
      canFollow(next, index) ? [chainOf(rule, appended(segments, index), usedSlots)] : [],
    ),
  );
  return { segments, pattern, extensions };
}
