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

/** Something that a rule can list. `PageEntry` and `RecordEntry` make one from each kind of content. */
export interface Entry extends Origin {
  /** Its own among the site's entries, even where one file makes many: `products.njk#3`. */
  readonly id: string;
  /** What templates and the config's functions get. */
  readonly item: CollectionItem;
  readonly title: string;
  readonly link: string | undefined;
  readonly description: string | undefined;
  /** As the rule's pattern spells it. Undefined if the rule has no languages, or lacks this one. */
  readonly language: string | undefined;
  readonly section: string | undefined;
  /** Its file, from the input folder. Empty for a record. */
  readonly path: string;
  /** What Eleventy made of its `date`, if Eleventy read that. */
  readonly date?: Date;
  /** Its title, description or the like as it was written, which may be no text. */
  written(name: keyof TermFields): unknown;
  /** What it says itself, without what it inherits. */
  ownData(): Data;
  /** The texts, or pieces of HTML, that a search box finds it by, beside its title. */
  texts(): unknown[];
}

/** What an entry needs to read itself. */
export interface EntryReader {
  readonly site: Site;
  readonly fields: Fields;
  readonly names: Names;
  readonly problems: Problems;
  readonly languages: Languages | undefined;
  readonly own?: FieldPlaces;
}

/** An entry's language, where the rule has its archives apart by language. */
export function baseLanguageOf({ language }: Entry, { languages }: Rule): string | undefined {
  return languages?.inBase ? language : undefined;
}
