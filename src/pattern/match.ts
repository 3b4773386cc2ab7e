import type { Pattern, Slot } from "./parse.ts";
import { portableText } from "./url.ts";

export interface Match {
  /** The segments that the path uses, in the order in which it has them. */
  readonly segments: readonly number[];
  /** Parameter name → text, with a portable `~` read as a comma. */
  readonly texts: ReadonlyMap<string, string>;
}

export function isInOrder({ segments }: Match): boolean {
  return segments.every((segment, at) => at === 0 || segments[at - 1]! < segment);
}

/**
 * The readings of a path (no outer slashes) as the base and some segments, in any order. Segments that look alike
 * have too many orders to try, so a reading in the wrong order may hold only one text that `isKnown` rejects.
 */
export function* matchPath(
  path: string,
  { base, segments }: { base: Pattern; segments: readonly Pattern[] },
  portable: boolean,
  isKnown: (name: string, text: string) => boolean,
): Generator<Match> {
  type Parts = readonly (string | Slot)[];
  const partsOf = (pattern: Pattern): Parts => (pattern.parts.length > 0 ? [...pattern.parts, "/"] : []);

  function* read(rest: string, [part, ...parts]: Parts, match: Match): Generator<Match> {
    if (!isInOrder(match) && [...match.texts].filter(([name, text]) => !isKnown(name, text)).length > 1)
      return;
    if (typeof part === "string") {
      const literal = portable ? portableText(part) : part;
      if (rest.startsWith(literal)) yield* read(rest.slice(literal.length), parts, match);
    } else if (part) {
      if (match.texts.has(part.name)) return;
      for (let end = 1; end < rest.length; end++) {
        const text = portable ? rest.slice(0, end).replaceAll("~", ",") : rest.slice(0, end);
        if (!part.whole.test(text)) continue;
        yield* read(rest.slice(end), parts, { ...match, texts: new Map(match.texts).set(part.name, text) });
      }
    } else if (rest === "") {
      yield match;
    } else {
      for (const [index, segment] of segments.entries()) {
        if (match.segments.includes(index)) continue;
        yield* read(rest, partsOf(segment), { ...match, segments: [...match.segments, index] });
      }
    }
  }

  yield* read(path && `${path}/`, partsOf(base), { segments: [], texts: new Map() });
}
