/** Front matter and other data. Values are `any`, so that a config can read any key without a cast. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type EntryData = Record<string, any>;

/** The part of an Eleventy collection item that the plugin reads. Templates get the whole item. */
export interface CollectionItem {
  /** The entry's file, such as "./blog/kyoto.md". */
  inputPath: string;
  /** The file's name, with no date and no extension. */
  fileSlug: string;
  /** The URL of the entry's page, or false if it has none. */
  url: string | false;
  /**
   * Eleventy's date for the page. If the page sets no date, this is the time at which its file was created.
   */
  date: Date;
  /** The front matter, after the data cascade. */
  data: EntryData;
  /** The file's text below its front matter. */
  rawInput?: unknown;
  /** The rendered body, without its layout. It is available only while templates render. */
  content?: string;
  /** The page's index in an Eleventy pagination, from 0. Undefined for a page that is not paginated. */
  pageNumber?: number;
  /**
   * The variant that matched this list's filters. It inherits any key that it lacks from the entry. Set if the rule
   * has `variants`.
   */
  variant?: EntryData;
  /**
   * All of the entry's variants that are live and that `where` kept, in the data's order. Set if the rule has
   * `variants`.
   */
  variants?: EntryData[];
}

/** A category, a tag or a related entry. Printing a term in a template gives its title. */
export interface Term {
  /** The term's name in URLs, such as "street-food". */
  readonly slug: string;
  /** The term's display name, such as "Street food". */
  readonly title: string;
  /** The URL of the term's own page, if it has one. */
  readonly url: string | undefined;
  /** The front matter, record or config object that declares the term. Empty for an undeclared term. */
  readonly data: EntryData;
  /** The rendered body of the term's file. Undefined if the term has no file, or the body is empty. */
  readonly content: string | undefined;
  /** The parent term. Undefined for a top-level term. */
  readonly parent: Term | undefined;
  /** The term's ancestors, from the root down to its parent. */
  readonly ancestors: readonly Term[];
  /** The term's direct children. */
  readonly children: readonly Term[];
}

/** One value of a parameter that a visitor can select or deselect. */
export interface Facet {
  /** The value's text in URLs, such as "budget". */
  readonly value: string;
  /** The value's display name, such as "Budget". */
  readonly title: string;
  /** The number of entries at `url`, or on this archive if the value is active. */
  readonly count: number;
  /**
   * The number to print beside the value: how many entries have it, among those that the other parameters
   * select. Under `match: "all"`, it is counted among this archive's entries.
   */
  readonly matches: number;
  /** The URL of the page that selects the value, or that deselects it if it is active. */
  readonly url: string;
  /** Whether the value is selected, which means that it is in this page's URL. */
  readonly active: boolean;
  /** The value's depth in a tree of terms. A top-level value has depth 0. */
  readonly depth: number;
}

/** Maps each parameter's name to those of its values that lead to a page. */
export type Facets = Record<string, Facet[]>;

/** One value of a parameter, whether or not it has matches or a page. */
export interface Option extends Omit<Facet, "url"> {
  /**
   * The URL that picks the value, or drops it if it is active. Where that state has no page, it is a fragment on an
   * interactive rule, and undefined on any other.
   */
  readonly url: string | undefined;
}

/** Every value of each parameter outside the base, by the parameter's name. */
export type Options = Record<string, Option[]>;

/** One selected value in a page's URL. */
export interface ActiveValue {
  /** The name of the value's parameter. */
  readonly name: string;
  /** The value's text in the URL. */
  readonly value: string;
  /**
   * The value's display name. A title that is unclear alone includes its facet's heading: "Price: 50–100".
   */
  readonly title: string;
  /** The URL of the page without this value. Undefined if there is none, as for a parameter of the base. */
  readonly removeUrl: string | undefined;
}

/** A page's position among the numbered pages of its archive. */
export interface Pagination {
  /** This page's number, from 1. */
  readonly number: number;
  /** How many pages the archive has. */
  readonly count: number;
  /** The URL of the previous page. Undefined on the first page. */
  readonly previous: string | undefined;
  /** The URL of the next page. Undefined on the last page. */
  readonly next: string | undefined;
  /** The URL of the first page. */
  readonly first: string;
  /** The URL of the last page. */
  readonly last: string;
  /** Every page of the archive, with its number, its URL and whether it is the current page. */
  readonly pages: { number: number; url: string; current: boolean }[];
  /**
   * The page links to print: the first, the last and those near this page. `afterGap` says that pages are left out
   * before a link. The list is empty if there is only one page.
   */
  readonly shown: { number: number; url: string; current: boolean; afterGap: boolean }[];
}

/** An entry's position in an archive, and the entries next to it. */
export interface Neighbors {
  /** The previous entry in the archive's order. Undefined for the first entry. */
  readonly previous: CollectionItem | undefined;
  /** The next entry in the archive's order. Undefined for the last entry. */
  readonly next: CollectionItem | undefined;
  /** The entry's position in the archive, from 1. */
  readonly position: number;
  /** How many entries the archive has. */
  readonly total: number;
}

/** A link to an archive in one of the site's languages. */
export interface Translation {
  /** The language's code, such as "fr". */
  readonly locale: string;
  /** The URL of the archive's first page in this language. */
  readonly url: string;
  /** Whether this is the language of the current page. */
  readonly active: boolean;
}

/** What a script needs to search within a page's filters. */
export interface Search {
  /** The URL of the folder of the search index, without `pathPrefix`. */
  readonly bundle: string;
  /** The page's selected values, in the form of the `filters` option of `pagefind.search`. */
  readonly filters: Record<string, string | string[] | { any: string[] }>;
}

/** The files that a browser needs to show any combination of filters. No URL includes `pathPrefix`. */
export interface Interactive {
  /** The URL of the JSON index that covers the entries of this page's base archive. */
  readonly index: string;
  /** The URL of the module that exports `openIndex`. */
  readonly module: string;
  /** The URL of the built-in template's script. */
  readonly script: string;
  /** The URL of the script that defines `<router-list>`. */
  readonly element: string;
}

/** The `router` variable of a page. */
export interface Router<Params = EntryData> {
  /** The name of the page's rule. */
  readonly name: string;
  /** This page's URL, without `pathPrefix`. */
  readonly url: string;
  /** The heading, such as "Blog · 2019 · Asia". */
  readonly title: string;
  /** The term's `description`, on an archive that is filtered by exactly one term. Otherwise undefined. */
  readonly description: string | undefined;
  /** The number of entries on all of the archive's numbered pages. */
  readonly total: number;
  /** Maps the name of each parameter in the URL to its value, such as a term. */
  readonly params: Params;
  /** Maps the name of each parameter in the URL to its text there. */
  readonly rawParams: Record<string, string>;
  /** Each value in the URL except the sort order, with a link that removes it. */
  readonly active: ActiveValue[];
  /** For each parameter, the values that lead from this page to another. */
  readonly facets: Facets;
  /** Every value of each parameter outside the base, for a form's controls. It keeps values that have no matches. */
  readonly options: Options;
  /** The entries on this page. */
  readonly entries: CollectionItem[];
  /** The archive's numbered pages. */
  readonly pagination: Pagination;
  /** Whether the rule's `index` lets search engines index the page. */
  readonly indexable: boolean;
  /** Maps the `path` of each of the archive's outputs, such as a feed, to its URL. */
  readonly outputs: Record<string, string>;
  /** The page's absolute URL. Undefined unless the config has `siteUrl`. */
  readonly canonical: string | undefined;
  /** The latest day on which one of the archive's entries was posted or updated, such as "2019-03-09". */
  readonly lastmod: string | undefined;
  /** The page's language: the code in its `locale` parameter, or else the config's `locale`. */
  readonly locale: string;
  /** This archive in each language that has it. Empty if the URL has no `locale` parameter. */
  readonly translations: Translation[];
  /** The settings for a search script. Undefined unless the rule has `search`. */
  readonly search: Search | undefined;
  /** The files for filtering in the browser. Undefined unless the rule is `interactive`. */
  readonly interactive: Interactive | undefined;
}
