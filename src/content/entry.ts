import type { Rule } from "../config/rule.ts";
import type { TermFields } from "../config/types.ts";
import type { Data } from "../data.ts";
import type { Problems } from "../problems.ts";
import type { CollectionItem } from "../types.ts";
import type { FieldPlaces } from "./entry-fields.ts";
import type { Fields } from "./fields.ts";
import type { Languages } from "./languages.ts";
import type { Names } from "./names/names.ts";
import type { Origin } from "./origin.ts";
import type { Site } from "./site.ts";

/**
 * Something that a rule can list. `PageEntry` and `RecordEntry` make one from each kind of content, and `DerivedEntry`
 * adds a rule's computed keys, or stands for one variant.
 */
export interface Entry extends Origin {
  /**
   * An id that is unique among the site's entries, even if one file makes many pages: `products.njk#3`. The variants of
   * an entry share its id.
   */
  readonly id: string;
  /**
   * The page or record that this entry was made from, without computed keys or a variant's keys. A plain entry is its
   * own source.
   */
  readonly source: Entry;
  /** The object that the config's functions receive for this entry. */
  readonly item: CollectionItem;
  /** The object that templates receive. It differs from `item` only for a variant. */
  readonly templateItem: CollectionItem;
  readonly title: string;
  readonly link: string | undefined;
  readonly description: string | undefined;
  /**
   * The entry's language code, as the rule's pattern spells it. Undefined if the rule has no languages, or
   * does not have the entry's.
   */
  readonly language: string | undefined;
  readonly section: string | undefined;
  /** The entry's file, relative to the input folder. Empty for a record. */
  readonly path: string;
  /** The date that Eleventy gave the page. Undefined for a record. */
  readonly date?: Date;
  /** The raw value of the entry's title, description or similar field, which may not be a string. */
  written(name: keyof TermFields): unknown;
  /** The entry's own data, without what it inherits from the data cascade. */
  ownData(): Data;
  /** The texts or pieces of HTML that search indexes for the entry, in addition to its title. */
  texts(): unknown[];
  /** The rendered content of a page. Undefined for a record. */
  body(): unknown;
}

/** The helpers and settings that an entry uses to read its data. */
export interface EntryReader {
  readonly site: Site;
  readonly fields: Fields;
  readonly names: Names;
  readonly problems: Problems;
  readonly languages: Languages | undefined;
  /** The `fields` option of the rule or group, if it has one. */
  readonly fieldPlaces?: FieldPlaces;
}

/** An entry's language if the rule's base has the `locale` parameter, so that no archive mixes languages. */
export function baseLanguageOf({ language }: Entry, { languages }: Rule): string | undefined {
  return languages?.inBase ? language : undefined;
}

/** A page or a record itself, without computed keys or a variant's keys. */
export interface SourceEntry extends Entry {
  /** Reads the same page or record again, with some keys added or replaced. */
  withKeys(keys: Data): SourceEntry;
}
