import { memoize } from "../data.ts";
import type { Pattern } from "../pattern/parse.ts";
import { titleFromHandle } from "../text.ts";
import { patternsOf, valuesOf } from "../plan/archives.ts";
import type { Choice, Archive } from "../plan/types.ts";
import { labelOf } from "./language.ts";

const listFormats = memoize((locale: string) => ({
  any: new Intl.ListFormat([locale, "en"], { type: "disjunction" }),
  all: new Intl.ListFormat([locale, "en"], { type: "conjunction" }),
}));

/** Such as "Asia", or "Food or Rail". */
export function titleOfChoice(choice: Choice, archive: Archive, locale: string): string {
  const titles = valuesOf(choice).map((value) => labelOf(value, archive).title);
  return titles.length > 1 ? listFormats(locale)[choice.parameter.plural!.match].format(titles) : titles[0]!;
}

/** Such as "Blog · 2019 · Budget · Asia". */
export function defaultTitle(archive: Archive, locale: string): string {
  const { bound, segments, choices } = archive;
  const { rule } = bound;
  const words = ownWords(rule.base);
  let next = 0;
  for (const pattern of patternsOf(rule, segments)) {
    if (pattern.slots.length === 0 && pattern !== rule.base) words.push(...ownWords(pattern));
    for (const end = next + pattern.slots.length; next < end; next++)
      if (!choices[next]!.parameter.isLanguage) words.push(titleOfChoice(choices[next]!, archive, locale));
  }
  return words.join(" · ");
}

/** The whole folder names in a pattern's literal text. */
function ownWords({ parts }: Pattern): string[] {
  const skeleton = parts.map((part) => (typeof part === "string" ? part : "<")).join("");
  return skeleton
    .split("/")
    .flatMap((folder) => (folder === "" || folder.includes("<") ? [] : titleFromHandle(folder)));
}
