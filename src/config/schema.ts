// The options of the config and of a rule. Each one's check, default, public type and JSDoc stand here together.
import type { z } from "zod/v3";
import { WORDS, type Words } from "../built-in/words.ts";
import type { Code } from "../codes.ts";
import { isList, isPlainObject, type Data } from "../data.ts";
import { pathFault, trimSlashes } from "../pattern/url.ts";
import type { CollectionItem, Router } from "../types.ts";
import type { FieldPlace, FilterDefinition, SearchOptions, TermConfig, Variants } from "./option-values.ts";
import {
  expecting,
  falseAs,
  flag,
  isAcceptedBy,
  isFunction,
  isText,
  listOf,
  oneOf,
  options,
  order,
  recordOf,
  text,
  wholeNumber,
} from "./validate.ts";

const MAX_SEGMENTS = 16;
const MAX_WORKERS = 64;
const MAX_SEARCH_FIELDS = 100;

const isFilePath = (value: unknown): boolean =>
  isText(value) && /\.\w+$/.test(value) && pathFault(value.replace(/^\//, "")) === undefined;

export const PAGE_NUMBER = /<number>|<index>/;

const isNumbering = (value: unknown): boolean =>
  isText(value) &&
  PAGE_NUMBER.test(value) &&
  pathFault(trimSlashes(value).replace(PAGE_NUMBER, "2")) === undefined;

function isSearchOptions(value: unknown): boolean {
  if (!isPlainObject(value) || Object.keys(value).some((key) => key !== "fields")) return false;
  const { fields = ["title"] } = value;
  return isList(fields) && fields.length > 0 && fields.length <= MAX_SEARCH_FIELDS && fields.every(isText);
}

const address = expecting<string>(
  'the site\'s address, such as "https://example.com"',
  isAcceptedBy((base) => /^https?:\/\/[^?#]+$/.test(base) && new URL(base)),
);

const fieldPlace = expecting<FieldPlace>(
  'a key, a dotted path such as "fields.Name", or a function: (item) => text',
  (value) => isText(value) || isFunction(value),
).optional();

export const entryFieldsSchema = options({
  /** Where the title is. Default: "title", and for a record also "name". */
  title: fieldPlace,
  /** Where the description is. Default: "description". */
  description: fieldPlace,
  /** Where the link is. Default: a page's own URL, or a record's "url". */
  url: fieldPlace,
});

export const sourceGroupSchema = options({
  /** The key or dotted path of a list or an object in global data, such as "makers" for _data/makers.json. */
  source: text,
  /** Where a record has each part of its term, if not under the usual keys. Default: the usual keys. */
  fields: options({
    ...entryFieldsSchema.shape,
    /** Where the id is, by which entries may name the term. Default: "id". */
    id: fieldPlace,
    /** Where the slug is. Default: "slug", or else the slug is made from the title. */
    slug: fieldPlace,
    /** Where the name or id of the parent term is. Default: "parent". */
    parent: fieldPlace,
  }).optional(),
});

export type GroupConfig = string | readonly TermConfig[] | z.input<typeof sourceGroupSchema>;

export const outputSchema = options({
  /** The template, as a file in the layouts or includes folder. */
  template: text,
  /** The name of the file, which is written beside the archive's first page, such as "feed.xml". */
  path: expecting<string>('a file name with an extension, such as "feed.xml"', isFilePath),
  /** The maximum number of entries in the file. Default: the entries of the first page. */
  limit: wholeNumber(1).optional(),
  /** Writes the file only for archives with at most this many segments. Default: all archives. */
  maxSegments: wholeNumber(0).optional(),
});

const indexLimitsSchema = options({
  /** The maximum number of segments in the URL of an indexed page. Default: no limit. */
  maxSegments: wholeNumber(0).default(Infinity),
  /** The minimum number of entries in an indexed archive. Default: 1. */
  minEntries: wholeNumber(1).default(1),
  /** Of archives with exactly the same entries, indexes only the one with the fewest segments. Default: false. */
  distinct: flag.default(false),
});

export const ruleSchema = options({
  /** The name by which templates refer to the rule. Default: the base pattern. */
  name: text.optional(),
  /** The optional parts of the URL, in order, such as "<tag:{slug}>". Default: none. */
  segments: listOf(text)
    .refine(
      ({ length }) => length <= MAX_SEGMENTS,
      `a list of at most ${MAX_SEGMENTS} segments; split a larger rule in two`,
    )
    .default([]),
  /** Whether one URL can have several segments. Default: true. */
  combineSegments: flag.default(true),
  criteria: expecting<Data>("an object: parameter name → filter", isPlainObject).default({}),
  // `template: ""` is accepted, because that is the default in Router for Craft CMS.
  /** The page's template, as a file in the layouts or includes folder. Default: the built-in template. */
  template: expecting<string>("a file name", (value) => typeof value === "string").optional(),
  /** The site's layout to put around the built-in template. Default: none, so the template is a whole page. */
  layout: text.optional(),
  /** A template for one entry, which replaces the built-in card. Default: none. */
  card: text.optional(),
  /** How many values of a facet the built-in template shows at once. Default: 25, or 10 if `interactive`. */
  facetLimit: wholeNumber(1).optional(),
  /** The key of an entry's picture, for the built-in card. Default: no pictures. */
  image: text.optional(),
  /** The Eleventy collection to take entries from. Default: all pages. */
  collection: text.optional(),
  /** The key or dotted path of global data whose records are the entries. Default: the site's pages. */
  source: text.optional(),
  /** Where an entry has its title, description and link. Default: under the usual keys. */
  fields: entryFieldsSchema.optional(),
  /**
   * Keys to add or replace, for this rule alone. Each function gets the item as it was written, and returns the key's
   * value. Default: none.
   */
  computed: recordOf(
    expecting<(item: CollectionItem) => unknown>("a function: (item) => value", isFunction),
    "an object: key → function",
  ).default({}),
  /**
   * The key of each entry's list of variants, or `{ by }` where each record is one variant, and those with the same value
   * there are one entry. Default: no variants.
   */
  variants: expecting<Variants>(
    'the key of a list, such as "variants", or the key that an entry\'s records share, as in { by: "Handle" }',
    (value) =>
      isText(value) ||
      (isPlainObject(value) && Object.keys(value).length === 1 && (isText(value.by) || isFunction(value.by))),
  ).optional(),
  /** Keeps only the entries for which the function returns true. Default: all entries. */
  where: expecting<(item: CollectionItem) => unknown>("a function: (item) => boolean", isFunction).optional(),
  /** The order of the entries. Default: "postDate desc". */
  orderBy: order.default("postDate desc"),
  /** The number of entries on each numbered page. Default: all on one page. */
  perPage: wholeNumber(1).default(Infinity),
  /**
   * The URL part of numbered pages, such as "page-<number>". `<index>` counts from 0 instead.
   * Default: "page/<number>".
   */
  numbering: expecting<string>(
    'a path with <number> or <index> in it once, such as "page-<number>"',
    isNumbering,
  )
    .transform(trimSlashes)
    .default("page/<number>"),
  /**
   * What the site's own page at a base URL replaces: "all" of that archive's numbered pages, or only the "first-page".
   * Default: "all".
   */
  standIn: oneOf("all", "first-page").default("all"),
  /** How a page's URL ends: ".html" gives /tags/tea.html. Default: "/". */
  suffix: oneOf("/", ".html").default("/"),
  /**
   * The minimum number of entries that a combination needs to get a page. With 0, the base and each declared term
   * have a page even when empty. Default: 1.
   */
  minEntries: wholeNumber(0).default(1),
  /** The maximum number of segments in one URL. Default: no limit. */
  maxSegments: wholeNumber(0).default(Infinity),
  title: expecting<(router: Router) => string>("a function: (router) => string", isFunction).optional(),
  /** Extra data for the template. Default: none. */
  data: expecting<Data>("an object", isPlainObject).default({}),
  /** Which pages search engines should index, or false for none. Default: all. */
  index: falseAs({ minEntries: Infinity }, indexLimitsSchema).default({}),
  /**
   * Has the browser answer every combination that has no page, and makes each criterion a facet there.
   * Default: false.
   */
  interactive: flag.default(false),
  /**
   * Lets a visitor search within a page's filters. `true` and `{ fields }` are the built-in search, for an interactive
   * rule. "pagefind" needs that package. Default: no search.
   */
  search: expecting<boolean | "pagefind" | SearchOptions>(
    'true, "pagefind", or the keys to search, as in { fields: ["title", "sku"] }',
    (value) => typeof value === "boolean" || value === "pagefind" || isSearchOptions(value),
  )
    .transform((value): "pagefind" | SearchOptions | undefined => (value === true ? {} : value || undefined))
    .optional(),
  /** Extra files beside each archive, such as feeds. Default: none. */
  outputs: listOf(outputSchema).default([]),
});

const PLURAL_CATEGORY = /^(zero|one|two|few|many|other)$/;

const pluralWord = expecting(
  'a text, or texts by plural category: { one: "{count} entry", other: "{count} entries" }',
  (value) =>
    isText(value) ||
    (isPlainObject(value) &&
      "other" in value &&
      Object.entries(value).every(([category, form]) => PLURAL_CATEGORY.test(category) && isText(form))),
);

/** A site's translation of a word must have the same shape as the English one. */
function schemaOfWord(english: string | object): z.ZodTypeAny {
  if (typeof english === "string") return text;
  return "other" in english ? pluralWord : recordOf(text);
}

const wordsSchema: z.ZodType<Words> = options(
  Object.fromEntries(Object.entries(WORDS).map(([name, { en }]) => [name, schemaOfWord(en)])),
).partial();

export const configSchema = options({
  rules: recordOf(ruleSchema).refine(
    (rules) => Object.keys(rules).length > 0,
    "an object with at least one rule",
  ),
  /**
   * Terms that are declared outside Eleventy's pages, by the group's handle: a list, a glob of Markdown files, or
   * `{ source }`. Default: none.
   */
  groups: recordOf(
    expecting<GroupConfig>(
      'a list of terms, a glob of Markdown files, or { source: "a key in global data" }',
      (value) => isText(value) || isList(value) || (isPlainObject(value) && "source" in value),
    ),
  ).default({}),
  filters: recordOf(
    expecting<FilterDefinition>(
      "defineFilter({ values: (item, options) => [...] })",
      (value) => isPlainObject(value) && isFunction(value.values),
    ),
  ).default({}),
  /** The IANA time zone in which a date that is written with an offset gets its day. Default: "UTC". */
  timezone: expecting<string>(
    'an IANA time zone, such as "Europe/Paris"',
    isAcceptedBy((timeZone) => timeZone === "UTC" || new Intl.DateTimeFormat("en", { timeZone })),
  ).optional(),
  /** The site's language, for month names, alphabetical order, and numbers written as text. Default: "en". */
  locale: expecting<string>(
    'a language tag that Node knows, such as "en" or "pt-BR"',
    isAcceptedBy((locale) => locale === "en" || Intl.DateTimeFormat.supportedLocalesOf(locale).length),
  ).default("en"),
  /**
   * How a name becomes a slug: a function, "unicode" to keep accents, or "eleventy" for the site's own `slugify`
   * filter. Default: the built-in rules.
   */
  slugify: expecting<"unicode" | "eleventy" | ((name: string) => string)>(
    'a function, "unicode" or "eleventy"',
    (value) => isFunction(value) || value === "unicode" || value === "eleventy",
  ).optional(),
  /** Which entries are listed: "any" includes drafts and disabled, scheduled or expired ones. Default: "live". */
  status: oneOf("live", "any").default("live"),
  /** Spells `:` as `-` and `,` as `~` in URLs and file names. Default: false. */
  portable: flag.default(false),
  /** Fails the build on any warning, and with "all" on any notice too. Default: false. */
  strict: expecting<boolean | "all">(
    'true, false or "all"',
    (value) => typeof value === "boolean" || value === "all",
  ).default(false),
  /** The codes of warnings and notices to ignore, such as "no-date". Default: none. */
  allow: listOf(text as z.ZodType<Code>).default([]),
  /**
   * The site's address, such as "https://example.com", for canonical and `hreflang` links.
   * Default: `sitemap.base`.
   */
  siteUrl: address.optional(),
  /** Stops a build that would write more files than this. Default: 100000. */
  maxPages: wholeNumber(1).default(100_000),
  /** Removes the pages that an earlier build wrote and this build no longer has. Default: true. */
  prune: flag.default(true),
  /**
   * Under `--serve`, renders each page when it is first requested. Default: "auto", which does so for an interactive
   * rule or more than 200 files.
   */
  lazy: expecting<boolean | "auto">(
    'true, false or "auto"',
    (value) => typeof value === "boolean" || value === "auto",
  ).default("auto"),
  /** How many processes render the router's pages, in batches. Default: none, so Eleventy renders them as usual. */
  workers: expecting<number | "auto">(
    `a whole number from 1 to ${MAX_WORKERS}, or "auto"`,
    (value) =>
      value === "auto" || (Number.isInteger(value) && Number(value) >= 1 && Number(value) <= MAX_WORKERS),
  ).optional(),
  /**
   * Writes a page at each URL that has an alias (an old name of a value), which redirects to the URL with the current
   * name. Default: false.
   */
  redirects: flag.default(false),
  /** The built-in template's words, by language code. Default: English, French, German and Spanish. */
  words: recordOf(wordsSchema).default({}),
  /**
   * Where the built-in template has its CSS: in each page, or in a file, as a Content-Security-Policy may need.
   * Default: "inline".
   */
  styles: oneOf("inline", "file").default("inline"),
  /** Writes a sitemap of the router's indexable pages. Default: none. */
  sitemap: options({
    /** The site's address, such as "https://example.com". Default: `siteUrl`. */
    base: address.optional(),
    /** Where the sitemap is written. Default: "/sitemap-router.xml". */
    path: expecting<string>('a path such as "/sitemap-router.xml"', isFilePath).default(
      "/sitemap-router.xml",
    ),
  }).optional(),
});

export type ParsedConfig = z.output<typeof configSchema>;
export type ParsedRule = z.output<typeof ruleSchema>;
