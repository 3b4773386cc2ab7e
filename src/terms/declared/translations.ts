import type { Content } from "../../content/content.ts";
import { addTo } from "../../data.ts";
import { fallbacksOf } from "../../locales.ts";
import type { Declaration, TermTranslation, Translations } from "./declarations.ts";

export function translationIn(translations: Translations, code: string): TermTranslation | undefined {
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
