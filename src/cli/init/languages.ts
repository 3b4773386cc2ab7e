import { posix } from "node:path";
import type { Entry } from "../../content/entry.ts";
import { groupBy, type Data } from "../../data.ts";
import { fallbacksOf, isKnownLanguage } from "../../locales.ts";
import { withoutFolder } from "../../paths.ts";
import { HALF, shareOf } from "./shares.ts";

export interface SiteLanguages {
  /** The language codes, ordered by number of pages. A language that has no folder comes first. */
  readonly codes: readonly string[];
  /** The language whose URLs have no code. */
  readonly omit: string | undefined;
  /** The data key that holds a page's language. The parameter gets this name, so that layouts can read it too. */
  readonly name: string;
}

const isLanguage = (folder: string): boolean =>
  /^[a-z]{2}([-_][A-Za-z]{2})?$/.test(folder) && isKnownLanguage(folder);

/**
 * Detects the languages of a site that has a folder per language, at any depth. A single folder such as "it"
 * counts only with more evidence: a language key in its pages, or matching folders outside it.
 */
export function findLanguages(entries: readonly Entry[], layoutsText: string): SiteLanguages | undefined {
  const folderOf = ({ path }: Entry): string | undefined => path.split("/").slice(0, -1).find(isLanguage);
  const byFolder = groupBy(entries, folderOf);
  const translated = entries.filter(folderOf);
  const translatedFolders = new Set(
    translated.map((entry) => posix.dirname(withoutFolder(entry.path, folderOf(entry)))),
  );
  // Entries outside any language folder whose folder also exists inside one, such as blog/ beside fr/blog/.
  const unprefixedEntries = (byFolder.get(undefined) ?? []).filter(
    ({ path }) => path.includes("/") && translatedFolders.has(posix.dirname(path)),
  );
  const agreesWithFolder = (value: unknown, entry: Entry): boolean =>
    typeof value === "string" && fallbacksOf(value).includes(fallbacksOf(folderOf(entry)!).at(-1)!);
  const keys = ["lang", "locale", "language"].filter(
    (name) => shareOf(translated, (entry) => agreesWithFolder(entry.data[name], entry)) > HALF,
  );
  // Where several keys hold the language, the one that a layout prints wins.
  const key = keys.find((name) => new RegExp(`[{(]\\s*${name}\\b`).test(layoutsText)) ?? keys[0];
  const codes = [...byFolder]
    .sort((a, b) => b[1].length - a[1].length || Number(b[0] === "en") - Number(a[0] === "en"))
    .flatMap(([code]) => code ?? []);
  if (codes.length === 0 || (codes.length < 2 && unprefixedEntries.length === 0 && !key)) return undefined;

  const name = key ?? "lang";
  if (unprefixedEntries.length === 0 && codes.length > 1) {
    const hasNoPrefixInUrls = (code: string): boolean =>
      !byFolder.get(code)!.some(({ link }) => link?.includes(`/${code}/`));
    return { codes, name, omit: codes.every(hasNoPrefixInUrls) ? undefined : codes.find(hasNoPrefixInUrls) };
  }
  const omit =
    unprefixedEntries
      .map(({ data }) => data[name])
      .find((language): language is string => typeof language === "string" && isLanguage(language)) ?? "en";
  return codes.includes(omit) ? { codes, name, omit: undefined } : { codes: [omit, ...codes], name, omit };
}

/** The language in the `<html lang>` of a page or of a layout's source. Undefined for English, which is the default. */
export function localeOfHtml(html: string): string | undefined {
  const locale = /<html[^>]*\slang=["']?([a-z]{2,3}(-\w+)?)\b/i.exec(html)?.[1];
  return locale && !/^en\b/.test(locale) && isKnownLanguage(locale) ? locale : undefined;
}

export const languagePattern = ({ name, codes }: SiteLanguages): string => `<${name}:${codes.join("|")}>`;

export const languageCriterion = ({ name, omit }: SiteLanguages): Data => ({
  [name]: omit ? { type: "locale", omit } : "locale",
});
