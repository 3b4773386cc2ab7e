import { readAmounts } from "../../content/amounts/column.ts";
import type { Content } from "../../content/content.ts";
import type { Entry } from "../../content/entry.ts";
import { withoutTonos } from "../../content/names/slug.ts";
import { placeOf } from "../../content/origin.ts";
import { addTo, toList } from "../../data.ts";
import { compareText } from "../../locales.ts";
import { byCodeUnit } from "../../text.ts";
import type { Mention } from "../mentions.ts";
import type { Filing, Value } from "../value.ts";
import { warnOfMerge, warnOfUnsplitNames } from "./name-warnings.ts";

/** One way of writing a name. */
export interface WrittenName {
  readonly name: string;
  slug: string;
  /** Where it was first read. */
  readonly entry: Entry;
  readonly mention: Mention;
  uses: number;
  value?: Value;
}

export interface Vocabulary {
  readonly reads: string;
  /** Calls `add` with each name of an entry. */
  namesOf(entry: Entry, add: (mention: Mention) => void): void;
  /** Makes the value of a slug from its commonest spelling. */
  toValue(commonest: { slug: string; name: string; mention?: Mention }): Value;
  /** How to keep two names apart that meet in one slug. */
  readonly partingFix?: string;
  /** Whether a text that looks like several names is worth a warning. */
  readonly mayLackSeparator?: boolean;
}

/** Files entries under whatever they name. Names that share a slug are one value. */
export function fileByName(entries: readonly Entry[], content: Content, vocabulary: Vocabulary): Filing {
  const spellings = new Map<string, WrittenName>();
  const used = entries.map((entry) => {
    const own: WrittenName[] = [];
    vocabulary.namesOf(entry, (mention) => {
      const { name, key, slug } = mention;
      const id = slug === undefined ? name : `${slug}\n${name}`;
      let spelling = spellings.get(id);
      if (!spelling) {
        spelling = { name, slug: content.slugify(slug ?? name), entry, mention, uses: 0 };
        spellings.set(id, spelling);
        content.names.warnIfTooLong(slug ?? name, entry, key);
      }
      // How the config spells an alias's new name counts only where no entry spells it.
      if (!mention.isRenamed) spelling.uses++;
      own.push(spelling);
    });
    return own;
  });

  const bySlug = new Map<string, WrittenName[]>();
  for (const spelling of spellings.values()) addTo(bySlug, spelling.slug, spelling);
  joinGreekCapitals(bySlug);
  const firsts = [...new Set(bySlug.values())].map((rivals) => {
    const value = vocabulary.toValue(rivals.sort(byPreference)[0]!);
    for (const spelling of rivals) spelling.value = value;
    warnOfMerge(rivals, vocabulary.partingFix, content);
    return rivals[0]!;
  });
  if (vocabulary.mayLackSeparator) warnOfUnsplitNames(bySlug, content);
  const amounts = amountsOf(firsts, content);
  firsts.sort((a, b) => {
    const [first = Infinity, second = Infinity] = [amounts.get(a), amounts.get(b)];
    if (first !== second) return first - second;
    return (
      compareText(a.value!.labelIn().title, b.value!.labelIn().title, content.config.locale) ||
      byCodeUnit(a.slug, b.slug)
    );
  });

  return {
    values: firsts.map(({ value }) => value!),
    byEntry: used.map((own) => own.map(({ value }) => value!)),
    find: (wanted) =>
      toList(typeof wanted === "string" ? bySlug.get(content.slugify(wanted))?.[0]!.value : undefined),
    reads: vocabulary.reads,
    isByTitle: amounts.size === 0,
    named: (slug, name) => vocabulary.toValue({ slug, name }),
  };
}

/** The names that are sorted by amount, before the others. */
function amountsOf(names: readonly WrittenName[], content: Content): Map<WrittenName, number> {
  const values = names.map(({ name, mention: { raw } }) => (typeof raw === "number" ? raw : name));
  const placeAt = (at: number): string => placeOf(names[at]!.entry, names[at]!.mention.key, values[at]);
  // No one writes the amounts 3.9 and 3.10 side by side. Those are versions.
  const has = (form: RegExp): boolean => values.some((value) => form.test(String(value)));
  const amounts =
    has(/^\d+\.[1-9]0$/) && has(/^\d+\.\d$/)
      ? undefined
      : readAmounts({ values, placeAt, use: "facet" }, content);
  const numbers = amounts ?? values;
  return new Map(names.flatMap((name, at) => (typeof numbers[at] === "number" ? [[name, numbers[at]]] : [])));
}

/** Greek drops its accents in capitals, so "ΟΔΟΣ" joins "Οδός" where that is the one word it can be. */
function joinGreekCapitals(bySlug: Map<string, WrittenName[]>): void {
  const accented = new Map<string, string[]>();
  for (const slug of bySlug.keys())
    if (withoutTonos(slug) !== slug) addTo(accented, withoutTonos(slug), slug);
  for (const [bare, [slug, rival]] of accented) {
    const capitals = bySlug.get(bare);
    if (rival !== undefined || !capitals?.every(({ name }) => name === name.toUpperCase())) continue;
    const joined = bySlug.get(slug!)!;
    for (const spelling of capitals) joined.push(Object.assign(spelling, { slug }));
    bySlug.set(bare, joined);
  }
}

/** The commonest first. On a tie, the one that reads best as a heading: "Café Food" over "cafe-food". */
function byPreference(a: WrittenName, b: WrittenName): number {
  const polish = ({ name }: WrittenName): number =>
    (/[\uff61-\uff9f]/.test(name) ? 0 : 8) +
    (/\p{Ll}/u.test(name) ? 4 : 0) +
    (/\p{Lu}/u.test(name) ? 2 : 0) +
    (/[-_]/.test(name) ? 0 : 1);
  return b.uses - a.uses || polish(b) - polish(a) || byCodeUnit(b.name, a.name);
}
