// The files that a build writes for the browser. The build and the engine share this one description of them.
import type { ScriptWords } from "../built-in/words.ts";
import type { Parents } from "../common/facet-order.ts";
import type { Paging } from "../common/pages.ts";
import type { Quantity } from "../common/titles.ts";
import type { Plural } from "../common/words.ts";
import type { ActiveValue, Search } from "../types.ts";

/**
 * The version of the index's format. An open tab can outlive a deploy, so an engine refuses any other
 * version.
 */
export const INDEX_VERSION = 2;
/**
 * The text that separates the cards in a card file. It is a `<template>`, because that is valid inside any list or
 * table.
 */
export const CARD_SEPARATOR = "<template>router-card</template>";
/** Finds `CARD_SEPARATOR` whatever a formatter or a minifier has done to the spaces in it. */
export const CARD_SEPARATORS = /<template\s*>\s*router-card\s*<\/template\s*>/;
/** Matches the placeholder for a duplicate card in a card file: `<template>3</template>` means "the same as card 3". */
export const REPEATED_CARD = /^\s*<template\s*>\s*(\d+)/;
/** The text that marks where a card file has its `Frame`, which follows as percent-encoded JSON. */
export const FRAME_MARK = "router-frame:";
/** The name of the `SearchIds` file, which is written beside a Pagefind index. */
export const SEARCH_IDS = "router-ids.json";

/**
 * A parameter outside the base. A value is identified by its position in `values`. A row is an entry or one of its
 * variants, and is identified by its position in the index.
 */
export interface IndexedParameter {
  readonly name: string;
  /** The heading of the parameter's facet. */
  readonly title: string;
  /** How several picked values combine. Undefined for a filter that takes one value. */
  readonly match?: "any" | "all";
  /** Set for `facetOrder: "count"`, to the values that come last whatever their counts. */
  readonly lastByCount?: readonly number[];
  /**
   * The most values of this parameter that the URL of one router page holds: 2 if there is a page such as
   * /blog/food,rail/ and none with three. A state that picks more values cannot have a page.
   */
  readonly mostOnPage: number;
  /** Each value's text in a URL, in the order of the facet. */
  readonly values: readonly string[];
  readonly titles: readonly string[];
  /** A value's title outside its facet, such as "Price: 10–50", where that differs from `titles`. */
  readonly alone: Readonly<Record<number, string>>;
  /** The nearest ancestor of each value, among the values in this index. */
  readonly parents: Parents;
  readonly depths: readonly number[];
  /** Alternative spellings and aliases, each with the value that it means. */
  readonly otherNames: readonly (readonly [string, number])[];
  /** Every distinct list of values that a row has. */
  readonly sets: readonly (readonly number[])[];
  /** Each row's position in `sets`, encoded by `pack`. */
  readonly column: string;
  readonly range?: {
    /**
     * For each list of values in `sets`, the amounts, such as prices, of the rows that have that list. Bounds that a
     * visitor types are tested against these amounts.
     */
    readonly amounts: readonly (readonly Quantity[])[];
    readonly format?: Intl.NumberFormatOptions;
    /**
     * Whether the ranges' titles are bare numbers, such as "10–50". In a chip or a heading they then get the facet's
     * name.
     */
    readonly isBare: boolean;
  };
  /**
   * For a sort parameter, one string for each of its values, such as "cheapest". The string holds every row's sort
   * key in that order, encoded by `pack`. Rows with equal keys keep their order in the index.
   */
  readonly orders?: readonly string[];
  /** For a sort parameter, the `aria-sort` of each value: "ascending", "descending" or "other". */
  readonly directions?: readonly string[];
}

/** Date parameters, such as a year and a month, that must both match the same day of an entry. */
export interface LinkedDates {
  readonly parameters: readonly number[];
  /**
   * For each row whose dates differ in these parameters: each of its days, with the values that each parameter has on
   * that day.
   */
  readonly days: Readonly<Record<number, readonly (readonly (readonly number[])[])[]>>;
}

/** Everything that the browser knows about one base archive. No URL in it has `pathPrefix`. */
export interface IndexFile extends Paging {
  readonly version: number;
  /** The URL of this index file, from which the engine works out the site's root. */
  readonly url: string;
  readonly locale: string;
  readonly words: ScriptWords;
  readonly facetLimit: number;
  /** The number of entries on a page, or 0 for no limit. */
  readonly perPage: number;
  readonly rowCount: number;
  /** Set if the rule has variants. The rows of an entry are then next to each other. */
  readonly variants?: {
    /** For each row, 1 if it belongs to the same entry as the row before, or else 0. Encoded by `pack`. */
    readonly continues: string;
    /** Each row's sort key in the rule's default order, which its `orderBy` sets. Encoded by `pack`. */
    readonly order: string;
  };
  readonly base: {
    readonly folder: string;
    /** The text that every heading starts with. */
    readonly title: string;
    readonly active: readonly ActiveValue[];
    /** The URL of the site's own page that stands in for the base, if there is one. */
    readonly standIn?: string;
    /** If the base URL itself picks a sort order, the rows' sort keys in that order, encoded by `pack`. */
    readonly order?: string;
  };
  readonly parameters: readonly IndexedParameter[];
  readonly linkedDates: readonly LinkedDates[];
  /**
   * The archives that have pages. Maps each one's folder below the base, such as "in:red/", to its picked values as
   * `keyOf` spells them.
   */
  readonly archives: Readonly<Record<string, string>>;
  readonly hasEmptyPages: boolean;
  /** Headings by page URL, for the pages whose heading is not just their values' titles in order. */
  readonly headings: Readonly<Record<string, string>>;
  /** The URLs of the pages that have a term's description or body. */
  readonly intros: readonly string[];
  readonly cards: {
    /**
     * The position of each row's card among all of the rule's cards, as the difference from the previous
     * row's. Encoded by `pack`.
     */
    readonly steps: string;
    /** The number of cards in each file but the last. */
    readonly inFile: number;
    /** The URL of each card file, by the file's number. */
    readonly files: Readonly<Record<number, string>>;
  };
  readonly search?: {
    /** The URL of the module that answers searches. It is loaded when a visitor first turns to the search box. */
    readonly script: string;
    /** The URL of the folder that holds the search index. */
    readonly bundle: string;
    /** The name of the search index's first file, which is loaded along with the script. */
    readonly head: string;
    /** A hash of the entries. The search index has one too, and if the two differ, they come from different builds. */
    readonly edition: string;
  };
}

/**
 * Where a page prints its title, so that the browser can update it. Each text is split at the title, so "Jo's Shop –
 * {{ title }}" is `["Jo's Shop – ", ""]`.
 */
export interface Frame {
  /**
   * The text of `<title>`, split at the page's title. Undefined if the layout does not print the page's title there.
   */
  readonly title?: readonly string[];
  /** The headings that print the page's title: each one's tag name, and its text split at the title. */
  readonly headings: readonly (readonly [tag: string, parts: readonly string[]])[];
  /** Whether the built-in list has put an element of its own around each card, such as `<li>`. */
  readonly isWrapped: boolean;
}

/** The result of a search. */
export interface Found {
  /** The rows that match, best first. */
  readonly rows: readonly number[];
  /** The query that was used in place of the visitor's, if a word of it was corrected. */
  readonly corrected?: string;
}

/**
 * The function that a search script exports, which returns a function that answers queries and rejects if a file is
 * missing or outdated. `bundle` is the full address of the search index's folder, and `head` is the content of that
 * index's first file. `places` gives, for each row of `file`, the position of its card among all of the rule's cards.
 */
export type OpenSearch = (
  bundle: string,
  head: unknown,
  file: IndexFile,
  places: Int32Array,
) => (query: string) => Promise<Found>;

/** Pagefind's id for each card. The list is valid only for an index with the same `edition`. */
export interface SearchIds {
  readonly edition: string;
  readonly ids: readonly string[];
}

// `pack` uses the characters from "#" to "[" as digits, because JSON does not escape them.
const [ZERO, RADIX] = [35, 57];

/**
 * Encodes whole numbers as text in base 57. The lowest digits of all numbers come first, then the next
 * digits, because that compresses better.
 */
export function pack(numbers: readonly number[]): string {
  const largest = numbers.reduce((a, b) => Math.max(a, b), 0);
  let text = "";
  for (let unit = 1; unit <= largest; unit *= RADIX)
    for (const number of numbers) text += String.fromCharCode(ZERO + (Math.floor(number / unit) % RADIX));
  return text;
}

export function unpack(text: string, length: number): Int32Array {
  const numbers = new Int32Array(length);
  for (let start = 0, unit = 1; start < text.length; start += length, unit *= RADIX)
    for (let position = 0; position < length; position++)
      numbers[position]! += (text.charCodeAt(start + position) - ZERO) * unit;
  return numbers;
}

/** The position of each row's card among all of the rule's cards, indexed by row. */
export function placesOf({ cards, rowCount }: IndexFile): Int32Array {
  const places = unpack(cards.steps, rowCount);
  for (let row = 1; row < places.length; row++) places[row]! += places[row - 1]!;
  return places;
}

/** The JSON in the `data-router` attribute of the built-in page. No URL in it has `pathPrefix`. */
export interface PageSettings {
  /** The site's `pathPrefix`, with no closing slash. */
  readonly prefix: string;
  readonly index: string;
  readonly url: string;
  /** The message for an index that cannot be loaded. */
  readonly failed: string;
}

/** The JSON in the `data-search` attribute of the search form, on a rule that is not interactive. */
export interface SearchSettings extends Search {
  readonly language: string;
  readonly words: { readonly results: Plural; readonly searchFailed: string };
}
