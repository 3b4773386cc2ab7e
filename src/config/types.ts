import type { CollectionItem, Router } from "../types.ts";

export type Name = string | number | boolean;

export interface CommonOptions {
  /** Fixes what is filtered, while the URL keeps the pattern's literal text. */
  value?: Name | readonly Name[];
  /** Values that get no page. */
  exclude?: readonly Name[];
}

export interface ListOptions {
  /** Whether an entry needs one of the listed values or all of them. Default: "any". */
  match?: "any" | "all";
  /** Most values in one URL. Default: 2. */
  maxValues?: number;
}

export interface FieldOption {
  /** The front matter key or keys to read. A dotted path passes through lists of blocks. */
  field?: string | readonly string[];
}

export interface GroupOptions extends FieldOption {
  /** A section or a key of `groups`. A group that is declared nowhere takes any name. */
  group?: string;
}

export interface TreeOptions {
  /** Whether a term's page lists the entries of the terms below it. Default: true. */
  includeDescendants?: boolean;
}

export interface RelatedEntryOptions extends FieldOption, TreeOptions {
  /** Where the related entries are. Default: anywhere in the site. */
  section?: string;
}

export interface FieldFilterOptions {
  /** The front matter key. A dotted path passes through lists of blocks. */
  handle: string;
  /** The allowed values, in facet order, with their labels. */
  options?: readonly { value: Name; label?: string }[];
}

export interface SearchOptions {
  /** The queries that get a page: a list, or slug → query. */
  values?: readonly string[] | Readonly<Record<string, string>>;
}

/** The options of each built-in filter type, beside the common ones. */
export interface BuiltInOptions {
  section: object;
  type: object;
  types: ListOptions;
  year: FieldOption;
  month: FieldOption;
  date: FieldOption;
  category: GroupOptions & TreeOptions;
  categories: GroupOptions & TreeOptions & ListOptions;
  tag: GroupOptions;
  tags: GroupOptions & ListOptions;
  entry: RelatedEntryOptions;
  entries: RelatedEntryOptions & ListOptions;
  uri: RelatedEntryOptions;
  uris: RelatedEntryOptions & ListOptions;
  field: FieldFilterOptions;
  search: SearchOptions;
}

export type BuiltInType = keyof BuiltInOptions;

export type FiledUnder = Name | { slug: string; title?: string } | null | undefined;

export interface FilterDefinition<Options = Record<string, unknown>> {
  /** The names, or `{ slug, title }` objects, under which one item is filed. */
  values(item: CollectionItem, options: Options): FiledUnder | readonly FiledUnder[];
}

export type SiteFilters = Record<string, FilterDefinition<never>>;

type CriterionOf<Options> = {
  [Type in keyof Options & string]:
    Type | `${Type}:${string}` | ({ type: Type } & CommonOptions & Options[Type]);
}[keyof Options & string];

/** A filter with its options, or the shorthand `"type"` or `"type:main option"`. */
export type Criterion<Filters extends SiteFilters = Record<never, never>> =
  | CriterionOf<BuiltInOptions>
  | CriterionOf<{ [Type in keyof Filters]: Parameters<Filters[Type]["values"]>[1] }>;

export interface IndexLimits {
  maxSegments?: number;
  minEntries?: number;
}

export interface OutputConfig {
  template: string;
  /** The file's name beside the list's first page, such as "feed.xml". */
  path: string;
  /** Most entries. Default: those of the first page. */
  limit?: number;
  /** Only for lists with at most this many segments. */
  maxSegments?: number;
}

export interface RuleConfig<Filters extends SiteFilters = Record<never, never>> {
  /** What templates call the rule. Default: the base pattern. */
  name?: string;
  /** Optional URL parts, in order. */
  segments?: readonly string[];
  /** `false` allows at most one segment in a URL. */
  combineSegments?: boolean;
  /** Parameter name → filter. */
  criteria?: Readonly<Record<string, Criterion<Filters>>>;
  /** A file in the layouts or includes folder. Default: the built-in template. */
  template?: string;
  /** The site's layout around the built-in template. */
  layout?: string;
  /** How many values of a facet the built-in template shows at once. Default: 25. */
  facetLimit?: number;
  /** The key of an entry's picture, for the built-in template. Default: no pictures. */
  image?: string;
  /** The Eleventy collection to take entries from. Default: all pages. */
  collection?: string;
  where?: (item: CollectionItem) => unknown;
  /** Such as "featured desc, title", or a comparator. Default: "postDate desc". */
  orderBy?: string | ((a: CollectionItem, b: CollectionItem) => number);
  perPage?: number;
  /** Fewest entries that earn a page. Default: 1. */
  minEntries?: number;
  /** Most segments in one URL. */
  maxSegments?: number;
  title?: (router: Router) => string;
  /** Extra template data. */
  data?: Record<string, unknown>;
  /** Which pages search engines should index. Default: all. */
  index?: IndexLimits;
  /** Further files beside each list, such as feeds. */
  outputs?: readonly OutputConfig[];
}

export type TermConfig =
  | Name
  | { slug?: Name; title?: Name; parent?: Name; children?: readonly TermConfig[]; [data: string]: unknown };

export interface SitemapConfig {
  /** The site's address, such as "https://example.com". */
  base: string;
  /** Default: "/sitemap-router.xml". */
  path?: string;
}

export interface RouterConfig<Filters extends SiteFilters = Record<never, never>> {
  /** Base pattern → rule. */
  rules: Readonly<Record<string, RuleConfig<NoInfer<Filters>>>>;
  /** Terms declared outside Eleventy's pages: handle → list, or a glob of Markdown files. */
  groups?: Readonly<Record<string, string | readonly TermConfig[]>>;
  /** The site's own filter types: name → `defineFilter(...)`. */
  filters?: Filters;
  /** IANA zone for dates written with an offset. Default: "UTC". */
  timezone?: string;
  /** For month names and the order of facet titles. Default: "en". */
  locale?: string;
  /** A function, or "eleventy" for the site's own `slugify` filter. */
  slugify?: "eleventy" | ((name: string) => string);
  /** "any" also lists drafts, disabled, scheduled and expired entries. */
  status?: "live" | "any";
  /** Spell `:` as `-` and `,` as `~` in URLs and file names. */
  portable?: boolean;
  /** Fail the build on any warning. */
  strict?: boolean;
  /** Refuse a larger plan. Default: 100000. */
  maxPages?: number;
  /** Remove pages that an earlier build wrote and the plan no longer has. Default: true. */
  prune?: boolean;
  /** Under `--serve`, renders a page when it is asked for. Default: "auto", which is for plans of over 200 files. */
  lazy?: boolean | "auto";
  /** How many processes render the pages of a build, in batches. Default: none, so Eleventy's own pass does. */
  workers?: number | "auto";
  sitemap?: SitemapConfig;
}

export interface PluginOptions {
  /** A path from the project root, or the config itself. Default: router.config.ts. */
  config?: string | RouterConfig<SiteFilters>;
}
