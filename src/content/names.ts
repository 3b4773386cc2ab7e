import { memoize, toList, type Data } from "../data.ts";
import type { Problems } from "../problems.ts";
import { show } from "../text.ts";
import type { Source } from "./entry.ts";
import { GlobalRecords } from "./global-records.ts";
import { isTooLongForSlug } from "./slug.ts";
import { readSourceText, rawFrontMatter } from "./raw-front-matter.ts";

/** Turns front matter values into names, and warns of those that cannot be one. */
export class Names {
  readonly #tidy = memoize((text: string) => {
    const name = text
      .replace(/[\s\p{Cc}]+/gu, " ")
      .trim()
      .normalize();
    return { name, isGarbled: name.includes("\ufffd") };
  });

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
        'Write a name or a list of names, in quotes if it has a colon. To read a key inside a block, give the filter a dotted path such as "author.name".',
      );
      return undefined;
    }

    const { name, isGarbled } = this.#tidy(value);
    if (isGarbled) {
      this.problems.warn(
        "A name is garbled, and was left out. Its file is in a legacy encoding such as Windows-1252.",
        placeOf(source, key, value),
        "Save the file as UTF-8.",
      );
      return undefined;
    }
    return name || undefined;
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
