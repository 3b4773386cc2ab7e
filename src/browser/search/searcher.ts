// The script that answers an interactive rule's searches. A page loads it when a visitor first turns to the search box.
import { SEARCH_IDS, type IndexFile, type SearchIds } from "../format.ts";
import { load } from "../load.ts";
import { searchPagefind } from "./pagefind.ts";

/** Returns the rows that match a query, best first. It rejects if a file is missing or outdated. */
export type Search = (query: string) => Promise<number[]>;

/** `root` is the site's address, and `places` the position of each of the base's rows among all of the rule's. */
export async function openSearch(root: string, { search }: IndexFile, places: Int32Array): Promise<Search> {
  const bundle = root + search!.bundle;
  const { edition, ids } = (await (await load(bundle + SEARCH_IDS)).json()) as SearchIds;
  if (edition !== search!.edition) throw new Error("The search index is of another build.");
  const rowsById = new Map(ids.map((id): [string, number[]] => [id, []]));
  places.forEach((place, row) => rowsById.get(ids[place]!)!.push(row));
  let isFirst = true;
  return async (query) => {
    // A page imports Pagefind's script only once, so the script may still hold the index of an earlier build.
    const searching = searchPagefind(bundle, query, undefined, isFirst);
    isFirst = false;
    const results = await searching;
    if (results.some(({ id }) => !rowsById.has(id))) throw new Error("The search index has changed.");
    return results.flatMap(({ id }) => rowsById.get(id)!);
  };
}
