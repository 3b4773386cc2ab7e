// The script that answers an interactive rule's searches. A page loads it when a visitor first turns to the search box.
import { SEARCH_IDS, type IndexFile, type SearchIds } from "../format.ts";
import { load } from "../load.ts";
import { searchPagefind } from "./pagefind.ts";

/** Returns the ranks of the entries that match a query, best first. It rejects if a file is missing or outdated. */
export type Search = (query: string) => Promise<number[]>;

/** `root` is the site's address, and `places` the position of each of the base's entries among all of the rule's. */
export async function openSearch(root: string, { search }: IndexFile, places: Int32Array): Promise<Search> {
  const bundle = root + search!.bundle;
  const { edition, ids } = (await (await load(bundle + SEARCH_IDS)).json()) as SearchIds;
  if (edition !== search!.edition) throw new Error("The search index is of another build.");
  const entriesById = new Map<string, number | undefined>(ids.map((id) => [id, undefined]));
  places.forEach((place, entry) => entriesById.set(ids[place]!, entry));
  let isFirst = true;
  return async (query) => {
    // A page imports Pagefind's script only once, so the script may still hold the index of an earlier build.
    const searching = searchPagefind(bundle, query, undefined, isFirst);
    isFirst = false;
    const results = await searching;
    if (results.some(({ id }) => !entriesById.has(id))) throw new Error("The search index has changed.");
    return results.flatMap(({ id }) => entriesById.get(id) ?? []);
  };
}
