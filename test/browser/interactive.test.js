import assert from "node:assert/strict";
import { after, test } from "node:test";
import {
  assertAccessible,
  clickWithoutScripts,
  IS_FIREFOX,
  launchBrowser,
  newPage,
  serve,
} from "../support/browser.js";
import { products, RISKY, SHOP, shopSite } from "../support/shop.js";
import { blog, md, post, routerCommand, Site } from "../support/site.js";
import { pressBack } from "../support/visitor.js";
import { watch } from "../support/watcher.js";

const browser = await launchBrowser();
after(() => browser.close());
const site = shopSite({ search: "pagefind" }, {}, { styles: "file" });
await site.pages(["--pathprefix=/sub/"]);

async function open(context, url, { from = site, before, headers, width = 1280, ...options } = {}) {
  const server = await serve(from, "/sub", headers);
  const page = await newPage(context, browser, { viewport: { width, height: 600 }, ...options });
  context.after(server.close);
  page.setDefaultTimeout(10_000);
  page.on("pageerror", (error) => assert.fail(error));
  await before?.(page);
  await page.goto(`${server.origin}/sub${url}`);
  return page;
}

const ready = (page) => page.locator(".router[data-ready]").waitFor();
const facet = (page, text) => page.locator(".router-facets a", { hasText: text });
const says = (page, text) =>
  page.getByRole("status").filter({ hasText: text }).waitFor({ state: "attached" });
const titles = (page) => page.locator(".router-entries h2").allTextContents();
const address = (page) => page.url().replace(/^.*?\/sub/, "");
/** All that a visitor sees of a state. */
const snapshot = async (page) => [
  await page.title(),
  await page
    .locator(".router")
    .evaluate((root) => root.innerText.replace(root.querySelector("[role=status]").innerText, "").trim()),
];

test("a walk by mouse, where a state is the same by a click, by Back, by a reload and as a page", async (context) => {
  const page = await open(context, "/shop/");
  await ready(page);
  await page.evaluate(() =>
    document
      .querySelector(".router")
      .addEventListener("router:change", ({ detail }) => (window.heard = detail.total)),
  );
  await facet(page, "Red").click();
  await says(page, "44 entries");
  const red = await snapshot(page);
  assert.deepEqual(
    [address(page), red[0], await page.evaluate("heard")],
    ["/shop/in:red/", "Shop · Red", 44],
  );

  await facet(page, "Blue").click();
  await page.getByLabel("Price: From").fill("20");
  await page.getByLabel("Price: To").fill("60");
  await page.getByLabel("Price: Go").click();
  await page.getByRole("link", { name: "Dearest" }).click();
  await page.getByLabel("Page 2").click();
  await says(page, "Page 2 · 27 entries");
  const deep = await snapshot(page);
  assert.equal(address(page), "/shop/#colour=blue,red&price=20..60&sort=dearest&page=2");
  assert.deepEqual([deep[0], (await titles(page))[0]], ["Shop · Blue or Red · $20–$60 · Page 2", "Set 45"]);
  await assertAccessible(page);

  await page.reload();
  await says(page, "Page 2 · 27 entries");
  assert.deepEqual(await snapshot(page), deep);
  await pressBack(page, 4);
  await page.waitForURL(/in:red\/$/);
  await page.locator("h2", { hasText: "Set 27" }).waitFor();
  await ready(page);
  assert.deepEqual(await snapshot(page), red);
  await page.goForward();
  await says(page, "Blue or Red · 86 entries");
  await page.goBack();
  await says(page, "Shop · Red · 44 entries");
  await page.reload();
  await ready(page);
  assert.deepEqual(await snapshot(page), red);

  const [tab] = await Promise.all([
    page.context().waitForEvent("page"),
    facet(page, "Green").click({ modifiers: ["Control"] }),
  ]);
  await says(tab, "Green or Red · 87 entries");
  assert.equal(address(page), "/shop/in:red/");
});

test("a walk by keyboard keeps the focus, and the skip link keeps the state", async (context) => {
  const page = await open(context, "/shop/");
  await ready(page);
  const focused = () => page.evaluate(() => document.activeElement.textContent);
  const tabTo = async (text) => {
    for (let tabs = 0; tabs < 40 && !(await focused()).startsWith(text); tabs++)
      await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
  };
  await tabTo("Blue");
  await says(page, "42 entries");
  assert.equal(await focused(), "Blue 42");
  await tabTo("More");
  await tabTo("Theme 25");
  await says(page, "Theme 25 · 2 entries");
  assert.equal(await focused(), "Theme 25 2");
  await page.locator(".router-skip").press("Enter");
  assert.deepEqual(
    [address(page), await page.locator(".router-results:focus").count()],
    ["/shop/#colour=blue&theme=theme-25", 1],
  );
  await page.getByText("Clear all").press("Enter");
  await says(page, "130 entries");
  assert.equal(await page.locator(".router :focus").count(), 1);
});

test("on a phone nothing moves when the script starts, and a tick keeps its place", async (context) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const page = await open(context, "/shop/", {
    width: 390,
    before: (own) => own.route("**/index.json", (route) => held.then(() => route.continue())),
  });
  const first = page.locator(".router-entries li").first();
  const before = await first.boundingBox();
  release();
  await ready(page);
  assert.deepEqual(await first.boundingBox(), before);

  for (const name of ["Filters", "Colour", "Theme"]) await page.getByText(name, { exact: true }).click();
  await page.getByLabel("Theme: Find").fill("me 2");
  const link = facet(page, "Theme 25");
  await link.evaluate((own) => own.scrollIntoView({ block: "center" }));
  const { y } = await link.boundingBox();
  await link.click();
  await says(page, "5 entries");
  assert.ok(Math.abs((await link.boundingBox()).y - y) < 2);
  assert.equal(await facet(page, "Theme").count(), 6);
  await assertAccessible(page);
  await page.getByRole("button", { name: "Show 5 entries" }).click();
  assert.ok((await first.boundingBox()).y < 600);
});

test("search is one more filter, with nothing left it offers to drop one, and all works under a strict policy", async (context) => {
  const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
  const page = await open(context, "/shop/in:red/", { headers: { "content-security-policy": policy } });
  await ready(page);
  await page.getByLabel("Search these entries").pressSequentially("police");
  await says(page, "5 entries");
  await page.waitForURL(/#colour=red&q=police$/);
  assert.deepEqual((await titles(page)).sort(), ["Set 0", "Set 120", "Set 30", "Set 60", "Set 90"]);
  assert.equal(await facet(page, "Blue").textContent(), "Blue 4");
  await page.getByLabel("Price: From").fill("500");
  await page.keyboard.press("Enter");
  await page.locator(".router-empty", { hasText: "Nothing matches" }).getByLabel("Remove $500+").click();
  await page.locator("h2", { hasText: "Set 120" }).waitFor();
});

test("without JavaScript, and with an index that fails, the page's links work", async (context) => {
  for (const options of [
    { javaScriptEnabled: false },
    { before: (page) => page.route("**/index.json", (route) => route.abort()) },
  ]) {
    const page = await open(context, "/shop/#colour=blue,red", options);
    if (options.before)
      await page.locator(".router-note", { hasText: "The filtered list could not be loaded." }).waitFor();
    assert.equal(await page.locator("input:visible, .router-sort:visible, [aria-busy]").count(), 0);
    await clickWithoutScripts(facet(page, "Green"));
    await page.waitForURL(/in:green\/$/);
    assert.equal((await titles(page))[0], "Set 2");
  }
});

test("a slow answer never overwrites a newer one", async (context) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const page = await open(context, "/shop/");
  await ready(page);
  await page.route("**/cards-*/", (route) => held.then(() => route.continue()), { times: 1 });
  await page.getByRole("link", { name: "Dearest" }).click();
  await facet(page, "< $50").click();
  await says(page, "50 entries");
  const late = page.waitForEvent("requestfinished");
  release();
  await late;
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 100)));
  assert.equal((await titles(page))[0], "Set 49");
});

test("Back announces its list though the cards of the state that it leaves never came", async (context) => {
  const page = await open(context, "/shop/");
  await ready(page);
  await page.route("**/cards-*/", () => {});
  await page.getByRole("link", { name: "Dearest" }).click();
  await page.waitForURL(/dearest/);
  await pressBack(page);
  await says(page, "130 entries");
});

test("a tab that is open across a deploy loads the new index when its card file is gone", async (context) => {
  const own = shopSite();
  await own.pages(["--pathprefix=/sub/"]);
  const page = await open(context, "/shop/", { from: own });
  await ready(page);
  own.write({ "_data/products.json": JSON.stringify(products().slice(7, 120)) });
  await own.pages(["--pathprefix=/sub/"]);
  await page.getByRole("link", { name: "Dearest" }).click();
  await says(page, "113 entries");
  assert.equal((await titles(page))[0], "Set 119");
});

test("a malformed or enormous fragment is dropped with a line, and all text stays text", async (context) => {
  const junk = Array.from({ length: 20_000 }, (_, at) => `x${at}`).join();
  const page = await open(
    context,
    `/shop/#page=-1&&=&colour=red,${encodeURIComponent("<b>gone</b>")},%,${junk}`,
  );
  await says(page, "44 entries");
  assert.equal(await page.locator(".router-note").textContent(), "Not available: <b>gone</b>, %, x0 …");
  await facet(page, RISKY).click();
  await says(page, "45 entries");
  assert.ok((await page.locator("h1").textContent()).includes(RISKY));
  assert.equal(await page.locator("img, .router-note b").count(), 0);
});

test("in a layout its heading follows, a term brings its intro, and an ordinary anchor keeps the state", async (context) => {
  const own = new Site(
    blog(
      ["<kind:{slug}>"],
      { kind: "category:kinds", year: "year" },
      { template: undefined, layout: "base", interactive: true },
    ),
    {
      "_includes/base.njk":
        '<!doctype html><meta charset="utf-8"><title>{{ title }} | Notes</title><a href="#end">End</a><h1>— {{ title }} —</h1>{{ content | safe }}<p id="end">',
      "kinds/tea.md": `${md("title: Tea", "description: Leaves")}In *water*`,
      "blog/a.md": post("kind: tea"),
    },
  );
  await own.pages(["--pathprefix=/sub/"]);
  const page = await open(context, "/blog/", { from: own });
  await ready(page);
  await facet(page, "Tea").click();
  await page.locator(".router-body em").waitFor();
  assert.deepEqual(
    [await page.title(), await page.locator("h1").textContent()],
    ["Blog · Tea | Notes", "— Blog · Tea —"],
  );
  await facet(page, "2019").click();
  await page.locator(".router-intro").waitFor({ state: "detached" });
  await page.getByText("End").click();
  await page.waitForURL(/#kind=tea&year=2019$/);
});

test("under --serve, live reload keeps the visitor's state", async (context) => {
  const server = await watch(context, shopSite(), ["--serve", "--port=0"]);
  const page = await browser.newPage();
  context.after(() => page.close());
  await page.goto(`${(await server.get("/shop/")).url}#price=100..`);
  await says(page, "30 entries");
  await server.save({ "_data/products.json": JSON.stringify(products().slice(0, 110)) }, () => {});
  await says(page, "$100+ · 10 entries");
});

test("a fragment means the same on any page of its base, and only the cards that are shown are fetched", async (context) => {
  const fetched = [];
  const before = (own) =>
    own.on("request", (request) => request.url().includes("/cards-") && fetched.push(request.url()));
  const page = await open(context, "/shop/in:red/page/2/", { before });
  await ready(page);
  assert.equal(fetched.length, 0);
  await page.evaluate(() => (location.hash = "colour=blue&price=..20"));
  await says(page, "Blue · ≤ $20 · 6 entries");
  assert.deepEqual([address(page), fetched.length], ["/shop/#colour=blue&price=..20", 1]);
});

test("the script runs in a copy of the template, and a link to another base carries the filters", async (context) => {
  const own = new Site(
    {
      rules: {
        "shop/<colour:{slug}>": {
          ...SHOP,
          name: "shop",
          segments: [],
          criteria: { ...SHOP.criteria, colour: "field" },
          template: "router-archive",
        },
      },
    },
    { "_data/products.json": JSON.stringify(products()) },
  );
  await routerCommand(own, "init", "--template");
  const file = "_includes/router-archive.njk";
  own.write({ [file]: own.read(file).replace("{{ card.title", "Buy {{ card.title") });
  await own.pages(["--pathprefix=/sub/"]);
  const page = await open(context, "/shop/red/", { from: own });
  await ready(page);
  await facet(page, "Theme 03").click();
  await says(page, "Theme 03 · 2 entries");
  assert.deepEqual(await titles(page), ["Buy Set 3", "Buy Set 81"]);
  await facet(page, "Green").click();
  await says(page, "Green · Theme 03 · 2 entries");
  assert.deepEqual(
    [address(page), await titles(page)],
    ["/shop/green/#theme=theme-03", ["Buy Set 29", "Buy Set 107"]],
  );
});

test("typed bounds count at the next pick or at Show, and Clear all empties the boxes", async (context) => {
  const page = await open(context, "/shop/", { width: 390 });
  await ready(page);
  for (const name of ["Filters", "Theme", "Price"]) await page.getByText(name, { exact: true }).click();
  await page.getByLabel("Price: To").fill("60");
  await page.getByLabel("Theme: Find").fill("me 03");
  await facet(page, "Theme 03").press("Space");
  await says(page, "Theme 03 · ≤ $60 · 3 entries");
  await page.getByLabel("Price: From").fill("10");
  await page.getByRole("button", { name: "Show" }).click();
  await says(page, "Theme 03 · $10–$60 · 2 entries");
  await page.getByText("Filters", { exact: true }).click();
  await page.getByLabel("Price: To").fill("99");
  await page.getByText("Clear all").click();
  await says(page, "130 entries");
  assert.deepEqual(
    await page.locator(".router-facets input").evaluateAll((all) => all.map(({ value }) => value).join("")),
    "",
  );
});

test("Back returns to the place on the page before, and to a search that Enter ended", async (context) => {
  const page = await open(context, "/shop/");
  await ready(page);
  const next = page.getByRole("link", { name: "Next" });
  await next.scrollIntoViewIfNeeded();
  const place = await page.evaluate("scrollY");
  await next.click();
  await says(page, "Page 2");
  assert.ok((await page.evaluate("scrollY")) < place - 100);
  await page.goBack();
  await page.waitForFunction((top) => window.scrollY === top, place);

  for (const query of ["police", "house"]) {
    await page.getByLabel("Search these entries").fill(query);
    await page.keyboard.press("Enter");
    await page.waitForURL(new RegExp(`q=${query}$`));
  }
  await page.goBack();
  await says(page, "13 entries");
});

test("a link with filters dims the printed cards until the index is there", async (context) => {
  const page = await open(context, "/shop/#price=..9", {
    before: (own) => own.route("**/index.json", () => {}),
  });
  assert.equal(await page.locator(".router-entries").getAttribute("aria-busy"), "true");
});

test("boxes have the role and state that they show, open facets say so, and print has no controls", async (context) => {
  const page = await open(context, "/shop/#colour=blue,red");
  await says(page, "86 entries");
  assert.deepEqual(await page.getByRole("checkbox", { checked: true }).allTextContents(), [
    "Blue 42",
    "Red 44",
  ]);
  assert.deepEqual(
    await page.locator(".router-facets [aria-current=true], .router details:not([open])").count(),
    0,
  );
  if (IS_FIREFOX) return;
  await page.emulateMedia({ media: "print" });
  assert.deepEqual(
    [await page.locator(".router :is(nav, input):visible").count(), (await titles(page)).length],
    [0, 10],
  );
});

test("in a copy whose cards are links, each keeps its own attributes", async (context) => {
  const own = shopSite({ template: "router-archive" });
  await routerCommand(own, "init", "--template");
  const file = "_includes/router-archive.njk";
  const list =
    '<div class="router-entries">{% for card in view.cards %}<a class="card" href="{{ card.href }}">{{ card.title }}</a>{% endfor %}</div>';
  own.write({ [file]: own.read(file).replace(/<ol class="router-entries"{%[^]*?<\/ol>/, list) });
  await own.pages(["--pathprefix=/sub/"]);
  const page = await open(context, "/shop/#colour=green&price=..5", { from: own });
  await says(page, "2 entries");
  assert.deepEqual(
    await page.locator(".card").evaluateAll((cards) => cards.map(({ pathname }) => pathname)),
    ["/sub/set/2/", "/sub/set/5/"],
  );
});
