import type { Data } from "../data.ts";
import { show } from "../text.ts";

/** Front matter or a record, and where it was written. */
export interface Origin {
  readonly data: Data;
  /**
   * The location to show in messages: a file relative to the project root, a record such as `products[12]`,
   * or a path in the config.
   */
  readonly file: string;
  /**
   * Recovers `tags` as the author wrote them, before Eleventy flattened them to strings. Returns the inherited tags,
   * followed by the file's own `tags` value. This method is absent for data that Eleventy has not processed.
   */
  tagsAsWritten?(tags: readonly unknown[]): readonly unknown[];
  /** Returns the full path of a key for a message: "variants.price" if `price` was written inside a variant. */
  readonly pathOf?: (key: string) => string;
}

/** The place of a value for a message, such as `blog/kyoto.md: tags: "rail"`. */
export function placeOf({ file, pathOf }: Origin, key: string, value: unknown): string {
  return `${file}: ${pathOf?.(key) ?? key}: ${show(value)}`;
}
