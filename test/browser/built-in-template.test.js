import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { assertAccessible, clickWithoutScripts, launchBrowser, newPage, serve } from "../support/browser.js";
import { eleventyConfig, REPO, Site } from "../support/site.js";
import { readDoc } from "../support/walk-through.js";

const products = Array.from({ length: 60 }, (_, at) => ({
  name: `Set ${at}`,
  url: `/set/${at}/`,
  photo: "/photo.svg",
  colour: ["Red", "Blue", "Green"][at % 3],
  theme: `Theme ${String(at % 40).padStart(2, "0")}`,
  price: at,
}));
const rule = {
  source: "products",
  image: "photo",
  perPage: 12,
  maxSegments: 1,
  segments: ["in/<colour:{slug}(,{slug})*>", "<theme>", "sort/<sort>"],
  criteria: {
    colour: { type: "tag", multiple: true },
    sort: { type: "sort", values: { dearest: "-price" } },
  },
};
const hostile = readFileSync(join(REPO, "test/fixtures/hostile.css"), "utf8");
const site = new Site(
  {
    rules: {
      own: rule,
      hostile: { ...rule, layout: "hostile" },
      arabic: { ...rule, layout: "hostile", data: { dir: "rtl" } },
    },
  },
  {
    "_data/products.json": JSON.stringify(products),
    "photo.svg": '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 3"/>',
    "eleventy.config.js": eleventyConfig('eleventyConfig.addPassthroughCopy("photo.svg");'),
    "_includes/hostile.njk": `<!doctype html><html lang="en" dir="{{ dir or 'ltr' }}"><head><title>{{ title }}</title>
      <meta name="viewport" content="width=device-width"><style>${hostile}</style></head>
      <body><main>{{ content | safe }}</main></body></html>`,
  },
);
await site.pages();
const [browser, server] = [await launchBrowser(), await serve(site)];
after(() => browser.close().then(server.close));

async function open(context, url, width, options) {
  const page = await newPage(context, browser, { viewport: { width, height: 800 }, ...options });
  await page.goto(server.origin + url);
  return page;
}
const boxes = (page, selector) =>
  page.locator(selector).evaluateAll((all) => all.map((own) => own.getBoundingClientRect().toJSON()));
const isInView = async (locator) => {
  const { y, height } = await locator.boundingBox();
  return y >= 0 && y + height <= 800;
};

for (const [base, colorScheme] of [
  ["own", "light"],
  ["own", "dark"],
  ["hostile", "light"],
  ["arabic", "light"],
]) {
  test(`/${base}/ holds its shape on a wide screen, ${colorScheme}`, async (context) => {
    const page = await open(context, `/${base}/`, 1280, { colorScheme });
    const rows = await boxes(page, ".router-facets > details > ul a");
    const cards = await boxes(page, ".router-entries > li");
    assert.equal(rows.length, 28);
    for (const [at, row] of rows.slice(1).entries()) {
      assert.deepEqual([row.left, row.width, row.height], [rows[0].left, rows[0].width, rows[0].height]);
      // Firefox works in sixtieths of a pixel, which do not add up exactly.
      assert.ok(row.top >= rows[at].bottom - 0.01);
    }
    assert.ok(rows[0].height < 36);
    assert.ok(
      cards.every((card) => (base === "arabic" ? card.right < rows[0].left : card.left > rows[0].right)),
    );
    assert.equal(cards[2].top, cards[0].top);
    assert.equal((await boxes(page, ".router-entries a img"))[0].width, cards[0].width);
    assert.ok(Math.min(rows[0].left, 1280 - rows[0].right) >= 10);
    await assertAccessible(page);
  });

  test(`/${base}/ on a phone starts with results, and has rows for a thumb, ${colorScheme}`, async (context) => {
    const page = await open(context, `/${base}/`, 390, { colorScheme });
    assert.ok(await isInView(page.locator(".router-entries > li").first()));
    assert.equal(await page.locator(".router-facets a:visible").count(), 0);
    await page.getByText("Filters", { exact: true }).click();
    await page.getByText("Colour", { exact: true }).click();
    const rows = await boxes(page, ".router-boxes a, .router-pages a, .router-sort a");
    assert.ok(rows.length > 8 && rows.every(({ height }) => height >= 44));
    await assertAccessible(page);
  });
}

test("More leads to the open list, and a pick far down keeps its facet in view, with no script", async (context) => {
  const page = await open(context, "/own/page/3/", 1280, { javaScriptEnabled: false });
  await clickWithoutScripts(page.locator("a.router-more"));
  await page.waitForURL(/more$/);
  const last = page.getByRole("link", { name: "Theme 39" });
  assert.ok(await isInView(page.getByRole("link", { name: "Theme 25" })));
  await clickWithoutScripts(last);
  await page.waitForURL(/theme-39/);
  assert.ok(await isInView(page.locator(".router-facets [aria-current]")));
  assert.equal(await page.locator(":focus").textContent(), "Theme 39 1");
});

test("a keyboard can skip the facets", async (context) => {
  const page = await open(context, "/own/", 1280);
  for (const key of ["Tab", "Enter", "Tab"]) await page.keyboard.press(key);
  assert.equal(await page.locator(".router-sort :focus").textContent(), "Default");
});

test("each documented custom property changes the page", async (context) => {
  const page = await open(context, "/own/", 1280);
  const effects = {
    link: ["rgb(1, 2, 3)", ".router-entries a", "color"],
    line: ["rgb(1, 2, 3)", ".router-facets > details + details", "border-top-color"],
    tint: ["rgb(1, 2, 3)", ".router-sort [aria-current]", "background-color"],
    gap: ["7px", ".router-entries", "column-gap"],
    radius: ["7px", ".router-entries img", "border-radius"],
    sidebar: ["300px", ".router-filters", "width"],
    card: ["45%", ".router-entries", "grid-template-columns", /^\S+ \S+$/],
    ratio: ["1 / 2", ".router-entries img", "aspect-ratio"],
    fit: ["contain", ".router-entries img", "object-fit"],
  };
  assert.deepEqual(readDoc("docs/templates.md").match(/(?<=^\| `--router-)\w+/gm), Object.keys(effects));
  for (const [
    name,
    [value, selector, property, expected = RegExp(`^${value.replace(/[()]/g, "\\$&")}$`)],
  ] of Object.entries(effects)) {
    await page
      .locator(".router")
      .evaluate((root, style) => (root.style = style), `--router-${name}: ${value}`);
    const computed = await page
      .locator(selector)
      .first()
      .evaluate((own, key) => getComputedStyle(own).getPropertyValue(key), property);
    assert.match(computed, expected, name);
  }
});
