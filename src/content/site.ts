import type { Data } from "../data.ts";
import type { CollectionItem } from "../types.ts";

/** What one build of a site hands to the router. */
export interface Site {
  readonly items: readonly CollectionItem[];
  readonly collections: Data;
  readonly inputDir: string;
  readonly pathPrefix: string;
  /** What the data cascade gives to every page. */
  readonly globalData: Data;
  /** URL → input file, for each page that the site writes itself. */
  readonly ownPages: ReadonlyMap<string, string>;
  readonly slugify: (name: string) => unknown;
  readonly showDrafts: boolean;
  readonly now: number;
}
