import type { Content } from "../content/content.ts";
import type { Stretch } from "../content/dates/spans.ts";
import type { Entry } from "../content/entry.ts";
import { cleanName } from "../content/names/clean-name.ts";
import { memoize, toList } from "../data.ts";
import { compareText, localeOf } from "../locales.ts";
import type { Term } from "../types.ts";

/** A value's texts for a URL, best first: "03", then "3". A pattern takes the first that its regex accepts. */
export type Spellings = readonly [string, ...string[]];

/** How a value shows on a page. */
export interface Label {
  readonly title: string;
  /** What templates get. */
  readonly variable: unknown;
}

/** Something that entries are filed under: a year, a term, a query. */
export interface Value {
  readonly spellings: Spellings;
  /** For a value whose text in a URL differs by language, as a translated term's own URL does. */
  readonly spellingsIn?: (language: string) => Spellings;
  readonly parent?: Value;
  /** Set for a declared term or an option, which can have a page with no entries. */
  readonly isDeclared?: boolean;
  /** Set for one that stays at the end of its facet in any order by title, as "#" does. */
  readonly comesLast?: boolean;
  /** Set for one that means nothing without its facet's heading: true or false, or else "number". */
  readonly bare?: boolean | "number";
  /** With no language, it is as the site wrote it. */
  readonly labelIn: (language?: string) => Label;
}

/** A value that shows the same in every language. */
export function inAnyLanguage(spellings: Spellings, title: string, variable: unknown, parent?: Value): Value {
  const label = { title, variable };
  return { spellings, parent, labelIn: () => label };
}

/** The `labelIn` of a value that `Intl` words, such as a month. */
export function byLocale({ config }: Content, label: (locale: string) => Label): Value["labelIn"] {
  const known = memoize(label);
  return (language) => known(localeOf(language ?? config.locale));
}

/** A filter's answer for a list of entries. */
export interface Filing {
  /** In the order of the facets. */
  readonly values: readonly Value[];
  /** The values of each entry, in the order of the entries. Repeats are fine. */
  readonly byEntry: readonly (readonly Value[])[];
  /** The values that a name or a date could mean, best first. */
  find(wanted: string | Date): readonly Value[];
  /** Completes "No entry has …". */
  readonly reads: string;
  /** What URLs had for an old name, such as `js` or `food/siam` → its term now. */
  readonly aliases?: ReadonlyMap<string, Value>;
  /** Makes the value for a name that no entry has, with the variable of this type. */
  readonly named?: (slug: string, title: string) => Value;
  /** Whether an entry under a value is also under those above it. */
  readonly withDescendants?: boolean;
  /** Whether the values are in the order of their titles, which differs by language. */
  readonly isByTitle?: boolean;
  /** Set where `values` is two lists joined, so that children do not yet follow their parents. */
  readonly isUnsorted?: boolean;
  /** Set by `range`: the numbers of an entry. */
  readonly amountsOf?: (entry: Entry) => readonly number[];
  /** Set by the date filters, so that the planner can make them agree on one date. */
  readonly dating?: Dating;
}

export interface Dating {
  /** The keys that the filter reads, folded. */
  readonly keys: readonly string[];
  /** Whether any entry has more than one day. */
  readonly hasSeveralDays: boolean;
  /** The days of an entry that fall in a value's period. */
  daysIn(value: Value, entry: Entry): readonly Stretch[];
}

export function spellingsOf(value: Value, language: string | undefined): Spellings {
  return language !== undefined && value.spellingsIn ? value.spellingsIn(language) : value.spellings;
}

/** A value and those above it, nearest first. */
export function withAncestors(value: Value | undefined): Value[] {
  return value ? [value, ...withAncestors(value.parent)] : [];
}

export function findValue(filing: Filing, name: string): Value | undefined {
  return filing.values.find(({ spellings }) => spellings.includes(name)) ?? findValues(filing, name)[0];
}

/** A name from the config or a template is cleaned as one from front matter is. */
export function findValues(filing: Filing, name: string): readonly Value[] {
  const found = filing.find(name);
  return found.length > 0 ? found : filing.find(cleanName(name));
}

/** The template variable of several values: a list that prints as their titles. */
export function listVariable(labels: readonly Label[]): unknown[] {
  const toString = (): string => labels.map(({ title }) => title).join(", ");
  return Object.defineProperty(
    labels.map(({ variable }) => variable),
    "toString",
    { value: toString },
  );
}

export function termsOf(value: Value, language?: string): Term[] {
  return toList(value.labelIn(language).variable).filter(
    (item): item is Term => typeof item === "object" && item !== null && "ancestors" in item,
  );
}

/** Compares values by their titles in a language, or with none in the site's. */
export function byTitleIn(language: string | undefined, siteLocale: string): (a: Value, b: Value) => number {
  return (a, b) =>
    Number(a.comesLast ?? false) - Number(b.comesLast ?? false) ||
    compareText(a.labelIn(language).title, b.labelIn(language).title, language ?? siteLocale);
}
