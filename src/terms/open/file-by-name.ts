import { readAmounts } from "../../content/amounts/column.ts";
import type { Content } from "../../content/content.ts";
import type { Entry } from "../../content/entry.ts";
import { withoutTonos } from "../../content/names/slug.ts";
import { placeOf } from "../../content/origin.ts";
import { addTo, groupBy, toList } from "../../data.ts";
import { compareText } from "../../locales.ts";
import { byCodeUnit } from "../../text.ts";
import type { Mention } from "../mentions.ts";
import type { Filing, Value } from "../value.ts";
import { warnOfMerge, warnOfUnsplitNames } from "./name-warnings.ts";

/** One way of writing a name. */
export interface WrittenName {
  readonly name: string;
  slug: string;
  /** The first entry that uses this spelling, for warnings. */
  readonly entry: Entry;
  readonly mention: Mention;
  uses: number;
  value?: Value;
}

/** Tells `fileByName` how to read the names of an entry, and how to turn a name into a value. */
export interface Vocabulary {
  /** What the filter reads, worded to complete "No entry has …". */
  readonly inputDescription: string;
  /** Calls `add` with each name of an entry. */
  namesOf(entry: Entry, add: (mention: Mention) => void): void;
  /** Makes the value for a slug from its most common spelling. */
  toValue(commonest: { slug: string; name: string; mention?: Mention }): Value;
  /** Advice for the warning about two different names with the same slug: how to give each its own page. */
  readonly partingFix?: string;
  /** Whether to warn of a text that looks like several names, such as "news release". */
  readonly mayLackSeparator?: boolean;
}

/** Files entries under whatever names they have. Names with the same slug become one value. */
export function fileByName(entries: readonly Entry[], content: Content, vocabulary: Vocabulary): Filing {
  const spellings = new Map<string, WrittenName>();
  const spellingsByEntry = entries.map((entry) => {
    const entrySpellings: WrittenName[] = [];
    vocabulary.namesOf(entry, (mention) => {
      const { name, key, slug } = mention;
      const id = slug === undefined ? name : `${slug}\n${name}`;
      let spelling = spellings.get(id);
      if (!spelling) {
        spelling = { name, slug: content.slugify(slug ?? name), entry, mention, uses: 0 };
        spellings.set(id, spelling);
        content.names.warnIfTooLong(slug ?? name, entry, key);
      }
      // The most used spelling of a name becomes its title. A spelling that an alias produced is not counted, so that
      // the way the entries write the name wins over the way the config does.
      if (!mention.isRenamed) spelling.uses++;
      entrySpellings.push(spelling);
    });
    return entrySpellings;
  });

  const bySlug = groupBy(spellings.values(), ({ slug }) => slug);
  joinGreekCapitals(bySlug);
  const preferred = [...new Set(bySlug.values())].map((variants) => {
    const value = vocabulary.toValue(variants.sort(byPreference)[0]!);
    for (const spelling of variants) spelling.value = value;
    warnOfMerge(variants, vocabulary.partingFix, content);
    return variants[0]!;
  });
  if (vocabulary.mayLackSeparator) warnOfUnsplitNames(bySlug, content);
  const amounts = amountsOf(preferred, content);
  preferred.sort((a, b) => {
    const [first = Infinity, second = Infinity] = [amounts.get(a), amounts.get(b)];
    if (first !== second) return first - second;
    return (
      compareText(a.value!.labelIn().title, b.value!.labelIn().title, content.config.locale) ||
      byCodeUnit(a.slug, b.slug)
    );
  });

  return {
    values: preferred.map(({ value }) => value!),
    byEntry: spellingsByEntry.map((entrySpellings) => entrySpellings.map(({ value }) => value!)),
    find: (wanted) =>
      toList(typeof wanted === "string" ? bySlug.get(content.slugify(wanted))?.[0]!.value : undefined),
    inputDescription: vocabulary.inputDescription,
    isByTitle: amounts.size === 0,
    named: (slug, name) => vocabulary.toValue({ slug, name }),
  };
}

/** Maps each name that is an amount to its number. Such names are sorted numerically, before all others. */
function amountsOf(names: readonly WrittenName[], content: Content): Map<WrittenName, number> {
  const values = names.map(({ name, mention: { raw } }) => (typeof raw === "number" ? raw : name));
  const placeAt = (index: number): string =>
    placeOf(names[index]!.entry, names[index]!.mention.key, values[index]);
  const hasForm = (form: RegExp): boolean => values.some((value) => form.test(String(value)));
  // Names such as 3.9 and 3.10 in one facet are version numbers, not amounts.
  const areVersions = hasForm(/^\d+\.[1-9]0$/) && hasForm(/^\d+\.\d$/);
  const amounts = areVersions ? undefined : readAmounts({ values, placeAt, use: "facet" }, content);
  const numbers: readonly unknown[] = amounts ?? values;
  return new Map(
    names.flatMap((name, index) => (typeof numbers[index] === "number" ? [[name, numbers[index]]] : [])),
  );
}

/**
 * Merges a Greek name in capitals, which has no accents, into its accented form: "ΟΔΟΣ" joins "Οδός". Nothing
 * is merged if there are several accented forms.
 */
function joinGreekCapitals(bySlug: Map<string, WrittenName[]>): void {
  const accented = new Map<string, string[]>();
  for (const slug of bySlug.keys())
    if (withoutTonos(slug) !== slug) addTo(accented, withoutTonos(slug), slug);
  for (const [unaccented, [slug, secondSlug]] of accented) {
    const capitals = bySlug.get(unaccented);
    if (secondSlug !== undefined || !capitals?.every(({ name }) => name === name.toUpperCase())) continue;
    const joined = bySlug.get(slug!)!;
    for (const spelling of capitals) joined.push(Object.assign(spelling, { slug }));
    bySlug.set(unaccented, joined);
  }
}

/**
 * Sorts spellings with the most common first. A tie goes to the one that makes the better heading: "Café
 * Food" before "cafe-food".
 */
function byPreference(a: WrittenName, b: WrittenName): number {
  // Scores a spelling as a heading. From most to least important: it has no half-width katakana, some lower case,
  // some upper case, and no hyphen or underscore.
  const headingScore = ({ name }: WrittenName): number =>
    (/[\uff61-\uff9f]/.test(name) ? 0 : 8) +
    (/\p{Ll}/u.test(name) ? 4 : 0) +
    (/\p{Lu}/u.test(name) ? 2 : 0) +
    (/[-_]/.test(name) ? 0 : 1);
  return b.uses - a.uses || headingScore(b) - headingScore(a) || byCodeUnit(b.name, a.name);
}
