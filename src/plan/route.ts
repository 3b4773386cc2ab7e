import type { Rule } from "../config/resolve.ts";
import { appended, lazy } from "../data.ts";
import type { Pattern, Slot } from "../pattern/parse.ts";

/** The base and some segments, in a tree with the patterns that extend it. */
export interface Route {
  readonly segments: readonly number[];
  /** The last of its patterns. */
  readonly pattern: Pattern;
  readonly longer: () => readonly Route[];
}

export function baseRoute(rule: Rule): Route {
  return routeOf(rule, [], rule.base, []);
}

function routeOf(rule: Rule, segments: readonly number[], pattern: Pattern, earlier: readonly Slot[]): Route {
  const taken = [...earlier, ...pattern.slots];
  const canFollow = ({ slots }: Pattern, index: number): boolean =>
    segments.length < rule.maxSegments &&
    index > (segments.at(-1) ?? -1) &&
    !slots.some((slot) => taken.some(({ name }) => name === slot.name));
  const longer = lazy(() =>
    rule.segments.flatMap((next, index) =>
      canFollow(next, index) ? [routeOf(rule, appended(segments, index), next, taken)] : [],
    ),
  );
  return { segments, pattern, longer };
}
