import { spellPattern, type Pattern } from "../pattern/parse.ts";
import { pathFault, portablePath } from "../pattern/url.ts";
import type { Choice } from "./types.ts";

/** What a pattern adds to a URL. */
export interface Spelled {
  readonly path: string;
  /** Why the path cannot be a folder, if it cannot. */
  readonly fault: string | undefined;
  readonly folder: string;
}

export function spell(pattern: Pattern, choices: readonly Choice[], portable: boolean): Spelled {
  const texts = choices.map(({ parameter, text }) => (text === parameter.unprefixed ? "" : text));
  // The omitted language takes its slash with it.
  const path = texts.includes("")
    ? spellPattern(pattern, texts).split("/").filter(Boolean).join("/")
    : spellPattern(pattern, texts);
  if (!path) return { path, fault: undefined, folder: "" };
  return { path, fault: pathFault(path), folder: `${portable ? portablePath(path) : path}/` };
}
