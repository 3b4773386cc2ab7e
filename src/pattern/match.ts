import type { Pattern, Slot } from "./parse.ts";
import { portableText } from "./url.ts";

/** One way to read a path as a rule's base and segments. */
export interface Match {
  /** The indexes of the segments that the path uses, in the order in which they appear in the path. */
  readonly segments: readonly number[];
  /** Maps each parameter's name to its text. In a portable URL, `~` is converted back to a comma. */
  readonly texts: ReadonlyMap<string, string>;
}

/** Whether the path has its segments in the order in which the rule lists them. */
export function isInOrder({ segments }: Match): boolean {
  return segments.every((segment, position) => position === 0 || segments[position - 1]! < segment);
}

/**
 * Yields each way to read a path (without outer slashes) as a rule's base followed by some of its segments, in any
 * order. `isKnown` says whether a piece of the path is a real value of a parameter. To limit the permutations, a
 * reading with its segments out of order is abandoned once it has more than one unknown value.
 */
export function* matchPath(
  path: string,
  { base, segments }: { base: Pattern; segments: readonly Pattern[] },
  portable: boolean,
  isKnown: (name: string, text: string) => boolean,
): Generator<Match> {
  type Parts = readonly (string | Slot)[];
  const partsOf = (pattern: Pattern): Parts => (pattern.parts.length > 0 ? [...pattern.parts, "/"] : []);
  const countUnknownTexts = ({ texts }: Match): number =>
    [...texts].filter(([name, text]) => !isKnown(name, text)).length;

  /**
   * Matches the remaining parts of one pattern against the rest of the path, then tries each unused segment.
   */
  function* matchParts(rest: string, [part, ...parts]: Parts, match: Match): Generator<Match> {
    if (!isInOrder(match) && countUnknownTexts(match) > 1) return;
    if (typeof part === "string") {
      const literal = portable ? portableText(part) : part;
      if (rest.startsWith(literal)) yield* matchParts(rest.slice(literal.length), parts, match);
    } else if (part) {
      if (match.texts.has(part.name)) return;
      for (let end = 1; end < rest.length; end++) {
        const text = portable ? rest.slice(0, end).replaceAll("~", ",") : rest.slice(0, end);
        if (!part.whole.test(text)) continue;
        yield* matchParts(rest.slice(end), parts, {
          ...match,
          texts: new Map(match.texts).set(part.name, text),
        });
      }
    } else if (rest === "") {
      yield match;
    } else {
      for (const [index, segment] of segments.entries()) {
        if (match.segments.includes(index)) continue;
        yield* matchParts(rest, partsOf(segment), { ...match, segments: [...match.segments, index] });
      }
    }
  }

  yield* matchParts(path && `${path}/`, partsOf(base), { segments: [], texts: new Map() });
}
