import { addTo, isPlainObject, type Data } from "../data.ts";
import type { Content } from "./content.ts";
import type { Declaration } from "./declarations.ts";
import type { Source } from "./entry.ts";
import { fallbacksOf } from "./languages.ts";

/** What a term has in one language. */
export interface Translation {
  readonly title: string;
  readonly url?: string;
  readonly data?: Data;
}

/** By language code, in lower case. */
export type Translations = ReadonlyMap<string, Translation>;

/** A term's `titles: { fr: "Thé" }`. */
export function readTitles(source: Source, content: Content): Translations {
  const titles = content.fields.get(source.data, "titles");
  const pairs = Object.entries(isPlainObject(titles) ? titles : {}).flatMap(([code, written]) => {
    const title =
      typeof written === "string" ? content.names.read(written, source, `titles.${code}`) : undefined;
    return title === undefined ? [] : [[fallbacksOf(code)[0]!, { title }] as const];
  });
  return new Map(pairs);
}

export function translationIn(translations: Translations, code: string): Translation | undefined {
  return fallbacksOf(code)
    .map((own) => translations.get(own))
    .find(Boolean);
}

/** Makes one term of the files that have one slug, each in another language's folder. */
export function mergeTranslations(
  declarations: readonly Declaration[],
  { config }: Content,
): readonly Declaration[] {
  if (declarations.every(({ language }) => language === undefined)) return declarations;
  const home = fallbacksOf(config.locale);
  const codeOf = ({ language }: Declaration): string => fallbacksOf(language ?? config.locale)[0]!;
  const bySlug = new Map<string, Declaration[]>();
  for (const declaration of declarations) addTo(bySlug, declaration.slug, declaration);

  return [...bySlug.values()].flatMap((twins) => {
    if (twins.length === 1 || new Set(twins.map(codeOf)).size < twins.length) return twins;
    const main = twins.find((twin) => home.includes(codeOf(twin))) ?? twins[0]!;
    const translations = new Map(twins.flatMap((twin) => [...twin.translations]));
    for (const twin of twins) translations.set(codeOf(twin), twin);
    return [{ ...main, translations, aliases: twins.flatMap(({ aliases }) => aliases), twins }];
  });
}
