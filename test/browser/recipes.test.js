// Clicks through the recipes that use <router-list>, exactly as their pages give them.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { assertAccessible, launchBrowser } from "../support/browser.js";
import { post, Site } from "../support/site.js";
import { addressOf, says, settled, visit } from "../support/visitor.js";
import { codeBlocks } from "../support/walk-through.js";

const browser = await launchBrowser();
after(() => browser.close());

async function open(context, recipe, url, files = {}) {
  const blocks = codeBlocks(`docs/recipes/${recipe}.md`).filter(({ kind }) => kind === "file");
  const site = new Site(null, {
    ...files,
    ...Object.fromEntries(blocks.map(({ argument, text }) => [argument, text])),
  });
  const pages = await site.withPackage("govuk-frontend").pages(["--pathprefix=/sub/"]);
  assert.equal(pages[url].match(/<script/g).length, 1);
  const { page, warnings } = await visit(context, browser, site, url);
  await settled(page);
  assert.deepEqual(warnings, []);
  return page;
}
const cardsOn = (page) => page.locator("[data-router-entries] > :visible").allInnerTexts();

test("the finder", async (context) => {
  const page = await open(context, "finder", "/guidance/");
  await page.getByRole("link", { name: "Next" }).click();
  await says(page, "Page 2");
  assert.deepEqual(
    [await cardsOn(page), await page.locator("nav a:visible").count()],
    [["Pay a tax bill"], 1],
  );
  await page.getByLabel("Animals (2)").check();
  await page.getByLabel("Money (1)").check();
  await page.getByLabel("Sort by").selectOption("A to Z");
  await page.getByRole("button", { name: "Apply filters" }).click();
  await says(page, "3 entries");
  assert.deepEqual(await cardsOn(page), ["Pay a tax bill", "Register a flock of hens", "Take a pet abroad"]);
  assert.equal(await addressOf(page), "/guidance/#topic=animals,money&sort=title");
  await assertAccessible(page);
});

test("the table", async (context) => {
  const page = await open(context, "table", "/peaks/");
  await page.getByLabel("Rock").selectOption({ label: "Granite (2)" });
  for (const first of ["Cairn Gorm", "Slieve Donard"]) {
    await page.getByRole("link", { name: "Height" }).click();
    await settled(page);
    assert.match((await cardsOn(page))[0], new RegExp(`^${first}`));
  }
  assert.equal(await page.locator("[aria-sort=ascending]").innerText(), "Height");
  await page.getByLabel("Country").selectOption({ label: "Wales (0)" });
  await page.getByText("No peak matches.").waitFor();
  await page.getByRole("button", { name: "Reset" }).click();
  await says(page, "4 entries");
  assert.equal(await addressOf(page), "/peaks/by/lowest/");
  await assertAccessible(page);
});

test("the pills", async (context) => {
  const posts = {
    "blog/a.md": post("title: Assam", "tags: tea"),
    "blog/b.md": post("title: Bancha", "tags: tea"),
  };
  const page = await open(context, "pills", "/blog/", posts);
  await page.getByText("Load more").click();
  await says(page, "Page 2");
  assert.deepEqual(await cardsOn(page), ["Assam", "Bancha", "Oslo by ferry"]);
  assert.equal(await page.getByRole("link", { name: "boats" }).getAttribute("href"), "/sub/blog/tag/boats/");
  await page.getByRole("link", { name: "boats" }).click();
  await says(page, "1 entry");
  assert.deepEqual(
    [
      await addressOf(page),
      await page.locator("[aria-current]").allInnerTexts(),
      await page.locator("h1").innerText(),
    ],
    ["/blog/#tag=boats", ["boats"], "Notes from the road"],
  );
  await assertAccessible(page);
  await page.getByRole("link", { name: "All" }).click();
  await says(page, "3 entries");
  assert.equal(await addressOf(page), "/blog/");
});
