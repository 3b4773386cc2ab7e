// fragments.json is what a visitor saw at each address with 0.3.0. Change it only for a corrected wrong result.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launchBrowser, newPage, serve } from "../support/browser.js";
import { expectedOf, releasedSite, shownAt } from "../support/released.js";

const browser = await launchBrowser();
after(() => browser.close());

test("each address that was saved with 0.3.0 shows the same list, in that version's template copy", async (context) => {
  const site = releasedSite("0.3.0");
  await site.pages(["--pathprefix=/sub/"]);
  const server = await serve(site, "/sub");
  context.after(server.close);
  const page = await newPage(context, browser);
  for (const [address, expected] of Object.entries(expectedOf("0.3.0", "fragments")))
    assert.deepEqual(await shownAt(page, `${server.origin}/sub${address}`), expected, address);
});
