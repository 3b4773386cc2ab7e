import { spellPattern, type Pattern } from "../pattern/parse.ts";
import { pathFault, portablePath } from "../pattern/url.ts";
import type { Choice } from "./types.ts";

/** What a pattern adds to a URL. */
export interface Spelled {
  /** The pattern with its slots filled in, without outer slashes. */
  readonly path: string;
  /** The reason why the path cannot be a folder. Undefined if it can. */
  readonly fault: string | undefined;
  /**
   * The path as it goes into the URL: made portable if asked, with a closing slash. Empty for an empty path.
   */
  readonly folder: string;
}

export function spell(pattern: Pattern, choices: readonly Choice[], portable: boolean): Spelled {
  const texts = choices.map(({ parameter, text }) => (text === parameter.omittedLanguage ? "" : text));
  // The language that a `locale` filter's `omit` option names is left out of URLs, so its slot is now empty. The
  // spare slash is removed too: "/blog" becomes "blog".
  const path = texts.includes("")
    ? spellPattern(pattern, texts).split("/").filter(Boolean).join("/")
    : spellPattern(pattern, texts);
  if (!path) return { path, fault: undefined, folder: "" };
  return { path, fault: pathFault(path), folder: `${portable ? portablePath(path) : path}/` };
}
