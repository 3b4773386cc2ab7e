import { posix } from "node:path";
import type { Entry } from "../../content/entry.ts";
import { addTo, type Data } from "../../data.ts";
import { fallbacksOf, isKnownLanguage } from "../../locales.ts";
import { withoutFolder } from "../../paths.ts";

export interface SiteLanguages {
  /** The one with the most pages first. */
  readonly codes: readonly string[];
  /** The language whose URLs have no code. */
  readonly omit: string | undefined;
  /** The key under which the pages have their language. A parameter of that name gives it to their layouts. */
  readonly name: string;
}

const isLanguage = (folder: string): boolean =>
  /^[a-z]{2}([-_][A-Za-z]{2})?$/.test(folder) && isKnownLanguage(folder);

/** The languages of a site that keeps them in folders, at any depth. One folder alone, such as "it", needs more than its name. */
export function findLanguages(entries: readonly Entry[]): SiteLanguages | undefined {
  const folderOf = ({ path }: Entry): string | undefined => path.split("/").slice(0, -1).find(isLanguage);
  const byFolder = new Map<string | undefined, Entry[]>();
  for (const entry of entries) addTo(byFolder, folderOf(entry), entry);
  const inside = entries.filter(folderOf);
  const places = new Set(inside.map((entry) => posix.dirname(withoutFolder(entry.path, folderOf(entry)))));
  const twins = (byFolder.get(undefined) ?? []).filter(
    ({ path }) => path.includes("/") && places.has(posix.dirname(path)),
  );
  const says = (key: string, entry: Entry): boolean =>
    typeof entry.data[key] === "string" &&
    fallbacksOf(entry.data[key]).includes(fallbacksOf(folderOf(entry)!).at(-1)!);
  const key = ["lang", "locale", "language"].find(
    (own) => inside.length > 0 && inside.every((entry) => says(own, entry)),
  );
  const codes = [...byFolder]
    .sort((a, b) => b[1].length - a[1].length || Number(b[0] === "en") - Number(a[0] === "en"))
    .flatMap(([code]) => code ?? []);
  if (codes.length === 0 || (codes.length < 2 && twins.length === 0 && !key)) return undefined;

  const name = key ?? "lang";
  if (twins.length === 0 && codes.length > 1) {
    const isBare = (code: string): boolean =>
      !byFolder.get(code)!.some(({ link }) => link?.includes(`/${code}/`));
    return { codes, name, omit: codes.every(isBare) ? undefined : codes.find(isBare) };
  }
  const omit =
    twins
      .map(({ data }) => data[name])
      .find((own): own is string => typeof own === "string" && isLanguage(own)) ?? "en";
  return codes.includes(omit) ? { codes, name, omit: undefined } : { codes: [omit, ...codes], name, omit };
}

export function languagePattern({ name, codes }: SiteLanguages): string {
  return `<${name}:${codes.join("|")}>`;
}

export function languageCriterion({ name, omit }: SiteLanguages): Data {
  return { [name]: omit ? { type: "locale", omit } : "locale" };
}
