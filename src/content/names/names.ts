import { memoize, toList, type Data } from "../../data.ts";
import type { Problems } from "../../problems.ts";
import type { Fields } from "../fields.ts";
import { rawFrontMatter, readSourceText } from "../files/front-matter.ts";
import { placeOf, type Origin } from "../origin.ts";
import { decodeText, unwrapName, unwrapPath } from "./clean-name.ts";
import { GlobalRecords } from "./global-records.ts";
import { isTooLongForSlug } from "./slug.ts";

/** Turns front matter values into names, and warns of those that cannot be one. */
export class Names {
  readonly #decode = memoize(decodeText);
  readonly #unwrap = memoize((text: string) => unwrapName(text).name);
  readonly #unwrapPath = memoize((separator: string) =>
    memoize((text: string) => unwrapPath(text, separator)),
  );
  readonly #globalRecords: GlobalRecords;

  constructor(
    private readonly fields: Fields,
    globalData: Data,
    private readonly problems: Problems,
  ) {
    this.#globalRecords = new GlobalRecords(globalData, problems);
  }

  /** Reads the value of a top-level key as a name. */
  under(origin: Origin, key: string): string | undefined {
    const value = this.fields.get(origin.data, key);
    return value === undefined ? undefined : this.read(value, origin, key);
  }

  read(value: unknown, origin: Origin, key: string): string | undefined {
    if (typeof value === "number" || typeof value === "boolean") return String(value);
    if (value instanceof Date && !Number.isNaN(value.getTime()))
      return value.toISOString().replace("T00:00:00.000Z", "");
    // Eleventy converts every tag to a string, so an empty item becomes "null" and an object "[object
    // Object]".
    if (key === "tags" && value === "null" && hasEmptyTag(origin)) return undefined;
    if (typeof value !== "string" || value === "[object Object]") {
      if (this.#globalRecords.includes(value, origin, key)) return undefined;
      this.problems.warn(
        "not-a-name",
        "A value that should be a name is something else, and was left out.",
        placeOf(origin, key, value),
        `Write a name or a list of names, in quotes if it has a colon. To read a key inside a block, give the filter a dotted path such as "${key}.id".`,
      );
      return undefined;
    }

    const name = this.#decode(value);
    if (name.includes("\ufffd")) {
      this.problems.warn(
        "garbled-name",
        "A name is garbled, and was left out. Its file is in a legacy encoding such as Windows-1252.",
        placeOf(origin, key, value),
        "Save the file as UTF-8.",
      );
      return undefined;
    }
    return name || undefined;
  }

  /** Reads an object such as `{ name: Desk, url: … }` as a name, from its `name`, `title` or `slug`. */
  readBlock(block: Data, origin: Origin, key: string): { name: string; slug?: string } | undefined {
    const [slug, name] = [block.slug, block.name ?? block.title].map((value) =>
      typeof value === "string" || typeof value === "number" ? value : undefined,
    );
    if ((slug ?? name) === undefined || this.#globalRecords.includes(block, origin, key)) return undefined;
    const [slugText, nameText] = [slug, name].map((value) =>
      value === undefined ? undefined : this.read(value, origin, key),
    );
    const text = nameText ?? slugText;
    return text === undefined ? undefined : { name: text, slug: slugText };
  }

  /** Extracts the name from a wiki link, a hashtag or a file path. */
  unwrap(text: string, origin: Origin): string {
    return this.#unwrap(restoreWikiLink(text, origin));
  }

  unwrapPath(text: string, separator: string, origin: Origin): readonly string[] {
    return this.#unwrapPath(separator)(restoreWikiLink(text, origin));
  }

  /** Warns if a name's slug has to be shortened. Call this only for names that go into a URL. */
  warnIfTooLong(name: string, origin: Origin, key: string): void {
    if (!isTooLongForSlug(name)) return;
    this.problems.warn(
      "long-name",
      "A name is too long for a file name, so its slug was cut short.",
      placeOf(origin, key, name),
      'Use a shorter name, or declare the term in "groups" with a short slug.',
    );
  }
}

/**
 * Restores the brackets of an unquoted wiki link such as [[Japan|Nippon]], which YAML parses as nested lists.
 */
function restoreWikiLink(text: string, { file }: Origin): string {
  const wasLink =
    text.includes("|") && !text.startsWith("[[") && readSourceText(file).includes(`[[${text}]]`);
  return wasLink ? `[[${text}]]` : text;
}

/** Whether the tag "null" comes from an empty list item, rather than from the text "null" in the file. */
function hasEmptyTag(origin: Origin): boolean {
  return !toList(rawFrontMatter(readSourceText(origin.file)).tags).includes("null");
}
