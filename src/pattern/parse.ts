import { messageOf } from "../problems.ts";
import { compileRegex, literalAlternatives } from "./regex.ts";
import { pathFault, trimSlashes } from "./url.ts";

/** One `<name:regex>` in a pattern. */
export interface Slot {
  readonly name: string;
  /** The slot as written, with its angle brackets. */
  readonly source: string;
  /** The regex as written, or `[^/]+` if the slot has none. */
  readonly regex: string;
  /** The compiled regex, anchored so that it must match a whole value. */
  readonly whole: RegExp;
  /** The texts of a regex that has only literal alternatives, such as `list|grid`. Otherwise undefined. */
  readonly literals: readonly string[] | undefined;
}

export interface Pattern {
  readonly source: string;
  /** The literal texts and the slots, in order: `tag/<tag>` has "tag/" and one slot. */
  readonly parts: readonly (string | Slot)[];
  readonly slots: readonly Slot[];
}

export class PatternError extends Error {
  constructor(
    message: string,
    readonly fix: string,
  ) {
    super(message);
  }
}

const SLOT_SYNTAX_FIX =
  "Write a parameter as <name> or <name:regex>. A name is a letter, then letters, digits, _ or -.";

export function parsePattern(written: string): Pattern {
  const source = trimSlashes(written.normalize());
  const parts: (string | Slot)[] = [];
  for (let start = 0; start < source.length;) {
    const isSlot = source[start] === "<";
    const end = isSlot ? endOfSlot(source, start) : `${source}<`.indexOf("<", start);
    parts.push(isSlot ? parseSlot(source.slice(start, end)) : source.slice(start, end));
    start = end;
  }

  const slots = parts.filter((part) => typeof part !== "string");
  const repeated = slots.find((slot, index) => slots.findIndex(({ name }) => name === slot.name) < index);
  if (repeated)
    throw new PatternError(`it has <${repeated.name}> twice`, "Give each parameter its own name.");

  // Each slot is replaced by a harmless letter, so that only the pattern's literal text is checked.
  const samplePath = parts.map((part) => (typeof part === "string" ? part : "x")).join("");
  const pathProblem = source && pathFault(samplePath);
  if (pathProblem) {
    throw new PatternError(
      `it is no path, because ${pathProblem}`,
      "Text outside <name:regex> goes into the URL as it is. Use only what is valid in a folder name.",
    );
  }
  return { source, parts, slots };
}

/**
 * Returns the index just after a slot's closing ">". A ">" that is escaped, inside a character class or part
 * of `(?<name>` does not close the slot.
 */
function endOfSlot(source: string, start: number): number {
  const slot = /<(?:\\[^]|\[(?:\\[^]|[^\]\\])*\]|\(\?<\w+>|[^>])*?>/y;
  slot.lastIndex = start;
  if (slot.test(source)) return slot.lastIndex;
  throw new PatternError('a "<" has no closing ">"', SLOT_SYNTAX_FIX);
}

function parseSlot(source: string): Slot {
  const [, name, regex = "[^/]+"] = /^<([A-Za-z][\w-]*)(?::([^]+))?>$/.exec(source) ?? [];
  if (name === undefined) throw new PatternError(`${source} is not a valid parameter`, SLOT_SYNTAX_FIX);
  try {
    return { name, source, regex, whole: compileRegex(regex), literals: literalAlternatives(regex) };
  } catch (error) {
    throw new PatternError(
      `the regex of <${name}> is invalid (${messageOf(error).split(": ").at(-1)})`,
      "Correct the regex. It can use the tokens {slug}, {handle} and {uid}. In a string, write each backslash twice: \\\\d.",
    );
  }
}

/** Fills a pattern's slots with texts, in order: `tag/<tag>` with ["tea"] gives `tag/tea`. */
export function spellPattern(pattern: Pattern, texts: readonly string[]): string {
  let textIndex = 0;
  let spelled = "";
  for (const part of pattern.parts) spelled += typeof part === "string" ? part : texts[textIndex++];
  return spelled;
}
