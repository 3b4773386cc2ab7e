/** The part of an Eleventy collection item that the plugin reads. Templates get the whole item. */
export interface CollectionItem {
  inputPath: string;
  fileSlug: string;
  url: string | false;
  date: Date;
  data: Record<string, unknown>;
  rawInput?: unknown;
  /** Set on pages made by pagination. */
  pageNumber?: number;
}

/** A category, a tag or a related entry. Prints as its title. */
export interface Term {
  readonly slug: string;
  readonly title: string;
  /** The term's own page, if it has one. */
  readonly url: string | undefined;
  readonly data: Record<string, unknown>;
  readonly parent: Term | undefined;
  /** From the root down to the parent. */
  readonly ancestors: readonly Term[];
  readonly children: readonly Term[];
}

export interface Facet {
  readonly value: string;
  readonly title: string;
  readonly count: number;
  /** Picks the value, or drops it if it is active. */
  readonly url: string;
  readonly active: boolean;
  readonly depth: number;
}

export type Facets = Record<string, Facet[]>;

export interface ActiveValue {
  readonly name: string;
  readonly value: string;
  readonly title: string;
  /** Undefined when no page lacks this value, as with a parameter of the base pattern. */
  readonly removeUrl: string | undefined;
}

export interface Pagination {
  readonly number: number;
  readonly count: number;
  readonly previous: string | undefined;
  readonly next: string | undefined;
  readonly first: string;
  readonly last: string;
  readonly pages: { number: number; url: string; current: boolean }[];
}

/** The `router` variable of a page. */
export interface Router {
  readonly name: string;
  readonly url: string;
  readonly title: string;
  readonly total: number;
  readonly params: Record<string, unknown>;
  readonly rawParams: Record<string, string>;
  readonly active: ActiveValue[];
  readonly facets: Facets;
  readonly pagination: Pagination;
  readonly indexable: boolean;
  readonly outputs: Record<string, string>;
  /** The page's full address, when the config has `sitemap.base`. */
  readonly canonical: string | undefined;
  readonly locale: string;
}
