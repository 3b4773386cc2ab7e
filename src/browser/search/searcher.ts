// The script that answers an interactive rule's searches with Pagefind. A page loads it when a visitor first turns to
// the search box.
import type { OpenSearch, SearchIds } from "../format.ts";
import { searchPagefind } from "./pagefind.ts";

export const openSearch: OpenSearch = (bundle, head, _, places) => {
  const { ids } = head as SearchIds;
  const rowsById = new Map(ids.map((id): [string, number[]] => [id, []]));
  places.forEach((place, row) => rowsById.get(ids[place]!)!.push(row));
  let isFirst = true;
  return async (query) => {
    // The first search makes Pagefind forget the files that it has loaded. A page imports Pagefind's script only
    // once, so the script may still hold the index of an earlier build.
    const searching = searchPagefind(bundle, query, undefined, isFirst);
    isFirst = false;
    const results = await searching;
    if (results.some(({ id }) => !rowsById.has(id))) throw new Error("The search index has changed.");
    return { rows: results.flatMap(({ id }) => rowsById.get(id)!) };
  };
};
