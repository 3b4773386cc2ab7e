import type { Data } from "../data.ts";
import { show } from "../text.ts";

/** Front matter or a record, and where it was written. */
export interface Origin {
  readonly data: Data;
  /** For messages: a file from the project root, a record such as `products[12]`, or a place in the config. */
  readonly file: string;
  /** Set where Eleventy has reshaped `tags`. Gives the inherited tags, then the value as it was written. */
  tagsAsWritten?(tags: readonly unknown[]): readonly unknown[];
}

export function placeOf({ file }: Origin, key: string, value: unknown): string {
  return `${file}: ${key}: ${show(value)}`;
}
