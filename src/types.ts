/** Front matter and other data. Only the site knows its shape, so a config may read any key without a cast. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type EntryData = Record<string, any>;

/** The part of an Eleventy collection item that the plugin reads. Templates get the whole item. */
export interface CollectionItem {
  /** The entry's file, such as "./blog/kyoto.md". */
  inputPath: string;
  /** The file's name, with no date and no extension. */
  fileSlug: string;
  /** The entry's own page, or false if it has none. */
  url: string | false;
  /** Eleventy's date for the page, which is the file's own time where none is written. */
  date: Date;
  /** The front matter, after the data cascade. */
  data: EntryData;
  /** The file's text below its front matter. */
  rawInput?: unknown;
  /** The rendered body, without its layout. It is ready only while templates render. */
  content?: string;
  /** Which page of a pagination this is, from 0. Missing on other pages. */
  pageNumber?: number;
}

/** A category, a tag or a related entry. Prints as its title. */
export interface Term {
  /** Its name in a URL. */
  readonly slug: string;
  /** Its name for a reader. */
  readonly title: string;
  /** The term's own page, if it has one. */
  readonly url: string | undefined;
  /** The front matter or config keys that declare it. Empty for a term that only entries name. */
  readonly data: EntryData;
  /** The rendered body of its file. Undefined if it has none. */
  readonly content: string | undefined;
  /** The term above it, if any. */
  readonly parent: Term | undefined;
  /** The terms above it, from the root down to the parent. */
  readonly ancestors: readonly Term[];
  /** The terms just below it. */
  readonly children: readonly Term[];
}

/** One value that a visitor can pick or drop. */
export interface Facet {
  /** Its text in a URL. */
  readonly value: string;
  /** Its name for a reader. */
  readonly title: string;
  /** The number of entries at `url`, or on this archive if the value is active. */
  readonly count: number;
  /** How many entries have the value, of those that the other parameters select. Under `match: "all"`, of this archive's. */
  readonly matches: number;
  /** The page that picks the value, or drops it if it is active. */
  readonly url: string;
  /** Whether this page's URL has the value. */
  readonly active: boolean;
  /** How deep it stands in a tree of terms, from 0. */
  readonly depth: number;
}

/** Parameter name → its values that lead to a page. */
export type Facets = Record<string, Facet[]>;

/** One value in a page's URL. */
export interface ActiveValue {
  /** The name of its parameter. */
  readonly name: string;
  /** Its text in the URL. */
  readonly value: string;
  /** Its name for a reader, with its facet's heading where it means nothing alone: "Price: 50–100". */
  readonly title: string;
  /** The page without this value. Undefined if there is none, as for a parameter of the base. */
  readonly removeUrl: string | undefined;
}

/** Where a page stands among the numbered pages of its archive. */
export interface Pagination {
  /** This page's number, from 1. */
  readonly number: number;
  /** How many pages the archive has. */
  readonly count: number;
  /** The URL of the page before. Undefined on the first. */
  readonly previous: string | undefined;
  /** The URL of the page after. Undefined on the last. */
  readonly next: string | undefined;
  /** The URL of the first page. */
  readonly first: string;
  /** The URL of the last page. */
  readonly last: string;
  /** Every page with its number and URL, and whether it is this one. */
  readonly pages: { number: number; url: string; current: boolean }[];
}

/** Where an entry stands in an archive. */
export interface Neighbors {
  /** The entry before it in the archive's order. Undefined for the first. */
  readonly previous: CollectionItem | undefined;
  /** The entry after it. Undefined for the last. */
  readonly next: CollectionItem | undefined;
  /** Its place, from 1. */
  readonly position: number;
  /** How many entries the archive has. */
  readonly total: number;
}

/** One archive in one language. */
export interface Translation {
  /** The language's code. */
  readonly locale: string;
  /** The archive's first page in that language. */
  readonly url: string;
  /** Whether it is this page's language. */
  readonly active: boolean;
}

/** What a script needs to search within a page's filters. */
export interface Search {
  /** The URL of the folder of the Pagefind index, without `pathPrefix`. */
  readonly bundle: string;
  /** The page's values, as the `filters` of `pagefind.search`. */
  readonly filters: Record<string, string | string[] | { any: string[] }>;
}

/** The files with which a browser answers any combination of filters. No URL has `pathPrefix`. */
export interface Interactive {
  /** The URL of the index of this page's base. */
  readonly index: string;
  /** The URL of the module that exports `openIndex`. */
  readonly module: string;
  /** The URL of the built-in template's script. */
  readonly script: string;
}

/** The `router` variable of a page. */
export interface Router<Params = EntryData> {
  /** The name of the page's rule. */
  readonly name: string;
  /** This page's URL, without `pathPrefix`. */
  readonly url: string;
  /** The heading, such as "Blog · 2019 · Asia". */
  readonly title: string;
  /** The `description` of the one term that the archive is about, if it has one. */
  readonly description: string | undefined;
  /** The number of entries on all of the archive's numbered pages. */
  readonly total: number;
  /** Parameter name → its value, such as a term, for each parameter in the URL. */
  readonly params: Params;
  /** Parameter name → its text in the URL. */
  readonly rawParams: Record<string, string>;
  /** Each value in the URL but the order, with a link that drops it. */
  readonly active: ActiveValue[];
  /** For each parameter, the values that lead from here to a page. */
  readonly facets: Facets;
  /** The archive's numbered pages. */
  readonly pagination: Pagination;
  /** Whether the rule's `index` lets search engines index the page. */
  readonly indexable: boolean;
  /** The `path` of each of the archive's outputs → its URL. */
  readonly outputs: Record<string, string>;
  /** The page's full address. Undefined unless the config has `siteUrl`. */
  readonly canonical: string | undefined;
  /** The newest day on which one of the archive's entries was posted or updated, such as "2019-03-09". */
  readonly lastmod: string | undefined;
  /** The page's language: the code in its `locale` parameter, or else the config's `locale`. */
  readonly locale: string;
  /** The same archive in each language that has it. Empty without a `locale` parameter. */
  readonly translations: Translation[];
  /** Undefined unless the rule has `search`. */
  readonly search: Search | undefined;
  /** Undefined unless the rule is `interactive`. */
  readonly interactive: Interactive | undefined;
}
