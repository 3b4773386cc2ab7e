import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { assertAccessible, launchBrowser, serve } from "../support/browser.js";
import { buildExample } from "../support/example.js";
import { blog, REPO, run, Site } from "../support/site.js";

const browser = await launchBrowser();
after(() => browser.close());

const criteria = { year: "year", category: "category:travel-styles", location: "entry:locations" };
const builtIn = new Site(
  blog(["<year:\\d{4}>", "<category:{slug}>", "in:<location:{slug}>"], criteria, {
    template: undefined,
    perPage: 6,
  }),
);
for (const folder of ["blog", "locations", "travel-styles"]) {
  cpSync(join(REPO, "content", folder), builtIn.path(folder), {
    recursive: true,
    filter: (path) => !path.endsWith(".json"),
  });
}
await builtIn.pages();
const SITES = {
  "the example template": await buildExample(),
  "the built-in template": builtIn,
};

for (const [name, site] of Object.entries(SITES)) {
  for (const [width, colorScheme] of [
    [1200, "light"],
    [1200, "dark"],
    [375, "light"],
    [375, "dark"],
  ]) {
    test(`narrowing, widening and turning a page on ${name}, ${width} wide, ${colorScheme}`, async (context) => {
      const server = await serve(site);
      const page = await browser.newPage({ viewport: { width, height: 800 }, colorScheme });
      context.after(() => page.close().then(server.close));
      const follow = async (link, url) => {
        await link.click();
        await page.waitForURL(({ pathname }) => pathname === url);
        await page.locator("[aria-busy]").waitFor({ state: "detached" });
        await assertAccessible(page);
      };
      const pick = async (title, url) => {
        const link = page.locator("nav[aria-label=Filters] a", { hasText: title });
        if (width < 500) {
          for (const fold of await page
            .locator("details", { has: page.locator("a", { hasText: title }) })
            .all())
            if ((await fold.getAttribute("open")) === null) await fold.locator("> summary").click();
        }
        await follow(link, url);
      };
      const titles = () => page.locator("h2").allTextContents();

      await page.goto(`${server.origin}/blog/`);
      await pick("2019", "/blog/2019/");
      await pick("Budget", "/blog/2019/budget/");
      await pick("Asia", "/blog/2019/budget/in:asia/");
      assert.deepEqual(await titles(), [
        "The night train to Hue",
        "Hanoi on a plastic stool",
        "Kyoto in the rain",
      ]);
      await follow(page.getByRole("link", { name: "Remove 2019" }), "/blog/budget/in:asia/");
      await follow(page.locator("nav[aria-label=Pages] a", { hasText: "2" }), "/blog/budget/in:asia/page/2/");
      assert.deepEqual(await titles(), [
        "Hampi by bicycle",
        "The night train to Hue",
        "Hanoi on a plastic stool",
        "Kyoto in the rain",
      ]);
    });
  }
}

test("the report's heat map counts entries for the chosen parameters, and loads nothing else", async () => {
  await run(process.execPath, [join(REPO, "dist/cli/main.js"), "routes", "--html", "report.html"], {
    cwd: builtIn.root,
  });
  const page = await browser.newPage();
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(builtIn.path("report.html")).href);
  await page.getByLabel("Rows").selectOption("location");
  const peru = await page.locator(".grid tr", { hasText: "Peru" }).locator("td").allTextContents();
  assert.deepEqual(peru, ["1", "1", "", "2", "", "", ""]);
  assert.deepEqual(
    requests.filter((url) => url !== page.url()),
    [],
  );
  await assertAccessible(page);
});

test("the example's search shows only this page's stories, descendants included", async (context) => {
  const server = await serve(SITES["the example template"]);
  const page = await browser.newPage({ viewport: { width: 375, height: 800 } });
  context.after(() => page.close().then(server.close));
  const found = async (url) => {
    await page.goto(server.origin + url);
    await page.getByRole("searchbox").fill("train");
    await page.getByRole("status").filter({ hasText: "entr" }).waitFor({ state: "attached" });
    return page.locator("h2:visible").allTextContents();
  };
  const [here, everywhere] = [await found("/blog/2019/budget/"), await found("/blog/")];
  assert.ok(here.includes("The night train to Hue") && everywhere.length > here.length, String(here));
  const listed = SITES["the example template"].read("_site/blog/2019/budget/index.html");
  for (const title of here) assert.ok(listed.includes(title), title);
  await assertAccessible(page);
});
