import type { DeclaredLanguages } from "../config/languages.ts";
import type { Config, Rule } from "../config/rule.ts";
import { isList, isPlainObject, memoize, type Data } from "../data.ts";
import type { Problems } from "../problems.ts";
import { nearestHint, show } from "../text.ts";
import type { CollectionItem } from "../types.ts";
import { Dates } from "./dates/dates.ts";
import type { EntryReader, SourceEntry } from "./entry.ts";
import { Fields } from "./fields.ts";
import { warnOfUnreadFrontMatter } from "./files/unread-front-matter.ts";
import { Languages } from "./languages.ts";
import { Names } from "./names/names.ts";
import { slugRules, type Slugify } from "./names/slug.ts";
import { byFile, PageEntry } from "./page-entry.ts";
import { RecordEntry } from "./record-entry.ts";
import { readRecords } from "./records.ts";
import type { Site } from "./site.ts";

/** A site's content, with the helpers that read its fields, dates and names. */
export class Content {
  readonly fields = new Fields();
  readonly dates: Dates;
  readonly names: Names;
  readonly slugify: Slugify;
  /**
   * A comparison key that is equal for two spellings of one name, such as "Street food" and "street-food".
   */
  readonly nameKey: (name: string) => string;
  /** The site's pages as entries, read as for a rule that has no languages. */
  readonly entries: readonly PageEntry[];

  constructor(
    readonly site: Site,
    readonly config: Config,
    readonly problems: Problems,
  ) {
    this.dates = new Dates(this.fields, config, problems);
    this.names = new Names(this.fields, site.globalData, problems);
    ({ slugify: this.slugify, nameKey: this.nameKey } = slugRules(config, site.slugify));
    this.entries = this.pages(this.readerOf(undefined));
    for (const entry of this.entries) warnOfUnreadFrontMatter(entry, entry.item.rawInput, problems);
  }

  /**
   * The entry reader for a rule's languages. Languages change how a page is read: `fr/blog/a.md` is in the
   * section `blog` for a rule with languages, and in the section `fr` for any other rule.
   */
  readonly readerOf = memoize((declared: DeclaredLanguages | undefined): EntryReader => {
    const { site, fields, names, config, problems } = this;
    return {
      site,
      fields,
      names,
      problems,
      languages: declared && new Languages(declared, site, fields, config.locale),
    };
  });

  /**
   * The site's pages as entries, sorted by file so that nothing depends on the order in which Eleventy found
   * them.
   */
  readonly pages = memoize((reader: EntryReader): readonly PageEntry[] =>
    this.site.items.map((item) => new PageEntry(item, reader)).sort(byFile),
  );

  /** Every entry of a rule's source or collection, before any filter narrows them. */
  readonly entriesOf = memoize(
    ({ source, collection, fields, languages, path }: Rule): readonly SourceEntry[] => {
      const sharedReader = this.readerOf(languages);
      const reader = fields
        ? { ...sharedReader, fieldPlaces: { places: fields, path: path.at("fields") } }
        : sharedReader;
      if (source !== undefined) return this.records(source, String(path.at("source")), reader);
      if (collection === undefined || collection === "all") return this.pages(reader);
      return this.#collection(collection, String(path.at("collection")))
        .map((item) => new PageEntry(item, reader))
        .sort(byFile);
    },
  );

  /**
   * The records of a `source` as entries. With `allowsBareNames`, a string or number counts as a record's
   * title.
   */
  records(source: string, place: string, reader: EntryReader, allowsBareNames?: boolean): SourceEntry[] {
    const records = readRecords(source, place, this.site, this.problems, allowsBareNames);
    return records.map(({ data, file }) => new RecordEntry(data, file, reader));
  }

  /**
   * The pages of an Eleventy collection, without duplicates. Reports an error if it is missing or invalid.
   */
  #collection(name: string, place: string): CollectionItem[] {
    const { collections } = this.site;
    const items = Object.hasOwn(collections, name) ? collections[name] : undefined;
    if (isList(items) && items.every(isCollectionItem))
      return [...new Map(items.map((item) => [item.data, item])).values()];
    if (items === undefined) {
      this.problems.error(
        "A rule names a collection that does not exist.",
        `${place} is ${show(name)}${nearestHint(name, Object.keys(collections))}`,
        "Use a tag that some page has, or a name given to addCollection.",
      );
    } else {
      this.problems.error(
        "A rule names a collection that is not a list of Eleventy's pages.",
        `${place}: ${show(name)} is ${show(items)}`,
        "Return items of the collection API from addCollection, such as getFilteredByGlob(...).",
      );
    }
    return [];
  }
}

function isCollectionItem(value: unknown): value is CollectionItem {
  const candidate = value as Data | null | undefined;
  return typeof candidate?.inputPath === "string" && isPlainObject(candidate.data);
}
