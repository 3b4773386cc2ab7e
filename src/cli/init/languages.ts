import type { Entry } from "../../content/entry.ts";

export interface SiteLanguages {
  readonly codes: readonly string[];
  /** The language whose pages stand outside any language's folder. */
  readonly omit: string | undefined;
}

/** The languages of a site that keeps them in folders. One folder alone, such as "it", needs more than its name. */
export function findLanguages(entries: readonly Entry[]): SiteLanguages | undefined {
  const names = new Intl.DisplayNames("en", { type: "language", fallback: "none" });
  const isLanguage = (folder: string): boolean =>
    /^[a-z]{2}(-[A-Za-z]{2})?$/.test(folder) && names.of(folder) !== undefined;
  const foldersOf = ({ path }: Entry): string[] => path.split("/").slice(0, -1);
  const inside = entries.filter((entry) => isLanguage(foldersOf(entry)[0] ?? ""));
  const codes = [...new Set(inside.map((entry) => foldersOf(entry)[0]!))];
  const sections = new Set(inside.map((entry) => foldersOf(entry)[1]));
  const twins = entries.filter((entry) => foldersOf(entry).length > 0 && sections.has(foldersOf(entry)[0]));
  if (codes.length < 2 && twins.length === 0 && !inside.some(({ data }) => data.lang === codes[0]))
    return undefined;

  const written = twins
    .map(({ data }) => data.lang)
    .find((lang) => typeof lang === "string" && isLanguage(lang)) as string | undefined;
  const omit = twins.length > 0 || codes.length < 2 ? (written ?? "en") : undefined;
  return omit === undefined || codes.includes(omit)
    ? { codes, omit: undefined }
    : { codes: [omit, ...codes], omit };
}
