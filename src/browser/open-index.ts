import { LiveIndex } from "./live-index.ts";
import * as pagefind from "./search/searcher.ts";
import * as words from "./search/words.ts";
import { viewOf, type View } from "./view.ts";

/**
 * The loaded index of one base URL of an interactive rule. It gives the entries and facets for any combination of
 * filters, whether or not that combination has a page.
 */
export interface Index {
  /**
   * Returns the view of a fragment, a URL from a view or from `router`, or a full address. Rejects for a page of
   * another base.
   */
  query(state?: string): Promise<View>;
}

/** Loads the index at `router.interactive.index`, with any `pathPrefix` before it. */
export async function openIndex(url: string | URL): Promise<Index> {
  // The built-in search and the Pagefind search are both imported at the top of this file, because Node cannot import
  // a module over HTTP. The script URL in the index only decides which of the two is used.
  const index = await new LiveIndex(url, (script) =>
    Promise.resolve(/\/words-\w+\.js$/.test(script) ? words : pagefind),
  ).load();
  return { query: async (state = "") => viewOf(await index.resolve(state), index) };
}
