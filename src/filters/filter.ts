import type { Criterion, CriterionType } from "../config/criteria.ts";
import type { Content } from "../content/content.ts";
import type { Entry } from "../content/entry.ts";
import type { Groups } from "../content/groups.ts";
import type { Stretch } from "../content/spans.ts";
import type { Slot } from "../pattern/parse.ts";
import type { Aliases } from "./aliases.ts";

/** A value's texts for a URL, best first. A pattern takes the first that its regex accepts. */
export type Spellings = readonly [string, ...string[]];

/** How a value shows on a page. */
export interface Label {
  readonly title: string;
  /** What templates get. */
  readonly variable: unknown;
}

/** Something that entries are filed under: a year, a term, a query. */
export interface Value extends Label {
  readonly spellings: Spellings;
  readonly depth?: number;
  /** The spellings of each of its term's own aliases. */
  readonly aliases?: readonly Spellings[];
  /** Missing if it shows the same in every language. */
  readonly inLanguage?: (code: string) => Label;
}

/** A filter's answer for a list of entries. */
export interface FilterResult {
  /** In the order of the facets. */
  readonly values: readonly Value[];
  /** The values of each entry, in the order of the entries. Repeats are fine. */
  readonly byEntry: readonly (readonly Value[])[];
  /** The values that a name or a date could mean, best first. */
  find(wanted: string | Date): readonly Value[];
  /** Completes "No entry has …". */
  readonly reads: string;
  /** Whether the values are in the order of their titles, which differs by language. */
  readonly isByTitle?: boolean;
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

export interface FilterContext<Type extends CriterionType = CriterionType> {
  readonly criterion: Criterion<Type>;
  /** Where the parameter stands in the patterns. */
  readonly slots: readonly Slot[];
  readonly content: Content;
  readonly groups: Groups;
  readonly aliases: Aliases;
  /** The rule's `collection`. Every entry has that tag, so it gets no page. */
  readonly collectionTag: string | undefined;
}

/** Every filter type, the site's own too, is one of these. */
export type Filter<Type extends CriterionType> = (
  entries: readonly Entry[],
  context: FilterContext<Type>,
) => FilterResult;
