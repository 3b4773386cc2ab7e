import { messageOf } from "../problems.ts";
import { compileRegex, literalAlternatives } from "./regex.ts";
import { pathFault, trimSlashes } from "./url.ts";

/** One `<name:regex>` in a pattern. */
export interface Slot {
  readonly name: string;
  readonly source: string;
  readonly regex: string;
  readonly whole: RegExp;
  /** Set when the regex is only literal alternatives. */
  readonly literals: readonly string[] | undefined;
}

export interface Pattern {
  readonly source: string;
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

const SLOT_FORM =
  "Write a parameter as <name> or <name:regex>. A name is a letter, then letters, digits, _ or -.";

export function parsePattern(written: string): Pattern {
  const source = trimSlashes(written.normalize());
  const parts: (string | Slot)[] = [];
  for (let at = 0; at < source.length;) {
    const isSlot = source[at] === "<";
    const end = isSlot ? endOfSlot(source, at) : `${source}<`.indexOf("<", at);
    parts.push(isSlot ? parseSlot(source.slice(at, end)) : source.slice(at, end));
    at = end;
  }

  const slots = parts.filter((part) => typeof part !== "string");
  const repeated = slots.find((slot, index) => slots.findIndex(({ name }) => name === slot.name) < index);
  if (repeated)
    throw new PatternError(`it has <${repeated.name}> twice`, "Give each parameter its own name.");

  const fault = source && pathFault(parts.map((part) => (typeof part === "string" ? part : "x")).join(""));
  if (fault) {
    throw new PatternError(
      `it is no path, because ${fault}`,
      "Text outside <name:regex> goes into the URL as it is. Keep to what a folder name can hold.",
    );
  }
  return { source, parts, slots };
}

/** Finds the closing ">", which is not one that is escaped, in a class or part of `(?<name>`. */
function endOfSlot(source: string, start: number): number {
  const slot = /<(?:\\[^]|\[(?:\\[^]|[^\]\\])*\]|\(\?<\w+>|[^>])*?>/y;
  slot.lastIndex = start;
  if (slot.test(source)) return slot.lastIndex;
  throw new PatternError('a "<" has no closing ">"', SLOT_FORM);
}

function parseSlot(source: string): Slot {
  const [, name, regex = "[^/]+"] = /^<([A-Za-z][\w-]*)(?::([^]+))?>$/.exec(source) ?? [];
  if (name === undefined) throw new PatternError(`${source} is no parameter`, SLOT_FORM);
  try {
    return { name, source, regex, whole: compileRegex(regex), literals: literalAlternatives(regex) };
  } catch (error) {
    throw new PatternError(
      `the regex of <${name}> is invalid (${messageOf(error).split(": ").at(-1)})`,
      "Correct the regex. The tokens are {slug}, {handle} and {uid}, and a string needs each backslash twice: \\\\d.",
    );
  }
}

/** The pattern with a text in place of each of its slots. */
export function spellPattern(pattern: Pattern, texts: readonly string[]): string {
  let next = 0;
  let spelled = "";
  for (const part of pattern.parts) spelled += typeof part === "string" ? part : texts[next++];
  return spelled;
}
