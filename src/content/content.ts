import type { Config } from "../config/resolve.ts";
import { isList, isPlainObject, lazy, memoize, type Data } from "../data.ts";
import type { Slot } from "../pattern/parse.ts";
import type { Problems } from "../problems.ts";
import { byCodeUnit, nearestHint, show } from "../text.ts";
import type { CollectionItem } from "../types.ts";
import { compareText } from "./collate.ts";
import { Dates } from "./dates.ts";
import { locationOf, toEntry, type Entry, type Source } from "./entry.ts";
import { Fields } from "./fields.ts";
import { isLanguageFolder } from "./languages.ts";
import { Names } from "./names.ts";
import { readRecords } from "./records.ts";
import type { Site } from "./site.ts";
import {
  builtInSlug,
  createSlugify,
  inLanguage,
  markedNameKey,
  nameKey,
  unicodeSlug,
  type Slugify,
} from "./slug.ts";
import { warnOfUnreadFrontMatter } from "./unread-front-matter.ts";

export type HoldReason = "draft" | "disabled" | "unpublished" | "scheduled" | "expired";

/** A site's pages as entries, and the means to read them. */
export class Content {
  /** In file order, so that nothing depends on the order in which Eleventy found them. */
  readonly entries: readonly Entry[];
  readonly fields = new Fields();
  readonly dates: Dates;
  readonly names: Names;
  readonly slugify: Slugify;
  /** What two spellings of one name share. */
  readonly nameKey: (name: string) => string;
  readonly #byData = lazy(() => new Map(this.entries.map((entry) => [entry.data, entry])));

  constructor(
    readonly site: Site,
    readonly config: Config,
    readonly problems: Problems,
    /** For a rule with a `locale` parameter, which says what folders are languages. */
    private readonly languageSlot?: Slot,
  ) {
    this.dates = new Dates(this.fields, config, problems);
    this.names = new Names(site.globalData, problems);
    const { slugify, locale } = config;
    this.nameKey = slugify === "unicode" ? markedNameKey : inLanguage(locale, nameKey);
    if (slugify === undefined) this.slugify = memoize(inLanguage(locale, builtInSlug));
    else if (slugify === "unicode") this.slugify = memoize(unicodeSlug);
    else
      this.slugify = createSlugify(
        slugify === "eleventy" ? site.slugify : slugify,
        String(config.path.at("slugify")),
      );
    this.entries = site.items.map((item) => this.#adopt(item)).sort(byFile);
    for (const entry of this.entries) warnOfUnreadFrontMatter(entry, entry.item.rawInput, problems);
  }

  #adopt(item: CollectionItem): Entry {
    this.fields.learn(item.data);
    return toEntry(item, this.site.inputDir);
  }

  /** The entries of a collection, or of the whole site. */
  collection(name: string | undefined, place: string): readonly Entry[] {
    if (name === undefined || name === "all") return this.entries;
    const { collections } = this.site;
    const items = Object.hasOwn(collections, name) ? collections[name] : undefined;
    if (items === undefined) {
      this.problems.error(
        "A rule names a collection that does not exist.",
        `${place} is ${show(name)}${nearestHint(name, Object.keys(collections))}`,
        "Use a tag that some page has, or a name given to addCollection.",
      );
    } else if (!isList(items) || !items.every(isCollectionItem)) {
      this.problems.error(
        "A rule names a collection that is not a list of Eleventy's pages.",
        `${place}: ${show(name)} is ${show(items)}`,
        "Return items of the collection API from addCollection, such as getFilteredByGlob(...).",
      );
    } else {
      const entries = [...new Map(items.map((item) => [item.data, item])).values()].map((item) => {
        const known = this.#byData().get(item.data);
        // A collection may hand out its own copies of the items, and templates should get those.
        return known?.item === item ? known : this.#adopt(item);
      });
      return entries.sort(byFile);
    }
    return [];
  }

  /** The records of a list in global data. */
  records(source: string, place: string): readonly Entry[] {
    const records = readRecords(source, place, this.site.globalData, this.problems);
    for (const { data } of records) this.fields.learn(data);
    return records;
  }

  /** The value of a top-level key, as a name. */
  name(source: Source, key: string): string | undefined {
    const value = this.fields.get(source.data, key);
    return value === undefined ? undefined : this.names.read(value, source, key);
  }

  /** An entry's first folder, if that is a language. */
  languageFolder({ path }: Pick<Entry, "path">): string | undefined {
    const folder = this.languageSlot && path.slice(0, Math.max(0, path.indexOf("/")));
    return folder && isLanguageFolder(this.languageSlot, folder) ? folder : undefined;
  }

  /** An entry's path without its language's folder. */
  pathInLanguage(entry: Pick<Entry, "path">): string {
    const folder = this.languageFolder(entry);
    return folder === undefined ? entry.path : entry.path.slice(folder.length + 1);
  }

  /** `section`, else the first folder. A folder's index page, such as blog/index.md, is in no section. */
  section(entry: Entry): string | undefined {
    const named = this.name(entry, "section");
    const path = this.pathInLanguage(entry);
    const slash = path.indexOf("/");
    if (named !== undefined || slash === -1) return named;
    const isOwnIndex = path.includes("index.", slash) && locationOf(path).length === slash;
    return isOwnIndex ? undefined : path.slice(0, slash);
  }

  /** Why an entry is not live, if it is not. A site that filters by `published` means something else by it. */
  holdReason(entry: Entry, mindsPublished: boolean = true): HoldReason | undefined {
    if (this.config.status === "any") return undefined;
    const { now, showDrafts } = this.site;
    if (this.#flag(entry, "enabled") === false) return "disabled";
    // Other sites have a date under this key, so any other value is no mistake.
    if (mindsPublished && /^(false|no|off|0)$/i.test(String(this.fields.get(entry.data, "published"))))
      return "unpublished";
    if (!showDrafts && this.#flag(entry, "draft")) return "draft";
    const hasPostDate = this.fields.get(entry.data, "postDate") !== undefined;
    if (hasPostDate && (this.dates.posted(entry)?.time ?? now) > now) return "scheduled";
    if (this.dates.readable(entry, "publishDate").some(({ time }) => time > now)) return "scheduled";
    return this.dates.written(entry, "expiryDate").some(({ time }) => time <= now) ? "expired" : undefined;
  }

  #flag(source: Source, key: string): boolean | undefined {
    const written = this.name(source, key);
    if (written === undefined) return undefined;
    if (/^(true|yes|on|1)$/i.test(written)) return true;
    if (/^(false|no|off|0)$/i.test(written)) return false;
    this.problems.warn(
      "A value that should be true or false is neither, and was ignored.",
      `${source.file}: ${key}: ${show(written)}`,
      "Write true or false.",
    );
    return undefined;
  }

  compareText(a: string, b: string): number {
    return compareText(a, b, this.config.locale);
  }
}

function byFile(a: Entry, b: Entry): number {
  return byCodeUnit(a.file, b.file) || (a.item.pageNumber ?? 0) - (b.item.pageNumber ?? 0);
}

function isCollectionItem(value: unknown): value is CollectionItem {
  const candidate = value as Data | null | undefined;
  return typeof candidate?.inputPath === "string" && isPlainObject(candidate.data);
}
