import type { Code } from "../codes.ts";
import type { Plural } from "../common/words.ts";
import type { CollectionItem, EntryData, Router } from "../types.ts";
import type { Params } from "./variables.ts";

/** A value as it is written in front matter. */
export type Name = string | number | boolean;

/** The options of every filter type. */
export interface CommonOptions extends ListOptions {
  /** Fixes what is filtered, while the URL keeps the pattern's literal text. Default: the URL decides. */
  value?: Name | readonly Name[];
  /** Values that get no page. Default: none. */
  exclude?: readonly Name[];
  /** The name that an entry with no value is filed under, such as "Uncategorised". Default: none. */
  default?: Name;
  /** Whether one URL can hold several values. Default: only for the plural types, such as `tags`. */
  multiple?: boolean;
  /** The heading of its facet. `words.facets` goes before it. Default: the parameter's name. */
  label?: string;
  /** Sorts its facet by the number of entries or by title, within each parent. Default: the type's own order. */
  facetOrder?: "count" | "title";
}

/** The options of a filter that puts several values in one URL. */
export interface ListOptions {
  /** Whether an entry needs one of the listed values or all of them. Default: "any". */
  match?: "any" | "all";
  /** Most values in one URL. Default: 2. */
  maxValues?: number;
}

/** Where a filter finds its values. */
export interface FieldOption {
  /** The front matter keys or dotted paths to read. Default: the post date, or keys named like the parameter. */
  field?: string | readonly string[];
}

/** The options of `year`, `month` and `date`. */
export interface DateOptions extends FieldOption {
  /** The key of a last day. The entry is filed under each period up to it. Default: none. */
  until?: string;
}

/** The options of filters that read names. */
export interface NameOptions {
  /** What parts the names in one text, or false for nothing. Default: the comma, but nothing for `field`. */
  separator?: string | false;
  /** Old name → the name that its entries are filed under now. Default: none. */
  aliases?: Readonly<Record<string, Name>>;
}

/** The options of `locale`. */
export interface LocaleOptions {
  /** The key of an entry's language. Default: "lang", "language" or "locale". */
  field?: string | readonly string[];
  /** The language that has no prefix in URLs. Default: all have one. */
  omit?: string;
}

/** The options of `range`. */
export interface RangeOptions extends FieldOption {
  /** Where each range starts, rising: [10, 50] gives under-10, 10-50 and 50-plus. */
  edges: readonly number[];
  /** The options of `Intl.NumberFormat` for its titles, such as `{ style: "currency", currency: "USD" }`. Default: plain numbers. */
  format?: Intl.NumberFormatOptions;
}

/** Keys such as "featured desc, title" or "-date", or a function that compares two entries. */
export type Order = string | ((a: CollectionItem, b: CollectionItem) => number);

/** One order that a visitor can pick. */
export interface SortValue {
  /** As a rule's `orderBy`. Ties keep the rule's own order. */
  orderBy: Order;
  /** Its name for a reader. Default: made from its key. */
  title?: string;
  /** Language code → its title in that language. Default: none. */
  titles?: Readonly<Record<string, string>>;
}

/** The options of `sort`. */
export interface SortOptions {
  /** The text in a URL → its order. */
  values: Readonly<Record<string, Order | SortValue>>;
}

/** The options of `category` and `tag`. */
export interface GroupOptions extends FieldOption, NameOptions {
  /** Reads names as paths: "/" for food/thai, or "list" for [food, thai]. Default: names are flat. */
  nested?: string;
  /** A section or a key of `groups` that holds the terms. Default: whatever the entries name. */
  group?: string;
  /** Another name for `group`, as in Craft. */
  section?: string;
}

/** The options of filters whose terms can be declared. */
export interface TreeOptions {
  /** Whether a term's page lists the entries of the terms below it. Default: true, but false for declared tags. */
  includeDescendants?: boolean;
  /** With a declared group, makes any other name a term too. Default: false, so such a name is a warning. */
  open?: boolean;
}

/** The options of `entry` and `uri`. */
export interface RelatedEntryOptions extends FieldOption, NameOptions, TreeOptions {
  /** Where the related entries are. Default: anywhere in the site. */
  section?: string;
  /** Another name for `section`, as in Craft. */
  group?: string;
}

/** The options of `field`. */
export interface FieldFilterOptions extends NameOptions {
  /** The front matter key. A dotted path passes through lists of blocks. Default: the parameter's name. */
  handle?: string;
  /** The allowed values, in facet order, with their labels. Default: any value. */
  options?: readonly { value: Name; label?: string }[];
}

/** The options of `search`. */
export interface SearchOptions {
  /** The queries that get a page: a list, or slug → query. Required unless `value` is set. */
  values?: readonly string[] | Readonly<Record<string, string>>;
}

/** The options of each built-in filter type, beside the common ones. */
export interface BuiltInOptions {
  /** The entry's first folder, or its `section` key. */
  section: object;
  /** The entry's `type` key. */
  type: NameOptions;
  /** Several types in one URL. */
  types: NameOptions;
  /** The year of a date. */
  year: DateOptions;
  /** The month of a date, in any year. */
  month: DateOptions;
  /** A year, a month of a year, or a day. */
  date: DateOptions;
  /** A term in a tree. */
  category: GroupOptions & TreeOptions;
  /** Several categories in one URL. */
  categories: GroupOptions & TreeOptions;
  /** A term on its own. */
  tag: GroupOptions & TreeOptions;
  /** Several tags in one URL. */
  tags: GroupOptions & TreeOptions;
  /** A related entry, by its slug. */
  entry: RelatedEntryOptions;
  /** Several related entries in one URL. */
  entries: RelatedEntryOptions;
  /** A related entry, by its URL. */
  uri: RelatedEntryOptions;
  /** Several related entries, by their URLs. */
  uris: RelatedEntryOptions;
  /** The value under any key. */
  field: FieldFilterOptions;
  /** The language of an entry. */
  locale: LocaleOptions;
  /** A range of numbers, such as prices. */
  range: RangeOptions;
  /** A saved query. */
  search: SearchOptions;
  /** An order of the entries. It narrows nothing. */
  sort: SortOptions;
  /** The first letter of a title, or of another key. */
  initial: FieldOption;
}

/** The name of a built-in filter type. */
export type BuiltInType = keyof BuiltInOptions;

/** What a site's own filter may return for an entry. Null and undefined file it under nothing. */
export type FiledUnder = Name | { slug: string; title?: string } | null | undefined;

/** A site's own filter type. */
export interface FilterDefinition<Options = Record<string, unknown>> {
  /** The names, or `{ slug, title }` objects, under which one item is filed. */
  values(item: CollectionItem, options: Options): FiledUnder | readonly FiledUnder[];
}

/** Type name → the site's own filter. */
export type SiteFilters = Record<string, FilterDefinition<never>>;

type CriterionOf<Options> = {
  [Type in keyof Options & string]:
    Type | `${Type}:${string}` | ({ type: Type } & Omit<CommonOptions, keyof Options[Type]> & Options[Type]);
}[keyof Options & string];

/** A filter with its options, or the shorthand `"type"` or `"type:main option"`. */
export type Criterion<Filters extends SiteFilters = Record<never, never>> =
  | CriterionOf<BuiltInOptions>
  | CriterionOf<{ [Type in keyof Filters]: Parameters<Filters[Type]["values"]>[1] }>;

/** Lets TypeScript infer each criterion's type, and still reject an option that the type lacks. */
type CriteriaOf<Filters extends SiteFilters, Types> = {
  readonly [Name in keyof Types]:
    | (Types[Name] & Extract<Criterion<Filters>, string>)
    | ({ [Key in keyof Types[Name] & ("type" | "multiple")]: Types[Name][Key] } & Exclude<
        Criterion<Filters>,
        string
      >);
};

/** Base pattern → parameter name → its type, where nothing is known of them. */
export type AnyRules = Record<string, Record<string, unknown>>;

/** Which archives search engines should index. */
export interface IndexLimits {
  /** The most segments in the URL of an indexed page. Default: no limit. */
  maxSegments?: number;
  /** The fewest entries in an indexed archive. Default: 1. */
  minEntries?: number;
  /** Of the archives with exactly the same entries, indexes only the one with the fewest segments. Default: false. */
  distinct?: boolean;
}

/** A further file beside each archive, such as a feed. */
export interface OutputConfig {
  /** A file in the layouts or includes folder. */
  template: string;
  /** The file's name beside the archive's first page, such as "feed.xml". */
  path: string;
  /** Most entries. Default: those of the first page. */
  limit?: number;
  /** Only for archives with at most this many segments. Default: all. */
  maxSegments?: number;
}

/** Where an entry has something: a key, a dotted path, or a function that gives its text. */
export type FieldPlace = string | ((item: CollectionItem) => unknown);

/** Where an entry has what cards and search show. */
export interface EntryFields {
  /** Default: "title", and for a record then "name". */
  title?: FieldPlace;
  /** Default: "description". */
  description?: FieldPlace;
  /** Its link. Default: a page's own URL, or a record's "url". */
  url?: FieldPlace;
}

/** Where a term's record has its parts. */
export interface TermFields extends EntryFields {
  /** What entries may name it by. Default: "id". */
  id?: FieldPlace;
  /** Default: "slug", or else it is made from the title. */
  slug?: FieldPlace;
  /** The name or id of the term above it. Default: "parent". */
  parent?: FieldPlace;
}

/** A group whose terms are in global data. */
export interface SourceGroup {
  /** The key or dotted path of a list or an object, such as "makers" for _data/makers.json. */
  source: string;
  /** For records with other keys than the usual ones. Default: none. */
  fields?: TermFields;
}

/** One base pattern, with the segments that may follow it. */
export interface RuleConfig<
  Filters extends SiteFilters = Record<never, never>,
  Criteria = Record<string, unknown>,
> {
  /** What templates call the rule. Default: the base pattern. */
  name?: string;
  /** Optional URL parts, in order, such as "<tag:{slug}>". Default: none. */
  segments?: readonly string[];
  /** `false` allows at most one segment in a URL. Default: true. */
  combineSegments?: boolean;
  /** Parameter name → filter. Default: the type of its name, or else the names under the key of its name. */
  criteria?: CriteriaOf<Filters, Criteria> | Readonly<Record<string, Criterion<Filters>>>;
  /** A file in the layouts or includes folder. Default: the built-in template. */
  template?: string;
  /** The site's layout around the built-in template. Default: none, so it is a whole page. */
  layout?: string;
  /** A template for one entry, which the built-in template prints in place of its own card. Default: none. */
  card?: string;
  /** How many values of a facet the built-in template shows at once. Default: 25, or 10 if `interactive`. */
  facetLimit?: number;
  /** The key of an entry's picture, for the built-in template. Default: no pictures. */
  image?: string;
  /** The Eleventy collection to take entries from. Default: all pages. */
  collection?: string;
  /** The key or dotted path of a list or an object in global data, whose records are the entries. Default: the site's pages. */
  source?: string;
  /** Where an entry has its title, description and link. Default: under the usual keys. */
  fields?: EntryFields;
  /** Keeps only the entries for which it returns true. Default: all. */
  where?: (item: CollectionItem) => unknown;
  /** The order of the entries. Default: "postDate desc". */
  orderBy?: Order;
  /** Entries on each numbered page. Default: all on one page. */
  perPage?: number;
  /** The URL part of numbered pages, such as "page-<number>". `<index>` counts from 0. Default: "page/<number>". */
  numbering?: string;
  /** How a page's URL ends: ".html" gives /tags/tea.html. Default: "/". */
  suffix?: "/" | ".html";
  /** Fewest entries that earn a page. With 0, the base and each declared term have one even when empty. Default: 1. */
  minEntries?: number;
  /** Most segments in one URL. Default: no limit. */
  maxSegments?: number;
  /** Gives the heading. Default: `router.title`, such as "Blog · 2019". */
  title?: (router: Router<NoInfer<Params<Criteria, Filters>> & EntryData>) => string;
  /** Lets a visitor search within a page's filters. It needs the package `pagefind`. Default: no search. */
  search?: "pagefind";
  /** Extra template data. Default: none. */
  data?: Record<string, unknown>;
  /** Has the browser answer every combination that has no page, and makes each criterion a facet there. Default: false. */
  interactive?: boolean;
  /** Which pages search engines should index, or false for none. Default: all. */
  index?: IndexLimits | false;
  /** Further files beside each archive, such as feeds. Default: none. */
  outputs?: readonly OutputConfig[];
}

/** A term: its name, or an object with a `slug` or a `title`. Other keys go into its `data`. */
export type TermConfig =
  | Name
  | { slug?: Name; title?: Name; parent?: Name; children?: readonly TermConfig[]; [data: string]: unknown };

/** A sitemap of the router's indexable pages. */
export interface SitemapConfig {
  /** The site's address, such as "https://example.com". Default: `siteUrl`. */
  base?: string;
  /** Where it is written. Default: "/sitemap-router.xml". */
  path?: string;
}

/** The words of the built-in template in one language. The defaults given are the English ones. */
export interface Words {
  /** The heading of a language's page that has no other words. Default: "Archive". */
  archive?: string;
  /** The size of an archive. Default: "{count} entry" and "{count} entries". */
  entries?: Plural;
  /** The label of a chip. Default: "Remove {title}". */
  remove?: string;
  /** The label of the sidebar. Default: "Filters". */
  filters?: string;
  /** Parameter name → the heading of its facet. Default: the name. */
  facets?: Readonly<Record<string, string>>;
  /** The link that drops every filter. Default: "Clear all". */
  clear?: string;
  /** The link past the facets, for a keyboard. Default: "Skip to the results". */
  skip?: string;
  /** The label of the orders. Default: "Sort". */
  sort?: string;
  /** The rule's own order among them. Default: "Default". */
  unsorted?: string;
  /** Shown on a page with no entries. Default: "There is nothing here yet." */
  empty?: string;
  /** Shown where a limit hides filters. Default: "To use another filter, first remove one." */
  limit?: string;
  /** The title of true. Default: "Yes". */
  yes?: string;
  /** The title of false. Default: "No". */
  no?: string;
  /** A value that means nothing alone, with its facet's heading. Default: "{label}: {title}". */
  labelled?: string;
  /** Folds a long facet again. Default: "Fewer". */
  fewer?: string;
  /** The box that finds a value in a long facet. Default: "Find". */
  find?: string;
  /** The lower bound of a range. Default: "From". */
  from?: string;
  /** The upper bound of a range. Default: "To". */
  to?: string;
  /** The button for those bounds. Default: "Go". */
  apply?: string;
  /** The button that closes the filters on a phone. Default: "Show {entries}". */
  show?: string;
  /** Shown where the filters leave no entry. Default: "Nothing matches these filters." */
  none?: string;
  /** Shown where a link names a value that is gone. Default: "Not available: {values}". */
  dropped?: string;
  /** Shown where the browser cannot load what a state needs. Default: "The filtered list could not be loaded." */
  failed?: string;
  /** Opens the rest of a facet, or more search results. Default: "More". */
  more?: string;
  /** The label of the numbered links. Default: "Pages". */
  pages?: string;
  /** The label of one numbered page. Default: "Page {number}". */
  page?: string;
  /** The link to the page before. Default: "Previous". */
  previous?: string;
  /** The link to the page after. Default: "Next". */
  next?: string;
  /** The label of the language switch. Default: "Languages". */
  languages?: string;
  /** The label of the search box. Default: "Search these entries". */
  search?: string;
  /** The number of matches. Default: "{count} result" and "{count} results". */
  results?: Plural;
  /** Shown when the index does not load. Default: "The search could not be loaded." */
  searchFailed?: string;
}

/** What router.config.ts exports. */
export interface RouterConfig<Filters extends SiteFilters = Record<never, never>, Rules = AnyRules> {
  /** Base pattern → rule. */
  rules: { readonly [Base in keyof Rules]: RuleConfig<NoInfer<Filters>, Rules[Base]> };
  /** Terms declared outside Eleventy's pages: handle → a list, a glob of Markdown files, or `{ source }`. Default: none. */
  groups?: Readonly<Record<string, string | readonly TermConfig[] | SourceGroup>>;
  /** The site's own filter types: name → `defineFilter(...)`. Default: none. */
  filters?: Filters;
  /** IANA zone for dates written with an offset. Default: "UTC". */
  timezone?: string;
  /** For month names, the order of titles, and numbers written as text. Default: "en". */
  locale?: string;
  /** A function, "unicode" to keep accents, or "eleventy" for the site's own `slugify` filter. Default: the built-in rules. */
  slugify?: "unicode" | "eleventy" | ((name: string) => string);
  /** "any" also lists drafts, disabled, scheduled and expired entries. Default: "live". */
  status?: "live" | "any";
  /** Whether the built-in template has its styles in each page, or in a file, as a Content-Security-Policy may need. Default: "inline". */
  styles?: "inline" | "file";
  /** Spell `:` as `-` and `,` as `~` in URLs and file names. Default: false. */
  portable?: boolean;
  /** Fails the build on any warning, and with "all" on any notice too. Default: false. */
  strict?: boolean | "all";
  /** The codes of warnings and notices that are not shown and fail nothing, such as "no-date". Default: none. */
  allow?: readonly Code[];
  /** The site's address, such as "https://example.com", for canonical and `hreflang` links. Default: `sitemap.base`. */
  siteUrl?: string;
  /** Refuse a larger plan. Default: 100000. */
  maxPages?: number;
  /** Remove pages that an earlier build wrote and the plan no longer has. Default: true. */
  prune?: boolean;
  /** Under `--serve`, renders a page when it is asked for. Default: "auto", which is for plans of over 200 files. */
  lazy?: boolean | "auto";
  /** How many processes render the pages of a build, in batches. Default: none, so Eleventy's own pass does. */
  workers?: number | "auto";
  /** Writes a page that redirects at each URL that an alias spells. Default: false. */
  redirects?: boolean;
  /** Language code → the built-in template's words in that language. Default: English, French, German and Spanish. */
  words?: Readonly<Record<string, Words>>;
  /** Writes a sitemap of the router's pages. Default: none. */
  sitemap?: SitemapConfig;
}

/** The second argument of `addPlugin(router, options)`. */
export interface PluginOptions {
  /** A path from the project root, or the config itself. Default: router.config.ts. */
  config?: string | RouterConfig<SiteFilters>;
}
