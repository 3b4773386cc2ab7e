// The files that a build writes for the browser. The build and the engine share this one description of them.
import type { ScriptWords } from "../built-in/words.ts";
import type { Parents } from "../common/facet-order.ts";
import type { Paging } from "../common/pages.ts";
import type { Plural } from "../common/words.ts";
import type { ActiveValue, Search } from "../types.ts";

/** A tab can outlive a deploy, so an engine refuses an index of another version. */
export const INDEX_VERSION = 1;
export const CARDS_IN_FILE = 50;
export const CARD_TAG = "router-card";
/** Beside a Pagefind index, the file of `SearchIds`. */
export const SEARCH_IDS = "router-ids.json";

/** A parameter outside the base. A value is known by its place in `values`, and an entry by its rank in the base. */
export interface IndexedParameter {
  readonly name: string;
  /** The heading of its facet. */
  readonly title: string;
  /** Set for a plural filter. */
  readonly match?: "any" | "all";
  readonly isByCount?: boolean;
  /** The most of its values that one page has. */
  readonly mostOnPage: number;
  /** Their texts in a URL, in the order of the facet. */
  readonly values: readonly string[];
  readonly titles: readonly string[];
  /** Value → its title alone, where that is another. */
  readonly alone: Readonly<Record<number, string>>;
  /** The nearest value above each that the index has. */
  readonly parents: Parents;
  readonly depths: readonly number[];
  /** Other spellings and old names, each with its value. */
  readonly otherNames: readonly (readonly [string, number])[];
  /** Each list of values that some entry has. */
  readonly sets: readonly (readonly number[])[];
  /** Packed: each entry's place in `sets`. */
  readonly column: string;
  readonly range?: {
    /** The numbers of the entries of each set. */
    readonly amounts: readonly (readonly number[])[];
    readonly format?: Intl.NumberFormatOptions;
    /** Whether a title takes the facet's heading where it stands alone. */
    readonly isBare: boolean;
  };
  /** Set for a sort. For each value, packed: a number for each entry to sort by. Ties go by rank. */
  readonly orders?: readonly string[];
}

/** Date parameters that must hold on one and the same day. */
export interface LinkedDates {
  readonly parameters: readonly number[];
  /** Entry → each of its days → the values of each parameter then. It has only entries whose days differ in them. */
  readonly days: Readonly<Record<number, readonly (readonly (readonly number[])[])[]>>;
}

/** All that the browser knows of one base archive. Its URLs have no `pathPrefix`. */
export interface IndexFile extends Paging {
  readonly version: number;
  /** Its own URL. */
  readonly url: string;
  readonly locale: string;
  readonly words: ScriptWords;
  readonly facetLimit: number;
  /** Zero for no limit. */
  readonly perPage: number;
  readonly total: number;
  readonly base: {
    readonly folder: string;
    /** What each heading starts with. */
    readonly title: string;
    readonly active: readonly ActiveValue[];
    /** The site's own page for it, if there is one. */
    readonly standIn?: string;
    /** Set where the base has the sort, as one of a parameter's `orders`. */
    readonly order?: string;
  };
  readonly parameters: readonly IndexedParameter[];
  readonly linkedDates: readonly LinkedDates[];
  /** The folder of each archive that has pages, from the base's → the key of its selection. */
  readonly archives: Readonly<Record<string, string>>;
  readonly hasEmptyPages: boolean;
  /** Page URL → its heading, where that is not made of its values' titles in order. */
  readonly headings: Readonly<Record<string, string>>;
  /** The URLs of the pages that have a term's description or body. */
  readonly intros: readonly string[];
  readonly cards: {
    /** Packed: from each entry's card to the next one's, how far it is among all of the rule's cards. */
    readonly steps: string;
    /** The number of a card file → its URL. */
    readonly files: Readonly<Record<number, string>>;
  };
  readonly search?: { readonly bundle: string; readonly edition: string };
}

/** Pagefind's id for each card. It fits an index of the same `edition`. */
export interface SearchIds {
  readonly edition: string;
  readonly ids: readonly string[];
}

// The characters from "#" to "[" need no escape in JSON.
const [ZERO, RADIX] = [35, 57];

/** Whole numbers as text. All first digits come before all second ones, which compresses better. */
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
    for (let at = 0; at < length; at++) numbers[at]! += (text.charCodeAt(start + at) - ZERO) * unit;
  return numbers;
}

/** In `data-router` on a page's `.router` element. No URL has the prefix. */
export interface PageSettings {
  /** The site's `pathPrefix`, with no closing slash. */
  readonly prefix: string;
  readonly index: string;
  readonly url: string;
  readonly title: string;
  /** The words for an index that cannot be loaded. */
  readonly failed: string;
}

/** In `data-search` on the search form of a rule that is not interactive. */
export interface SearchSettings extends Search {
  readonly language: string;
  readonly words: { readonly results: Plural; readonly searchFailed: string };
}
