import { isDeepStrictEqual } from "node:util";
import { isPlainObject, memoize, toList, type Data } from "../../data.ts";
import type { Problems } from "../../problems.ts";
import { rawFrontMatter, readSourceText } from "../files/front-matter.ts";
import type { Origin } from "../origin.ts";

/**
 * Recognizes values that come from global data. Eleventy merges a data file such as `_data/authors.json` into
 * every entry, and those records must not count as the entry's authors.
 */
export class GlobalRecords {
  readonly #recordsUnder = memoize((key: string) => new Set(toList(this.globalData[key])));

  constructor(
    private readonly globalData: Data,
    private readonly problems: Problems,
  ) {}

  /**
   * Whether a value under an entry's key comes from global data. Warns if it has replaced the entry's own
   * value.
   */
  includes(value: unknown, origin: Origin, key: string): boolean {
    if (!isPlainObject(value)) return false;
    if (!isPlainObject(this.globalData[key])) return this.#recordsUnder(key).has(value);
    if (!isDeepStrictEqual(value, this.globalData[key])) return false;
    if (toList(rawFrontMatter(readSourceText(origin.file))[key] ?? undefined).length > 0) {
      this.problems.warn(
        "global-data",
        "Eleventy dropped an entry's list, because global data has an object under the same key.",
        `${origin.file}: ${key}`,
        "Rename the data file or the key.",
      );
    }
    return true;
  }
}
