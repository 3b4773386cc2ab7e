import type { Data } from "../data.ts";
import type { CollectionItem } from "../types.ts";

/** The input that one Eleventy build gives to the router. */
export interface Site {
  readonly items: readonly CollectionItem[];
  readonly collections: Data;
  readonly inputDir: string;
  readonly pathPrefix: string;
  /** The data that Eleventy's data cascade gives to every page. */
  readonly globalData: Data;
  /**
   * Lists the files and subfolders of a data folder, without extensions: ["books"] reads _data/books/. Empty if there
   * is no such folder.
   */
  readonly namesInDataFolder?: (keys: readonly string[]) => readonly string[];
  /** Maps the URL of each page that the site itself writes to the page's input file. */
  readonly ownPages: ReadonlyMap<string, string>;
  /** Eleventy's `slugify` filter. */
  readonly slugify: (name: string) => unknown;
  readonly showDrafts: boolean;
  /** The time of the build in milliseconds, which decides whether an entry is scheduled or expired. */
  readonly now: number;
}
