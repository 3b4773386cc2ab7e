import { asText } from "../../content/entry-fields.ts";
import { initialOf } from "../../content/names/initial.ts";
import { getOrCreate, toList } from "../../data.ts";
import { compareText, localeOf } from "../../locales.ts";
import { inAnyLanguage, type Value } from "../../terms/value.ts";
import { printable } from "../../terms/variables.ts";
import { showKeys } from "../../text.ts";
import type { Filter } from "../filter.ts";

export const initialFilter: Filter<"initial"> = (entries, { criterion, content }) => {
  const keys = toList(criterion.field ?? "title");
  const { locale } = content.config;
  const other: Value = { ...letterValue("other", "#"), comesLast: true };
  const letters = new Map<string, Value>();
  const valueOf = (text: string, language: string): Value => {
    const letter = initialOf(text, language);
    if (letter === undefined) return other;
    // Not a slug of the usual kind, which would put the Swedish ä with a.
    const slug = letter.toLocaleLowerCase(language).normalize();
    return getOrCreate(letters, slug, () => letterValue(slug, letter));
  };

  const byEntry = entries.map((entry) => {
    const texts = keys
      .flatMap((key) => (key === "title" ? [entry.written(key)] : content.fields.all(entry.data, key)))
      .flatMap((own) => asText(own) ?? []);
    return texts.map((text) => valueOf(text, localeOf(entry.language ?? locale)));
  });
  // A key that no entry has is a mistake, and then nothing is filed, so that the segment is warned of.
  const takesBlanks = criterion.default === undefined && byEntry.some(({ length }) => length > 0);
  const values = [...letters.values()].sort((a, b) =>
    compareText(a.labelIn().title, b.labelIn().title, locale),
  );
  return {
    values: [...values, other],
    byEntry: byEntry.map((own) => (own.length === 0 && takesBlanks ? [other] : own)),
    find: (wanted) =>
      wanted === "#" ? [other] : toList(letters.get(String(wanted).toLocaleLowerCase(locale))),
    reads: `a text under ${showKeys(keys)}`,
    isByTitle: true,
  };
};

function letterValue(slug: string, title: string): Value {
  return inAnyLanguage([slug], title, printable({ slug, title }));
}
