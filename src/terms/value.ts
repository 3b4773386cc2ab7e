import type { Quantity } from "../common/titles.ts";
import type { Content } from "../content/content.ts";
import type { Stretch } from "../content/dates/spans.ts";
import type { Entry } from "../content/entry.ts";
import { cleanName } from "../content/names/clean-name.ts";
import { memoize, toList } from "../data.ts";
import { compareText, localeOf } from "../locales.ts";
import type { Term } from "../types.ts";

/**
 * A value's possible URL texts in order of preference: "03", then "3". A slot uses the first that it accepts.
 */
export type Spellings = readonly [string, ...string[]];

/** A value's title and template variable in one language. */
export interface Label {
  readonly title: string;
  /** The variable that templates receive for the value, such as a term. */
  readonly variable: unknown;
}

/** Something that entries are filed under: a year, a term, a query. */
export interface Value {
  readonly spellings: Spellings;
  /**
   * The spellings in one language. Set only if they can differ by language, as a translated term's URL does.
   */
  readonly spellingsIn?: (language: string) => Spellings;
  readonly parent?: Value;
  /** True for a declared term or an option. Only such a value can have a page with no entries. */
  readonly isDeclared?: boolean;
  /** True for a value that stays last when its facet is sorted by title, such as the initial "#". */
  readonly comesLast?: boolean;
  /**
   * Marks a value whose title is unclear without its facet's heading. It is true for a title such as "yes",
   * false for one such as "no", and "number" for a number.
   */
  readonly bare?: boolean | "number";
  /** The value's label in a language. Without a language, returns the untranslated label. */
  readonly labelIn: (language?: string) => Label;
}

/** Makes a value that has the same label in every language. */
export function inAnyLanguage(spellings: Spellings, title: string, variable: unknown, parent?: Value): Value {
  const label = { title, variable };
  return { spellings, parent, labelIn: () => label };
}

/** Makes a cached `labelIn` for a value whose title comes from `Intl`, such as a month. */
export function byLocale({ config }: Content, label: (locale: string) => Label): Value["labelIn"] {
  const cachedLabel = memoize(label);
  return (language) => cachedLabel(localeOf(language ?? config.locale));
}

/** The result of running a filter on a list of entries: its values, and which of them each entry has. */
export interface Filing {
  /** All of the filter's values, in the order in which its facet lists them. */
  readonly values: readonly Value[];
  /** The values of each entry, in the order of the entries. Duplicates are allowed. */
  readonly byEntry: readonly (readonly Value[])[];
  /** The values that a name or a date could mean, best first. */
  find(wanted: string | Date): readonly Value[];
  /** What the filter reads, worded to complete "No entry has …", such as `a name under "tags"`. */
  readonly inputDescription: string;
  /** Maps the URL text of each old name, such as `js` or `food/siam`, to its current value. */
  readonly aliases?: ReadonlyMap<string, Value>;
  /** Makes a value for a name that no entry has, with the kind of variable that this filter gives. */
  readonly named?: (slug: string, title: string) => Value;
  /** Whether an entry that is filed under a value is also filed under the value's ancestors. */
  readonly withDescendants?: boolean;
  /** Whether the values are in the order of their titles, which differs by language. */
  readonly isByTitle?: boolean;
  /** True if `values` is two lists concatenated, so that children do not yet follow their parents. */
  readonly isUnsorted?: boolean;
  /** Returns an entry's numbers. Only the `range` filter sets this. */
  readonly amountsOf?: (entry: Entry) => readonly Quantity[];
  /** Only the date filters set this. The planner uses it to make date parameters agree on one date. */
  readonly dating?: Dating;
}

export interface Dating {
  /** The keys that the filter reads, normalized by `foldKey`. */
  readonly keys: readonly string[];
  /** Whether any entry has more than one day. */
  readonly hasSeveralDays: boolean;
  /** The days of an entry that fall in a value's period. */
  daysIn(value: Value, entry: Entry): readonly Stretch[];
}

export function spellingsOf(value: Value, language: string | undefined): Spellings {
  return language !== undefined && value.spellingsIn ? value.spellingsIn(language) : value.spellings;
}

/** A value followed by its ancestors, nearest first. */
export function withAncestors(value: Value | undefined): Value[] {
  return value ? [value, ...withAncestors(value.parent)] : [];
}

export function findValue(filing: Filing, name: string): Value | undefined {
  return filing.values.find(({ spellings }) => spellings.includes(name)) ?? findValues(filing, name)[0];
}

/**
 * The values that a name from the config or a template could mean. If none match, the name is cleaned like
 * one from front matter and tried again.
 */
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

/** The terms in a value's template variable. Empty for a value that is not a term, such as a year. */
export function termsOf(value: Value, language?: string): Term[] {
  return toList(value.labelIn(language).variable).filter(
    (item): item is Term => typeof item === "object" && item !== null && "ancestors" in item,
  );
}

/** Returns a comparator of values by their titles in a language, which defaults to the site's locale. */
export function byTitleIn(language: string | undefined, siteLocale: string): (a: Value, b: Value) => number {
  return (a, b) =>
    Number(a.comesLast ?? false) - Number(b.comesLast ?? false) ||
    compareText(a.labelIn(language).title, b.labelIn(language).title, language ?? siteLocale);
}
