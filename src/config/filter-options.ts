// The options of each filter type. Each one's check, public type and JSDoc stand here together.
import { z } from "zod/v3";
import { formatAmount } from "../common/titles.ts";
import { isList, isPlainObject, toList } from "../data.ts";
import type { Name, Order } from "./option-values.ts";
import {
  expecting,
  flag,
  isAcceptedBy,
  isText,
  listOf,
  oneOf,
  options,
  orBareValue,
  order,
  recordOf,
  text,
  wholeNumber,
} from "./validate.ts";

const isName = (value: unknown): boolean => isText(value) || ["number", "boolean"].includes(typeof value);
const oneOrMore = (test: (value: unknown) => boolean) => (value: unknown) =>
  toList(value).length > 0 && toList(value).every(test);

const name = expecting<Name>("text, a number, true or false", isName);
const keys = expecting<string | readonly string[]>(
  "a front matter key, or a list of keys",
  oneOrMore(isText),
).optional();

/** The options that mean the same for every filter type, a site's own included. */
export const FIXED_OPTIONS = {
  /** Fixes the value to filter by, while the URL keeps the pattern's literal text. Default: the URL gives the value. */
  value: expecting<Name | readonly Name[]>("a name, or a list of names", oneOrMore(isName)).optional(),
  /** The values that get no page. Default: none. */
  exclude: listOf(name).optional(),
};

/**
 * Options that every filter type has, but that a site's own type can take over. If that type's function reads one of
 * them, such as `default`, the plugin does not apply the option's built-in meaning.
 */
export const OVERRIDABLE_OPTIONS = {
  /** The name under which an entry with no value is filed, such as "Uncategorised". Default: none. */
  default: name.optional(),
  /** Whether one URL can hold several values. Default: true only for the plural types, such as `tags`. */
  multiple: flag.optional(),
  /** With several values, whether an entry needs any of them or all of them. Default: "any". */
  match: oneOf("any", "all").optional(),
  /** The maximum number of values in one URL. Default: 2. */
  maxValues: wholeNumber(1).optional(),
  /** The heading of the facet, unless `words.facets` has one. Default: the parameter's name. */
  label: text.optional(),
  /** Sorts the facet by number of entries or by title, within each parent. Default: the type's own order. */
  facetOrder: oneOf("count", "title").optional(),
};

const fieldOption = {
  /** The front matter keys or dotted paths to read. Default: the post date, or keys named like the parameter. */
  field: keys,
};

const dateOptions = {
  ...fieldOption,
  /** The key of an end date. The entry is then filed under every period up to that date. Default: none. */
  until: text.optional(),
};

const nameOptions = {
  /** Old names, each with the name that its entries are filed under now: `{ js: "javascript" }`. Default: none. */
  aliases: expecting<Readonly<Record<string, Name>>>(
    'an object: old name → new name, such as { js: "javascript" }',
    (value) => isPlainObject(value) && Object.values(value).every(isName),
  ).optional(),
  /** What separates several names in one text, or false for nothing. Default: a comma, but nothing for `field`. */
  separator: expecting<string | false>(
    'a text such as ";" or " ", or false',
    (value) => value === false || (typeof value === "string" && value !== ""),
  ).optional(),
};

const treeOptions = {
  /** Whether a term's page also lists the entries of its descendants. Default: true, but false for declared tags. */
  includeDescendants: flag.optional(),
  /** Makes a term of any name that the declared group lacks. Default: false, so such a name gives a warning. */
  open: flag.optional(),
};

const relatedEntryOptions = {
  ...nameOptions,
  /** Another name for `section`, as in Craft. */
  group: text.optional(),
  /** The section that holds the related entries. Default: the whole site. */
  section: text.optional(),
  ...fieldOption,
  ...treeOptions,
};

const groupOptions = {
  ...nameOptions,
  /** The section, or the key of `groups`, that declares the terms. Default: any name that an entry has is a term. */
  group: text.optional(),
  /** Another name for `group`, as in Craft. */
  section: text.optional(),
  ...fieldOption,
  ...treeOptions,
  /** Reads names as paths: "/" for food/thai, or "list" for [food, thai]. Default: names are flat. */
  nested: text.optional(),
};

const fieldFilterOptions = {
  ...nameOptions,
  /** The front matter key. A dotted path passes through lists of blocks. Default: the parameter's name. */
  handle: text.optional(),
  /** The allowed values in the order of the facet, each alone or as `{ value, label }`. Default: any value. */
  options: listOf(
    orBareValue(
      options({
        /** The value as entries have it. */
        value: name,
        /** The value's title. Default: the value itself. */
        label: text.optional(),
      }),
    ),
  ).optional(),
};

const localeOptions = {
  /** The key of an entry's language. Default: "lang", "language" or "locale". */
  field: keys,
  /** The language that has no prefix in URLs. Default: every language has a prefix. */
  omit: text.optional(),
};

function isRising(value: unknown): boolean {
  if (!isList(value) || value.length === 0 || !value.every(Number.isFinite)) return false;
  return value.every((edge, index) => index === 0 || Number(edge) > Number(value[index - 1]));
}

function isNumberFormat(value: unknown): boolean {
  if (!isPlainObject(value)) return false;
  // A format that has a `currency` or a `unit` but no `style` is rejected. Intl would silently ignore the currency or
  // unit, and titles would show bare numbers.
  if (value.style === undefined && (value.currency ?? value.unit) !== undefined) return false;
  return isAcceptedBy((locale) => formatAmount(1, locale, value) + formatAmount(0.5, locale, value))("en");
}

const rangeOptions = {
  ...fieldOption,
  /** Where each range starts, in rising order: [10, 50] gives under-10, 10-50 and 50-plus. */
  edges: expecting<readonly number[]>("a list of rising numbers, such as [10, 50]", isRising),
  /**
   * The options of `Intl.NumberFormat` for the titles, such as `{ style: "currency", currency: "USD" }`.
   * Default: plain numbers.
   */
  format: expecting<Intl.NumberFormatOptions>(
    'options of Intl.NumberFormat, such as { style: "currency", currency: "USD" }',
    isNumberFormat,
  ).optional(),
};

const searchOptions = {
  /** The queries that get a page: a list, or an object of queries by slug. Required unless `value` is set. */
  values: expecting<readonly string[] | Readonly<Record<string, string>>>(
    "a list of queries, or an object: slug → query",
    (value) => (isList(value) || isPlainObject(value)) && Object.values(value).every(isText),
  ).optional(),
};

const sortValue = options({
  /** The order, written like a rule's `orderBy`. Ties keep the rule's own order. */
  orderBy: order,
  /** The title of the order. Default: made from its key. */
  title: text.optional(),
  /** The title of the order in each language, by language code. Default: none. */
  titles: recordOf(text).optional(),
});

/** One order that a visitor can pick. */
export type SortValue = z.input<typeof sortValue>;

/**
 * The schema of one sort order, which is written either alone, as "price", or as an object such as `{ orderBy:
 * "price" }`. Only the form that was written is checked, because a Zod union would report a single mistake once for
 * each form.
 */
const sortValueOrOrder = z.custom<Order | SortValue>().transform((value, context): SortValue => {
  const schema = isPlainObject(value) ? sortValue : order.transform((orderBy) => ({ orderBy }));
  const parsed = schema.safeParse(value);
  for (const issue of parsed.error?.issues ?? []) context.addIssue(issue);
  return parsed.data!;
});

type SortValues = Readonly<Record<string, Order | SortValue>>;

const sortValues: z.ZodType<Record<string, SortValue>, z.ZodTypeDef, SortValues> = recordOf(
  sortValueOrOrder,
  'an object: slug → order, such as { cheapest: "price" }',
).refine((values) => Object.keys(values).length > 0, "an object with at least one order");

const sortOptions = {
  /** The orders that a visitor can pick, by their text in a URL: `{ cheapest: "price" }`. */
  values: sortValues,
};

/** The built-in filter types, each with its options and the option that the shorthand `"type:text"` sets. */
export const FILTER_TYPES = {
  /** The entry's first folder, or its `section` key. */
  section: { shorthand: "value", options: {} },
  /** The entry's `type` key. */
  type: { shorthand: "value", options: nameOptions },
  /** Several types in one URL. */
  types: { shorthand: "value", options: nameOptions, isPlural: true },
  /** The year of a date. */
  year: { shorthand: "field", options: dateOptions },
  /** The month of a date, in any year. */
  month: { shorthand: "field", options: dateOptions },
  /** A year, a month of a year, or a day. */
  date: { shorthand: "field", options: dateOptions },
  /** A category: a term that can have parents and children. */
  category: { shorthand: "group", options: groupOptions },
  /** Several categories in one URL. */
  categories: { shorthand: "group", options: groupOptions, isPlural: true },
  /** A tag: a term that usually has no parent. */
  tag: { shorthand: "group", options: groupOptions },
  /** Several tags in one URL. */
  tags: { shorthand: "group", options: groupOptions, isPlural: true },
  /** A related entry, by its slug. */
  entry: { shorthand: "section", options: relatedEntryOptions },
  /** Several related entries in one URL. */
  entries: { shorthand: "section", options: relatedEntryOptions, isPlural: true },
  /** A related entry, by its URL. */
  uri: { shorthand: "section", options: relatedEntryOptions },
  /** Several related entries, by their URLs. */
  uris: { shorthand: "section", options: relatedEntryOptions, isPlural: true },
  /** The value under any key. */
  field: { shorthand: "handle", options: fieldFilterOptions },
  /** The language of an entry. */
  locale: { shorthand: "field", options: localeOptions },
  /** A range of numbers, such as prices. */
  range: { shorthand: "field", options: rangeOptions },
  /** Filters by a search query that is written in the config, such as "night train". */
  search: { shorthand: "value", options: searchOptions },
  /** An order of the entries. A sort filter leaves no entry out. */
  sort: { shorthand: "values", options: sortOptions },
  /** The first letter of a title, or of another key. */
  initial: { shorthand: "field", options: fieldOption },
} satisfies Record<string, { shorthand: string; options: z.ZodRawShape; isPlural?: true }>;

export type BuiltInType = keyof typeof FILTER_TYPES;

type SchemaOf<Type extends BuiltInType> = z.ZodObject<(typeof FILTER_TYPES)[Type]["options"]>;

/** The options of each built-in filter type as a config writes them, without the common options. */
export type BuiltInOptions = { [Type in BuiltInType]: z.input<SchemaOf<Type>> };

/** The options of each built-in filter type after they have been checked. */
export type ParsedOptions = { [Type in BuiltInType]: z.output<SchemaOf<Type>> };

/** The options of every filter type. */
export type CommonOptions = z.input<z.ZodObject<typeof FIXED_OPTIONS & typeof OVERRIDABLE_OPTIONS>>;
