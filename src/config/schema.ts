import type { z } from "zod/v3";
import type { Plural } from "../common/words.ts";
import { isList, isPlainObject, type Data } from "../data.ts";
import { pathFault, trimSlashes } from "../pattern/url.ts";
import type {
  EntryFields,
  FieldPlace,
  FilterDefinition,
  RouterConfig,
  RuleConfig,
  SourceGroup,
  Words,
} from "./types.ts";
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

const isFilePath = (value: unknown): boolean =>
  isText(value) && /\.\w+$/.test(value) && pathFault(value.replace(/^\//, "")) === undefined;

export const PAGE_NUMBER = /<number>|<index>/;

const isNumbering = (value: unknown): boolean =>
  isText(value) &&
  PAGE_NUMBER.test(value) &&
  pathFault(trimSlashes(value).replace(PAGE_NUMBER, "2")) === undefined;

const address = expecting<string>(
  'the site\'s address, such as "https://example.com"',
  isAcceptedBy((base) => /^https?:\/\/[^?#]+$/.test(base) && new URL(base)),
);

const where = expecting<FieldPlace>(
  'a key, a dotted path such as "fields.Name", or a function: (item) => text',
  (value) => isText(value) || isFunction(value),
).optional();
const entryFields = { title: where, description: where, url: where } satisfies Record<
  keyof EntryFields,
  unknown
>;

export const sourceGroup = options({
  source: text,
  fields: options({ ...entryFields, id: where, slug: where, parent: where }).optional(),
} satisfies Record<keyof SourceGroup, unknown>);

const output = options({
  template: text,
  path: expecting<string>('a file name with an extension, such as "feed.xml"', isFilePath),
  limit: wholeNumber(1).optional(),
  maxSegments: wholeNumber(0).optional(),
});

const rule = options({
  name: text.optional(),
  segments: listOf(text)
    .max(MAX_SEGMENTS, `a list of at most ${MAX_SEGMENTS} segments; split a larger rule in two`)
    .default([]),
  combineSegments: flag.default(true),
  criteria: expecting<Data>("an object: parameter name → filter", isPlainObject).default({}),
  // Craft's default is the empty text.
  template: expecting<string>("a file name", (value) => typeof value === "string").optional(),
  layout: text.optional(),
  card: text.optional(),
  facetLimit: wholeNumber(1).optional(),
  image: text.optional(),
  collection: text.optional(),
  source: text.optional(),
  fields: options(entryFields).optional(),
  where: expecting<RuleConfig["where"]>("a function: (item) => boolean", isFunction).optional(),
  orderBy: order.default("postDate desc"),
  perPage: wholeNumber(1).default(Infinity),
  numbering: expecting<string>(
    'a path with <number> or <index> in it once, such as "page-<number>"',
    isNumbering,
  )
    .transform(trimSlashes)
    .default("page/<number>"),
  suffix: oneOf("/", ".html").default("/"),
  minEntries: wholeNumber(0).default(1),
  maxSegments: wholeNumber(0).default(Infinity),
  title: expecting<RuleConfig["title"]>("a function: (router) => string", isFunction).optional(),
  data: expecting<Data>("an object", isPlainObject).default({}),
  index: falseAs(
    { minEntries: Infinity },
    options({
      maxSegments: wholeNumber(0).default(Infinity),
      minEntries: wholeNumber(1).default(1),
      distinct: flag.default(false),
    }).default({}),
  ),
  interactive: flag.default(false),
  search: oneOf("pagefind").optional(),
  outputs: listOf(output).default([]),
} satisfies Record<keyof RuleConfig, unknown>);

const plural = expecting<Plural>(
  'a text, or texts by plural category: { one: "{count} entry", other: "{count} entries" }',
  (value) =>
    isText(value) ||
    (isPlainObject(value) &&
      "other" in value &&
      Object.entries(value).every(
        ([key, own]) => /^(zero|one|two|few|many|other)$/.test(key) && isText(own),
      )),
);

const words = options({
  archive: text,
  entries: plural,
  remove: text,
  filters: text,
  facets: recordOf(text),
  more: text,
  clear: text,
  skip: text,
  sort: text,
  unsorted: text,
  empty: text,
  limit: text,
  yes: text,
  no: text,
  labelled: text,
  fewer: text,
  find: text,
  from: text,
  to: text,
  apply: text,
  show: text,
  none: text,
  dropped: text,
  failed: text,

  pages: text,
  page: text,
  previous: text,
  next: text,
  languages: text,
  search: text,
  results: plural,
  searchFailed: text,
} satisfies Record<keyof Words, unknown>).partial();

export const configSchema = options({
  rules: recordOf(rule).refine((rules) => Object.keys(rules).length > 0, "an object with at least one rule"),
  groups: recordOf(
    expecting<string | readonly unknown[] | SourceGroup>(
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
  timezone: expecting<string>(
    'an IANA time zone, such as "Europe/Paris"',
    isAcceptedBy((timeZone) => timeZone === "UTC" || new Intl.DateTimeFormat("en", { timeZone })),
  ).optional(),
  locale: expecting<string>(
    'a language tag that Node knows, such as "en" or "pt-BR"',
    isAcceptedBy((locale) => locale === "en" || Intl.DateTimeFormat.supportedLocalesOf(locale).length),
  ).default("en"),
  slugify: expecting<RouterConfig["slugify"]>(
    'a function, "unicode" or "eleventy"',
    (value) => isFunction(value) || value === "unicode" || value === "eleventy",
  ).optional(),
  status: oneOf("live", "any").default("live"),
  portable: flag.default(false),
  strict: expecting<boolean | "all">(
    'true, false or "all"',
    (value) => typeof value === "boolean" || value === "all",
  ).default(false),
  allow: listOf(text).default([]),
  siteUrl: address.optional(),
  maxPages: wholeNumber(1).default(100_000),
  prune: flag.default(true),
  lazy: expecting<boolean | "auto">(
    'true, false or "auto"',
    (value) => typeof value === "boolean" || value === "auto",
  ).default("auto"),
  workers: expecting<number | "auto">(
    `a whole number from 1 to ${MAX_WORKERS}, or "auto"`,
    (value) =>
      value === "auto" || (Number.isInteger(value) && Number(value) >= 1 && Number(value) <= MAX_WORKERS),
  ).optional(),
  redirects: flag.default(false),
  words: recordOf(words).default({}),
  styles: oneOf("inline", "file").default("inline"),
  sitemap: options({
    base: address.optional(),
    path: expecting<string>('a path such as "/sitemap-router.xml"', isFilePath).default(
      "/sitemap-router.xml",
    ),
  }).optional(),
} satisfies Record<keyof RouterConfig, unknown>);

export type ParsedConfig = z.output<typeof configSchema>;
export type ParsedRule = z.output<typeof rule>;
