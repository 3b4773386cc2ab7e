import assert from "node:assert/strict";
import { test } from "node:test";
import { InProcessSite } from "../../support/in-process.js";
import { blog, posts } from "../../support/site.js";

test("a page's Pagefind filters ask for all of its tags or for any, as the rule's match does", async () => {
  const filtersUnder = async (match) => {
    const config = blog(["<tags>"], { tags: { type: "tags", match } }, { search: "pagefind" });
    const [view] = (await new InProcessSite(config, posts("tags: [rail, tea]")).plan()).views;
    return view.allRouters().find(({ url }) => url === "/blog/rail,tea/").search.filters.tags;
  };
  assert.deepEqual(await filtersUnder("all"), ["rail", "tea"]);
  assert.deepEqual(await filtersUnder("any"), { any: ["rail", "tea"] });
});
