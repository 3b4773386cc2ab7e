// The values of options that no schema can describe: functions, and shapes that refer to themselves.
import type { CollectionItem } from "../types.ts";

/** A value as it is written in front matter. */
export type Name = string | number | boolean;

/** Sort keys such as "featured desc, title" or "-date", or a function that compares two entries. */
export type Order = string | ((a: CollectionItem, b: CollectionItem) => number);

/**
 * Says how to read one field of an entry, such as its title: by a key, by a dotted path, or with a function that
 * returns the value.
 */
export type FieldPlace = string | ((item: CollectionItem) => unknown);

/** Where a rule finds variants: in a list under a key of each entry, or in records that share a value. */
export type Variants =
  | string
  | {
      /** A key, dotted path or function, such as "productId". Records with the same value are variants of one entry. */
      by: FieldPlace;
    };

/** The options of the built-in search. */
export interface SearchOptions {
  /**
   * The keys or dotted paths to search, the most important first. "body" is a page's rendered content. Default: the
   * title, and then all of an entry's other texts.
   */
  fields?: readonly string[];
}

/** What a site's own filter may return for an entry. Null and undefined file the entry under nothing. */
export type FiledUnder = Name | { slug: string; title?: string } | null | undefined;

/** A site's own filter type. */
export interface FilterDefinition<Options = Record<string, unknown>> {
  /** Returns the names, or `{ slug, title }` objects, under which one item is filed. */
  values(item: CollectionItem, options: Options): FiledUnder | readonly FiledUnder[];
}

/** A term: its name, or an object with a `slug` or a `title`. Any further keys go into the term's `data`. */
export type TermConfig =
  | Name
  | { slug?: Name; title?: Name; parent?: Name; children?: readonly TermConfig[]; [data: string]: unknown };
