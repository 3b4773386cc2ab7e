import type { Content } from "../../content/content.ts";
import { holdReason } from "../../content/held-back.ts";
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
  content: Content,
): readonly Declaration[] {
  if (declarations.every(({ language }) => language === undefined)) return declarations;
  const { config } = content;
  const home = fallbacksOf(config.locale);
  const codeOf = ({ language }: Declaration): string => fallbacksOf(language ?? config.locale)[0]!;
  const bySlug = new Map<string, Declaration[]>();
  for (const declaration of declarations) addTo(bySlug, declaration.slug, declaration);

  return [...bySlug.values()].flatMap((files) => {
    if (files.length === 1 || new Set(files.map(codeOf)).size < files.length) return files;
    // A file that is held back counts as missing, so its language falls back on another's.
    const heldBack = files.filter(({ entry }) => entry && holdReason(entry, content));
    const twins = heldBack.length < files.length ? files.filter((file) => !heldBack.includes(file)) : files;
    const main = twins.find((twin) => home.includes(codeOf(twin))) ?? twins[0]!;
    const translations = new Map(twins.flatMap((twin) => [...twin.translations]));
    for (const twin of twins) translations.set(codeOf(twin), twin);
    return [{ ...main, translations, aliases: twins.flatMap(({ aliases }) => aliases), twins, heldBack }];
  });
}
