import { memoize, toList, type Data } from "../data.ts";
import type { Problems } from "../problems.ts";
import { show } from "../text.ts";
import { decodeText, unwrapName } from "./clean-name.ts";
import type { Source } from "./entry.ts";
import { GlobalRecords } from "./global-records.ts";
import { isTooLongForSlug } from "./slug.ts";
import { readSourceText, rawFrontMatter } from "./raw-front-matter.ts";

/** Turns front matter values into names, and warns of those that cannot be one. */
export class Names {
  readonly #decode = memoize(decodeText);
  readonly #unwrap = memoize((text: string) => unwrapName(text).name);
  readonly #globalRecords: GlobalRecords;

  constructor(
    globalData: Data,
    private readonly problems: Problems,
  ) {
    this.#globalRecords = new GlobalRecords(globalData, problems);
  }

  read(value: unknown, source: Source, key: string): string | undefined {
    if (typeof value === "number" || typeof value === "boolean") return String(value);
    if (value instanceof Date && !Number.isNaN(value.getTime()))
      return value.toISOString().replace("T00:00:00.000Z", "");
    // Eleventy turns each of `tags` into text, whatever it was.
    if (key === "tags" && value === "null" && hasEmptyTag(source)) return undefined;
    if (typeof value !== "string" || value === "[object Object]") {
      if (this.#globalRecords.holds(value, source, key)) return undefined;
      this.problems.warn(
        "A value that should be a name is something else, and was left out.",
        placeOf(source, key, value),
        'Write a name or a list of names, in quotes if it has a colon. To read a key inside a block, give the filter a dotted path such as "author.id".',
      );
      return undefined;
    }

    const name = this.#decode(value);
    if (name.includes("\ufffd")) {
      this.problems.warn(
        "A name is garbled, and was left out. Its file is in a legacy encoding such as Windows-1252.",
        placeOf(source, key, value),
        "Save the file as UTF-8.",
      );
      return undefined;
    }
    return name || undefined;
  }

  /** A block such as `{ name: Desk, url: … }` names what its `slug`, `name` or `title` says. */
  readBlock(block: Data, source: Source, key: string): { name: string; slug?: string } | undefined {
    const [slug, name] = [block.slug, block.name ?? block.title].map((value) =>
      typeof value === "string" || typeof value === "number" ? value : undefined,
    );
    if ((slug ?? name) === undefined || this.#globalRecords.holds(block, source, key)) return undefined;
    const [slugText, nameText] = [slug, name].map((value) =>
      value === undefined ? undefined : this.read(value, source, key),
    );
    const text = nameText ?? slugText;
    return text === undefined ? undefined : { name: text, slug: slugText };
  }

  /** The name in a wiki link, a hashtag or a file's path. */
  unwrap(text: string, source: Source): string {
    // YAML takes the brackets of an unquoted [[Japan|Nippon]] for lists.
    const wasLink =
      text.includes("|") && !text.startsWith("[[") && readSourceText(source.file).includes(`[[${text}]]`);
    return this.#unwrap(wasLink ? `[[${text}]]` : text);
  }

  /** Eleventy splits `tags` at commas and makes each a text. This gives the inherited tags, then the file's own value. */
  tagsAsWritten(source: Source, tags: readonly unknown[]): readonly unknown[] {
    if (source.isRecord) return [tags];
    const written = rawFrontMatter(readSourceText(source.file)).tags ?? [];
    const own =
      typeof written === "string" ? written.split(",").map((tag) => tag.trim()) : toList(written).map(String);
    return [...tags.filter((tag) => !own.includes(String(tag))).map((tag) => [tag]), written];
  }

  /** For a name that goes into a URL. Any other, such as a title, can be as long as it likes. */
  warnIfTooLong(name: string, source: Source, key: string): void {
    if (!isTooLongForSlug(name)) return;
    this.problems.warn(
      "A name is too long for a file name, so its slug was cut short.",
      placeOf(source, key, name),
      'Use a shorter name, or declare the term in "groups" with a short slug.',
    );
  }
}

export function placeOf(source: Source, key: string, value: unknown): string {
  return `${source.file}: ${key}: ${show(value)}`;
}

function hasEmptyTag(source: Source): boolean {
  return !toList(rawFrontMatter(readSourceText(source.file)).tags).includes("null");
}
