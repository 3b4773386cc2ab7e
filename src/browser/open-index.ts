import { LiveIndex } from "./live-index.ts";
import * as pagefind from "./search/searcher.ts";
import * as words from "./search/words.ts";
import { viewOf, type View } from "./view.ts";

/** Answers every combination of one base's filters. */
export interface Index {
  /**
   * Returns the view of a fragment, a URL from a view or from `router`, or a full address. Rejects for a page of
   * another base.
   */
  query(state?: string): Promise<View>;
}

/** Loads the index at `router.interactive.index`, with any `pathPrefix` before it. */
export async function openIndex(url: string | URL): Promise<Index> {
  // Both search scripts are part of this bundle, because Node cannot import a module over HTTP.
  const index = await new LiveIndex(url, (script) =>
    Promise.resolve(/\/words-\w+\.js$/.test(script) ? words : pagefind),
  ).load();
  return { query: async (state = "") => viewOf(await index.resolve(state), index) };
}
