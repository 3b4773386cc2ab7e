import type { Rule } from "../config/resolve.ts";
import { appended, lazy } from "../data.ts";
import type { Pattern, Slot } from "../pattern/parse.ts";

/** The base and some segments, in a tree with the patterns that extend it. */
export interface SegmentChain {
  readonly segments: readonly number[];
  /** The last of its patterns. */
  readonly pattern: Pattern;
  readonly longer: () => readonly SegmentChain[];
}

export function baseChain(rule: Rule): SegmentChain {
  return chainOf(rule, [], rule.base, []);
}

function chainOf(
  rule: Rule,
  segments: readonly number[],
  pattern: Pattern,
  earlier: readonly Slot[],
): SegmentChain {
  const taken = [...earlier, ...pattern.slots];
  const canFollow = ({ slots }: Pattern, index: number): boolean =>
    segments.length < rule.maxSegments &&
    index > (segments.at(-1) ?? -1) &&
    !slots.some((slot) => taken.some(({ name }) => name === slot.name));
  const longer = lazy(() =>
    rule.segments.flatMap((next, index) =>
      canFollow(next, index) ? [chainOf(rule, appended(segments, index), next, taken)] : [],
    ),
  );
  return { segments, pattern, longer };
}
