// The script of the built-in search. A page loads it when a visitor first turns to the search box.
import type { OpenSearch } from "../format.ts";
import { load, remembering } from "../load.ts";
import type { WordsHead } from "./word-format.ts";
import { WordIndex } from "./word-index.ts";

export const openSearch: OpenSearch = (bundle, head, file, places) => {
  const index = new WordIndex(head as WordsHead, file, places);
  // Loads one file of the search index, once, and adds it to `index`. If a host sends an error page with a success
  // status, parsing it as JSON fails, so the search rejects as it does for a missing file.
  const add = remembering(async (name) => index.add(name, await (await load(bundle + name)).json()));
  return async (query) => {
    for (const search = index.search(query); ;) {
      const step = search.next();
      if (step.done) return step.value;
      await Promise.all(step.value.map(add));
    }
  };
};
