import { posix } from "node:path";
import type { Data } from "../data.ts";
import { withoutDotSlash } from "../paths.ts";
import type { CollectionItem } from "../types.ts";

/** Front matter and where it was written. */
export interface Source {
  readonly data: Data;
  /** For messages: a file from the project root, or a place in the config. */
  readonly file: string;
  /** Set for a record of a rule's `source`, which has no file. */
  readonly isRecord?: boolean;
}

export interface Entry extends Source {
  readonly item: CollectionItem;
  /** The file, from the input folder. */
  readonly path: string;
}

export function toEntry(item: CollectionItem, inputDir: string): Entry {
  const { inputPath, data } = item;
  const isInside = inputDir.endsWith("/") && inputPath.startsWith(inputDir);
  const path = isInside ? inputPath.slice(inputDir.length) : posix.relative(inputDir, inputPath);
  return { item, data, path, file: withoutDotSlash(inputPath) };
}

/** `asia/japan.md` and `asia/japan/index.md` both stand at `asia/japan`. */
export function locationOf(path: string): string {
  return path.replace(/\.11ty\.\w+$|\.server\.[cm]?[jt]s$|\.\w+$/, "").replace(/(^|\/)_?index$/, "");
}

/** One file can make many entries through pagination. */
export function entryId({ file, item }: Entry): string {
  return item.pageNumber ? `${file}#${item.pageNumber}` : file;
}
