import assert from "node:assert/strict";
import { after, test } from "node:test";
import { assertAccessible, launchBrowser, newPage, serve } from "../support/browser.js";
import { blog, md, Site } from "../support/site.js";
import { pressBack } from "../support/visitor.js";
import { watch } from "../support/watcher.js";

// Firefox's back-forward cache is off, as Chromium's is under Playwright, so that Back loads a page anew.
const browser = await launchBrowser({ "browser.sessionhistory.max_total_viewers": 0 });
after(() => browser.close());

const RISKY = "<img src=x onerror=alert(1)> & co";
const story = (title, days, body) =>
  `${md(`title: '${title}'`, "date: 2019-01-01", `days: [${days}]`)}${body}`;
const criteria = { year: "year:days", month: "month:days" };
const newSite = (settings) =>
  new Site(
    blog(
      ["<year:\\d{4}>", "<month:\\d\\d>"],
      criteria,
      { template: undefined, search: "pagefind" },
      settings,
    ),
    {
      "blog/a.md": story(RISKY, "2019-02-01", "A train, `<b>` & more."),
      "blog/b.md": story("Two days", "2019-12-20, 2020-02-03", "Another train."),
      "blog/c.md": story("Bus", "2019-02-02", "A bus."),
      ...Object.fromEntries(
        Array.from({ length: 12 }, (_, at) => [`blog/t${at}.md`, story(`T${at}`, "2021-01-01", "Trains.")]),
      ),
    },
  ).withPagefind();
const site = newSite();
await site.pages(["--pathprefix=/sub/"]);

async function open(context, url, options) {
  const server = await serve(site, "/sub");
  const page = await newPage(context, browser, options);
  context.after(server.close);
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(`${server.origin}/sub${url}`);
  return { page, requests };
}
const titles = (page) => page.locator("h2:visible").allTextContents();
const says = (page, text) => page.getByRole("status").filter({ hasText: text }).waitFor();

test("a search keeps to the page's filters, writes text as text, and works by keyboard under pathPrefix", async (context) => {
  const { page, requests } = await open(context, "/blog/2019/02/");
  assert.ok(!requests.some((url) => url.endsWith("/pagefind.js")));
  for (
    let tabs = 0;
    tabs < 20 && !(await page.evaluate(() => document.activeElement.matches("input")));
    tabs++
  )
    await page.keyboard.press("Tab");
  await page.keyboard.type("train");
  await page.keyboard.press("Enter");
  await says(page, "1 result");
  await page.locator("mark", { hasText: "train" }).waitFor();
  assert.deepEqual(await titles(page), [RISKY]);
  assert.match(await page.locator("form li p").textContent(), /^A train, <b> & more\./);
  assert.equal(await page.locator("img, form b").count(), 0);
  await assertAccessible(page);

  await page.getByRole("searchbox").fill("");
  assert.deepEqual(await titles(page), [RISKY, "Bus"]);
  await page.keyboard.type("bus");
  await page.locator("form a", { hasText: "Bus" }).waitFor();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await page.waitForURL(/\/sub\/blog\/c\/$/);
});

test("after Back to a page that is loaded anew, the query has its results", async (context) => {
  const { page } = await open(context, "/blog/2019/02/");
  await page.getByRole("searchbox").fill("bus");
  await page.locator("form a", { hasText: "Bus" }).click();
  await page.waitForURL(/\/c\/$/);
  await pressBack(page);
  await says(page, "1 result");
  assert.deepEqual([await page.getByRole("searchbox").inputValue(), await titles(page)], ["bus", ["Bus"]]);
});

test("more results come on request", async (context) => {
  const { page } = await open(context, "/blog/2021/");
  await page.getByRole("searchbox").fill("trains");
  await says(page, "12 results");
  await page.getByRole("button", { name: "More" }).click();
  await page.locator("form li").nth(11).waitFor();
  assert.equal(new Set(await titles(page)).size, 12);
});

test("without JavaScript there is no box, and the entries are there", async (context) => {
  const { page } = await open(context, "/blog/2020/", { javaScriptEnabled: false });
  assert.deepEqual([await page.locator("input:visible").count(), await titles(page)], [0, ["Two days"]]);
});

test("under --serve a lazy page reloads after a save, and its search has the change", async (context) => {
  const served = newSite({ lazy: true });
  const server = await watch(context, served, ["--serve", "--port=0"]);
  assert.match(server.log, /each renders when it is asked for/);
  const page = await browser.newPage();
  context.after(() => page.close());
  await page.goto((await server.get("/blog/2020/02/")).url);
  await server.save({ "blog/b.md": story("Renamed", "2020-02-03", "A ferry.") }, () => {});
  await page.locator("h2", { hasText: "Renamed" }).waitFor();
  await page.getByRole("searchbox").fill("ferry");
  await says(page, "1 result");
});

test("each record is found by its words, whether it has a URL of its own, shares one or has none", async (context) => {
  const records = ["/pot/", "/pot/", undefined, undefined].map((url, at) => ({
    name: `Pot ${at}`,
    url,
    maker: "m1",
    photo: "img/pot.svg",
  }));
  const rule = {
    source: "products",
    segments: ["<maker>"],
    criteria: { maker: "category:makers" },
    search: "pagefind",
  };
  const shop = new Site(
    { groups: { makers: { source: "makers" } }, rules: { shop: rule } },
    { "_data/products.json": JSON.stringify(records), "_data/makers.json": '{ "m1": "Acme" }' },
  ).withPagefind();
  await shop.pages();
  const server = await serve(shop);
  const page = await browser.newPage();
  context.after(() => page.close().then(server.close));
  await page.goto(`${server.origin}/shop/`);
  await page.getByRole("searchbox").fill("acme");
  await says(page, "4 results");
  assert.deepEqual(
    await page.locator("form a").evaluateAll((links) => links.map((link) => link.getAttribute("href"))),
    ["/pot/", "/pot/"],
  );
  const urls = await page.evaluate(async () => {
    const { results } = await (await import("/pagefind-router/shop/pagefind.js")).search("pot");
    return Promise.all(results.map(async (result) => (await result.data()).raw_url));
  });
  assert.ok(urls.includes("/pot/"), String(urls));
  await page.getByRole("searchbox").fill("svg");
  await says(page, "0 results");
});
