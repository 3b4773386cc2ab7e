import { asText } from "../../content/entry-fields.ts";
import { initialOf } from "../../content/names/initial.ts";
import { getOrCreate, toList } from "../../data.ts";
import { compareText, localeOf } from "../../locales.ts";
import { byLocale, inAnyLanguage, type Value } from "../../terms/value.ts";
import { printable } from "../../terms/variables.ts";
import { showKeys } from "../../text.ts";
import type { Filter } from "../filter.ts";

export const initialFilter: Filter<"initial"> = (entries, { criterion, content }) => {
  const keys = toList(criterion.field ?? "title");
  const { locale } = content.config;
  const nonLetter: Value = { ...letterValue("other", "#"), comesLast: true };
  const letters = new Map<string, Value>();
  /**
   * Maps a letter's slug to its capital in each language that has entries under that letter. The slug "i" has the
   * capital I in English, but İ in Turkish.
   */
  const titlesBySlug = new Map<string, Map<string, string>>();
  const valueOf = (text: string, language: string): Value => {
    const letter = initialOf(text, language);
    if (letter === undefined) return nonLetter;
    // The usual slugify is not used here, because it would merge the Swedish letter ä with a.
    const slug = letter.toLocaleLowerCase(language).normalize();
    const titles = getOrCreate(titlesBySlug, slug, () => new Map<string, string>()).set(language, letter);
    return getOrCreate(letters, slug, () => ({
      spellings: [slug],
      labelIn: byLocale(content, (pageLocale) => {
        const title = titles.get(localeOf(pageLocale)) ?? letter;
        return { title, variable: printable({ slug, title }) };
      }),
    }));
  };

  const byEntry = entries.map((entry) => {
    const texts = keys
      .flatMap((key) => (key === "title" ? [entry.written(key)] : content.fields.all(entry.data, key)))
      .flatMap((fieldValue) => asText(fieldValue) ?? []);
    return texts.map((text) => valueOf(text, localeOf(entry.language ?? locale)));
  });
  // An entry with nothing under the filter's key is filed under "#", unless the filter has a `default`. If no entry
  // has anything there, the key is probably a mistake, so nothing is filed and the warning about an empty segment
  // appears.
  const filesBlanksAsOther = criterion.default === undefined && byEntry.some(({ length }) => length > 0);
  const values = [...letters.values()].sort((a, b) =>
    compareText(a.labelIn().title, b.labelIn().title, locale),
  );
  return {
    values: [...values, nonLetter],
    byEntry: byEntry.map((entryValues) =>
      entryValues.length === 0 && filesBlanksAsOther ? [nonLetter] : entryValues,
    ),
    find: (wanted) =>
      wanted === "#" ? [nonLetter] : toList(letters.get(String(wanted).toLocaleLowerCase(locale))),
    inputDescription: `a text under ${showKeys(keys)}`,
    isByTitle: true,
  };
};

function letterValue(slug: string, title: string): Value {
  return inAnyLanguage([slug], title, printable({ slug, title }));
}
