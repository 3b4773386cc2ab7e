import type { Content } from "../../content/content.ts";
import { holdReason } from "../../content/held-back.ts";
import { groupBy } from "../../data.ts";
import { fallbacksOf } from "../../locales.ts";
import type { Declaration, TermTranslation, Translations } from "./declarations.ts";

export function translationIn(translations: Translations, code: string): TermTranslation | undefined {
  return fallbacksOf(code)
    .map((fallback) => translations.get(fallback))
    .find(Boolean);
}

/** Merges files that share a slug into one term, if each of them is in a different language. */
export function mergeTranslations(
  declarations: readonly Declaration[],
  content: Content,
): readonly Declaration[] {
  if (declarations.every(({ language }) => language === undefined)) return declarations;
  const { config } = content;
  const siteCodes = fallbacksOf(config.locale);
  const codeOf = ({ language }: Declaration): string => fallbacksOf(language ?? config.locale)[0]!;
  const bySlug = groupBy(declarations, ({ slug }) => slug);

  return [...bySlug.values()].flatMap((files) => {
    if (files.length === 1 || new Set(files.map(codeOf)).size < files.length) return files;
    // A translation that is held back, such as a draft, counts as missing. Its language then shows another of the files.
    const heldBack = files.filter(({ entry }) => entry && holdReason(entry, content));
    const languageVersions =
      heldBack.length < files.length ? files.filter((file) => !heldBack.includes(file)) : files;
    const main =
      languageVersions.find((version) => siteCodes.includes(codeOf(version))) ?? languageVersions[0]!;
    const translations = new Map(languageVersions.flatMap((version) => [...version.translations]));
    for (const version of languageVersions) translations.set(codeOf(version), version);
    return [
      {
        ...main,
        translations,
        aliases: languageVersions.flatMap(({ aliases }) => aliases),
        languageVersions,
        heldBack,
      },
    ];
  });
}
