import { posix } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { TermFields } from "../config/types.ts";
import { overlay, toList, type Data } from "../data.ts";
import { isBuildKey } from "../eleventy-keys.ts";
import { locationOf, withoutDotSlash, withoutFolder } from "../paths.ts";
import { byCodeUnit } from "../text.ts";
import type { CollectionItem } from "../types.ts";
import { asLink, asText, readField } from "./entry-fields.ts";
import type { Entry, EntryReader, SourceEntry } from "./entry.ts";
import {
  frontMatterOf,
  rawFrontMatter,
  readSourceText,
  scriptFrontMatter,
  tagsInScript,
} from "./files/front-matter.ts";

/** A page of the site, or the file of a term, as an entry. */
export class PageEntry implements SourceEntry {
  readonly data: Data;
  readonly file: string;
  readonly path: string;
  readonly language: string | undefined;

  constructor(
    readonly item: CollectionItem,
    private readonly reader: EntryReader,
    inputDir: string = reader.site.inputDir,
  ) {
    const { inputPath } = item;
    const isInside = inputDir.endsWith("/") && inputPath.startsWith(inputDir);
    this.data = item.data;
    this.file = withoutDotSlash(inputPath);
    this.path = isInside ? inputPath.slice(inputDir.length) : posix.relative(inputDir, inputPath);
    reader.fields.learn(item.data);
    this.language = reader.languages?.languageOf(this, this.languageFolder);
  }

  get id(): string {
    return this.item.pageNumber ? `${this.file}#${this.item.pageNumber}` : this.file;
  }

  get source(): Entry {
    return this;
  }

  get templateItem(): CollectionItem {
    return this.item;
  }

  withKeys(keys: Data): SourceEntry {
    const data = overlay(this.data, this.reader.fields.replacing(this.data, keys));
    return new PageEntry(overlay(this.item, { data }), this.reader);
  }

  written(name: keyof TermFields): unknown {
    const { fieldPlaces, fields } = this.reader;
    if (fieldPlaces?.places[name]) return readField(this.item, this.file, name, fieldPlaces, fields);
    return name === "url" ? undefined : fields.get(this.data, name);
  }

  get title(): string {
    return asText(this.written("title")) ?? (this.item.fileSlug || this.item.url || this.file);
  }

  get link(): string | undefined {
    return asLink(this.written("url")) ?? (this.item.url || undefined);
  }

  get description(): string | undefined {
    return asText(this.written("description"));
  }

  get date(): Date {
    return this.item.date;
  }

  get languageFolder(): string | undefined {
    return this.reader.languages?.folderIn(this.path);
  }

  /**
   * The entry's `section` key, or else its first folder apart from a language folder. A folder's index page,
   * such as blog/index.md, is in no section.
   */
  get section(): string | undefined {
    const explicitSection = this.reader.names.under(this, "section");
    const path = withoutFolder(this.path, this.languageFolder);
    const slash = path.indexOf("/");
    if (explicitSection !== undefined || slash === -1) return explicitSection;
    const isOwnIndex = path.includes("index.", slash) && locationOf(path).length === slash;
    return isOwnIndex ? undefined : path.slice(0, slash);
  }

  /**
   * The page's own front matter. If that cannot be parsed, or JavaScript or a pagination generates the page,
   * the fallback is all of its data that differs from global data.
   */
  ownData(): Data {
    const { data, file, reader } = this;
    const text = readSourceText(file);
    const isGenerated =
      !text || "pagination" in data || /\.[cm]?[jt]s$/.test(file) || scriptFrontMatter(text) !== undefined;
    const frontMatter = isGenerated ? undefined : frontMatterOf(text);
    // Front matter in a custom format, such as TOML, comes out empty here, so it needs the fallback too.
    const isParsed =
      frontMatter && (Object.keys(frontMatter).length > 0 || !/^\ufeff?(---\w|\+\+\+)/.test(text));
    const ownPairs = Object.entries(isParsed ? frontMatter : data).filter(([key, value]) => {
      if (isBuildKey(key)) return false;
      return isParsed || !isDeepStrictEqual(value, reader.site.globalData[key]);
    });
    return Object.fromEntries(ownPairs);
  }

  texts(): unknown[] {
    return [this.description, this.body()];
  }

  body(): unknown {
    try {
      return this.item.content;
    } catch {
      // Eleventy throws for the content of a page that an incremental build has not rendered.
      return this.item.rawInput;
    }
  }

  /**
   * Reads `tags` again from the file, because Eleventy splits them at commas and converts each to a string:
   * `[[a, b]]` becomes `["a,b"]`.
   */
  tagsAsWritten(tags: readonly unknown[]): readonly unknown[] {
    const text = readSourceText(this.file);
    const script = /\.[cm]?[jt]s$/.test(this.file) ? text : scriptFrontMatter(text);
    const written = script === undefined ? (rawFrontMatter(text).tags ?? []) : tagsInScript(script);
    if (written === undefined) {
      this.reader.problems.warn(
        "computed-tags",
        "Eleventy has flattened an entry's tags, and their code does not show how they were nested or separated.",
        this.file,
        'Write the tags as literal strings and lists, or put them under another key that the filter\'s "field" names.',
      );
      return tags.map((tag) => [tag]);
    }
    const ownTags =
      typeof written === "string" ? written.split(",").map((tag) => tag.trim()) : toList(written).map(String);
    const inheritedTags = tags.filter((tag) => !ownTags.includes(String(tag)));
    return [...inheritedTags.map((tag) => [tag]), written];
  }
}

export function byFile(a: Entry, b: Entry): number {
  return byCodeUnit(a.file, b.file) || (a.item.pageNumber ?? 0) - (b.item.pageNumber ?? 0);
}
