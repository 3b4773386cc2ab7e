// fragments.json is what a visitor saw at each address with 0.3.0. Change it only for a corrected wrong result.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launchBrowser, newPage, serve } from "../support/browser.js";
import { expectedOf, releasedSite } from "../support/released.js";
import { addressOf, settled } from "../support/visitor.js";

const browser = await launchBrowser();
after(() => browser.close());

test("each address that was saved with 0.3.0 shows the same list, in that version's template copy", async (context) => {
  const site = releasedSite("0.3.0");
  await site.pages(["--pathprefix=/sub/"]);
  const server = await serve(site, "/sub");
  context.after(server.close);
  const page = await newPage(context, browser);
  const textsOf = (selector) => page.locator(selector).allTextContents();
  for (const [saved, expected] of Object.entries(expectedOf("0.3.0", "fragments"))) {
    await page.goto("about:blank");
    await page.goto(`${server.origin}/sub${saved}`);
    await settled(page);
    const shown = {
      address: await addressOf(page),
      heading: await textsOf("h1"),
      chips: await textsOf(".router-chips li"),
      cards: await textsOf(".router-entries > li"),
    };
    assert.deepEqual(shown, expected, saved);
  }
});
