import assert from "node:assert/strict";
import { after, test } from "node:test";
import { assertAccessible, launchBrowser } from "../support/browser.js";
import { listSite, OWN_LIST } from "../support/own-list.js";
import { RISKY } from "../support/shop.js";
import { addressOf, gate, pressBack, says, setsOn, settled, visit } from "../support/visitor.js";

const browser = await launchBrowser();
after(() => browser.close());

const onPage = (html) => `---\nlayout: base\n---\n{% set router = "shop" | routerArchive %}${html}`;
const site = listSite("own", {
  rule: { search: "pagefind" },
  files: {
    "submit.njk": onPage(OWN_LIST.replace("<form", '<form data-router-apply="submit"')),
    "mixed.njk": onPage(
      OWN_LIST.replace(
        '<form id="filters">',
        `<label><input type="radio" name="price"> Any price</label><b data-router-when="has-price" hidden>Priced</b>
        <button data-router-pick="theme=a|b">Odd</button><form data-router-apply="submit">`,
      ),
    ),
    "states.njk": onPage(
      OWN_LIST.replace(
        "<form",
        `<i data-router-when="busy" hidden>Busy</i><i data-router-when="results">Results</i>
        <a id="pick" data-router-pick="colour=Red">Red</a><form`,
      ),
    ),
    "two.njk": onPage(OWN_LIST + OWN_LIST),
    "slips.njk": onPage(
      OWN_LIST.replaceAll('name="colour"', 'name="color"').replace('when="failed"', 'when="fail"'),
    ),
    "rows.njk": onPage(`<router-list index="{{ router.interactive.index }}"><ul data-router-entries></ul>
      <select data-router-each="theme" name="theme" aria-label="Theme"><option value="">All</option><template><option data-router-text="{title}"></option></template><option>Stale</option></select>
      <fieldset data-router-each="colour"><legend>Colour</legend><template><label><input type="checkbox"><b data-router-text="{title}"></b></label></template></fieldset></router-list>`).replace(
      "<ul data-router-entries></ul>",
      "<table><tbody data-router-entries></tbody></table>",
    ),
  },
});
await site.pages(["--pathprefix=/sub/"]);

async function open(context, url, options) {
  const opened = await visit(context, browser, site, url, options);
  await settled(opened.page);
  return opened;
}
const box = (page, colour) => page.locator(`input[value=${colour}]`);
const textOf = (page, selector) => page.locator(selector).first().textContent();

test("controls, text, rows and links follow the state in place, under a strict policy", async (context) => {
  const headers = { "content-security-policy": "default-src 'self'" };
  const { page, warnings } = await open(context, "/shop/", { headers });
  await page.evaluate(() => {
    window.controls = [...document.querySelectorAll("input, select, option")];
    document.addEventListener("router:change", ({ detail }) => (window.heard = detail.total));
  });
  await box(page, "red").check();
  await says(page, "Shop · Red · 44 entries");
  assert.deepEqual(
    [
      await addressOf(page),
      await page.title(),
      await textOf(page, "h1"),
      await textOf(page, "h2"),
      await textOf(page, "#total"),
    ],
    ["/shop/in:red/", "Jo's Shop – Shop · Red", "Jo's Tea Shop", "Shop · Red", "44 sets, 1-10, page 1 of 5"],
  );
  assert.equal(await page.locator("tbody tr").nth(1).getAttribute("data-price"), "3");
  assert.equal(
    await page.getByRole("link", { name: "Next" }).getAttribute("href"),
    "/sub/shop/in:red/page/2/",
  );
  assert.deepEqual(await page.locator("nav > :visible").allTextContents(), [
    "P1",
    "P2",
    "P3",
    "…",
    "P5",
    "Next",
  ]);

  await page.getByLabel("Theme").selectOption("Theme 03");
  await says(page, "2 entries");
  assert.deepEqual(
    await page
      .locator("label")
      .allInnerTexts()
      .then((texts) => texts.map((text) => text.trim())),
    [`${RISKY} (0)`, "Blue (1)", "Green (2)", "Red (2)"],
  );
  assert.deepEqual(
    [await textOf(page, "option"), await page.locator("label[data-router-empty]").count()],
    ["All (44)", 1],
  );
  await page.locator("#ranges button").first().click();
  await says(page, "1 entry");
  assert.deepEqual(
    [
      await addressOf(page),
      await textOf(page, "#total"),
      await page.locator("#ranges [aria-pressed=true]").allTextContents(),
    ],
    ["/shop/#colour=red&theme=theme-03&price=under-50", "1 set", ["< 50: 1"]],
  );
  await page.getByLabel("From").fill("500");
  await page.keyboard.press("Enter");
  await page.getByText("None.").waitFor();
  await page.getByRole("link", { name: "Remove Red" }).click();
  await page.getByRole("button", { name: "Clear" }).click();
  await says(page, "130 entries");
  assert.deepEqual(
    await page.evaluate(() => [
      window.heard,
      document.querySelector("router-list").view.total,
      window.controls.every(({ isConnected }) => isConnected),
      [...new FormData(document.forms[0]).values()].join(""),
    ]),
    [130, 130, true, ""],
  );
  assert.deepEqual(
    [await addressOf(page), await page.getByRole("button", { name: "Clear" }).count(), warnings],
    ["/shop/", 0, []],
  );
});

test("by keyboard, a heading steps through its orders, the focus is kept, and axe-core finds nothing", async (context) => {
  const { page } = await open(context, "/shop/in:red/");
  const sortState = async () => [
    await page.locator("th").nth(1).getAttribute("aria-sort"),
    (await setsOn(page))[0],
  ];
  const focused = () => page.evaluate(() => document.activeElement.textContent.trim().slice(0, 7));
  await page.getByRole("button", { name: "Price" }).focus();
  for (const expected of [
    ["descending", "Set 129"],
    ["ascending", "Set 0"],
    ["descending", "Set 129"],
  ]) {
    await page.keyboard.press("Space");
    await settled(page);
    assert.deepEqual([await sortState(), await focused()], [expected, "Price"]);
  }
  await page.getByRole("button", { name: "Reset" }).press("Enter");
  await says(page, "130 entries");
  assert.deepEqual(
    [await addressOf(page), await box(page, "red").isChecked()],
    ["/shop/#sort=dearest", false],
  );
  await page.getByRole("link", { name: "More" }).press("Enter");
  await says(page, "Page 2");
  assert.equal(await focused(), "Set 119");
  await page.addStyleTag({
    content: "a, button, input, select { display: inline-block; min-height: 24px; min-width: 24px }",
  });
  await assertAccessible(page);
});

test("Load more appends, and Back from an entry restores all that was loaded, at the same place", async (context) => {
  const { page } = await open(context, "/shop/in:red/", { headers: { "cache-control": "no-store" } });
  await page.evaluate(() => (window.firstCard = document.querySelector("tbody tr")));
  for (const number of [2, 3, 4, 5]) {
    await page.getByRole("link", { name: "More" }).click();
    await says(page, `Page ${number}`);
  }
  assert.deepEqual(
    [
      await page.evaluate("firstCard.isConnected"),
      await textOf(page, "#total"),
      await page.getByRole("link", { name: "More" }).count(),
    ],
    [true, "44 sets, 1-44, page 5 of 5", 0],
  );
  const loaded = await setsOn(page);
  await page.getByText("Set 129").scrollIntoViewIfNeeded();
  const place = await page.evaluate("scrollY");
  await page.getByText("Set 129").click();
  await page.locator("#set").waitFor();
  await pressBack(page);
  await page.getByRole("link", { name: "Set 129" }).waitFor();
  await page.waitForFunction((top) => Math.abs(scrollY - top) < 2, place);
  assert.deepEqual([await setsOn(page), place > 300], [loaded, true]);
});

test("on another page the path never changes, and only the first of two lists uses the address", async (context) => {
  const { page, server } = await open(context, "/elsewhere/?from=mail");
  const steps = [];
  for (const colour of ["red", "blue", "red", "blue"]) {
    await box(page, colour).click();
    await settled(page);
    steps.push(await addressOf(page));
  }
  assert.deepEqual(
    steps.map((address) => address.replace("/elsewhere/?from=mail", "")),
    ["#page=1", "#colour=blue", "#colour=blue,red", ""],
  );
  assert.equal(await page.title(), "Jo's Shop – Elsewhere");

  await page.goto(`${server.origin}/sub/two/#colour=green`);
  await says(page, "43 entries");
  await box(page, "blue").last().check();
  await page.locator(".router-status", { hasText: "42 entries" }).waitFor({ state: "attached" });
  assert.deepEqual(
    [await addressOf(page), await page.locator("h2").allTextContents()],
    ["/two/#colour=green", ["Shop · Green", "Shop · Blue"]],
  );
  await page.evaluate(() => document.querySelector("router-list").go("/shop/in:red/page/2/"));
  assert.deepEqual([await addressOf(page), (await setsOn(page))[0]], ["/two/#colour=red&page=2", "Set 30"]);
});

test("a form that waits applies at submit, and a submitted form's query string is the first state", async (context) => {
  const { page, server } = await open(context, "/submit/");
  await box(page, "red").check();
  await box(page, "blue").check();
  await page.getByLabel("To", { exact: true }).fill("9");
  assert.equal(await addressOf(page), "/submit/");
  await page.getByRole("button", { name: "Go" }).click();
  await says(page, "6 entries");
  assert.equal(await addressOf(page), "/submit/#colour=blue,red&price=..9");

  await page.goto(
    `${server.origin}/sub/shop/?colour=Red&gclid=a%20b&colour=blue&theme=&price.from=&price.to=9&q=`,
  );
  await says(page, "6 entries");
  assert.deepEqual(
    [await addressOf(page), await box(page, "blue").isChecked()],
    ["/shop/?gclid=a%20b#colour=blue,red&price=..9", true],
  );
});

test("unsubmitted input outlasts other changes, and a condition can name a parameter", async (context) => {
  const { page } = await open(context, "/mixed/");
  const shown = async () => [
    await box(page, "red").isChecked(),
    await page.getByLabel("Any price").isChecked(),
    await page.getByText("Priced").isVisible(),
  ];
  await page.evaluate(() => (location.hash = "price=under-50"));
  await says(page, "50 entries");
  await box(page, "red").check();
  await page.getByText("More").click();
  await says(page, "Page 2");
  assert.deepEqual(await shown(), [true, false, true]);
  // The radio has no value, as after a minifier has dropped an empty one.
  await page.getByLabel("Any price").check();
  await says(page, "130 entries");
  assert.deepEqual(await shown(), [true, true, false]);
  await page.getByText("Odd").click();
  await says(page, "Not available: a|b");
});

test("busy and results follow a request, a link toggles its value, and Clear keeps the order", async (context) => {
  const { page, server } = await open(context, "/states/#sort=cheapest");
  const conditions = () => page.locator("i:visible").allTextContents();
  const link = page.locator("#pick");
  const linkState = async () => [await link.getAttribute("href"), await link.getAttribute("aria-current")];
  assert.deepEqual(await linkState(), ["/sub/shop/#colour=red&sort=cheapest", null]);
  await link.click();
  await says(page, "44 entries");
  assert.deepEqual(await linkState(), ["/sub/shop/#sort=cheapest", "true"]);
  await link.click();
  await says(page, "130 entries");

  const held = gate();
  server.intercept = () => held;
  await page.evaluate(() => (location.hash = "price=120..&sort=cheapest"));
  await page.getByText("Busy").waitFor();
  held.open();
  await says(page, "10 entries");
  assert.deepEqual(await conditions(), ["Results"]);
  await page.evaluate(() => (location.hash = "price=500..&sort=cheapest"));
  await page.getByText("None.").waitFor();
  await settled(page);
  assert.deepEqual(await conditions(), []);
  await page.getByRole("button", { name: "Clear" }).click();
  await says(page, "130 entries");
  assert.equal(await addressOf(page), "/states/#sort=cheapest");
});

test("the element has no shadow root, stops when it leaves the document, and starts when it is back", async (context) => {
  const { page } = await open(context, "/shop/");
  const whileAway = await page.evaluate(async () => {
    const list = document.querySelector("router-list");
    list.remove();
    location.hash = "colour=red";
    await new Promise((resolve) => addEventListener("hashchange", resolve));
    const state = [
      list.shadowRoot,
      list.view?.total ?? "stopped",
      location.hash,
      list.querySelector("h2").textContent,
    ];
    document.querySelector("main").append(list);
    return state;
  });
  assert.deepEqual(whileAway, [null, "stopped", "#colour=red", "Shop"]);
  await says(page, "Red · 44 entries");
});

test("with variants, a card is the first variant that passes, and counts take their language's plural", async (context) => {
  const variants = [
    { colour: "Blue", theme: "Large", price: 30 },
    { colour: "Red", theme: "Small", price: 10 },
    { colour: "Red", theme: "Huge", price: 20 },
  ];
  const records = [
    { name: "Shirt", url: "/shirt/", variants },
    { name: "Scarf", url: "/scarf/", colour: "Red", theme: "Large", price: 15 },
  ];
  const list = OWN_LIST.replaceAll("entry.data.price", "entry.variant.price").replace(
    "data-router-text-one",
    'data-router-text-few="{total} zestawy" data-router-text-one',
  );
  const shop = listSite("own", {
    rule: { variants: "variants" },
    files: { "_data/products.json": JSON.stringify(records), "_includes/own-list.njk": list },
    settings: { locale: "pl" },
  });
  await shop.pages(["--pathprefix=/sub/"]);
  const { page } = await visit(context, browser, shop, "/shop/#colour=red&sort=dearest");
  const shown = async () => {
    await settled(page);
    return [await textOf(page, "#total"), ...(await page.locator("tbody tr:visible").allTextContents())];
  };
  assert.deepEqual(await shown(), ["2 zestawy", "Shirt20", "Scarf15Red"]);
  await page.getByLabel("Theme").selectOption("Large");
  assert.deepEqual(await shown(), ["1 set", "Scarf15Red"]);
});

test("a box that is ticked before the index has loaded still counts", async (context) => {
  const held = gate();
  const before = (server) => (server.intercept = (path) => path.endsWith("index.json") && held);
  const { page } = await visit(context, browser, site, "/shop/", { before });
  await page.locator(".router-status").waitFor({ state: "attached" });
  await box(page, "blue").check();
  held.open();
  await says(page, "Blue · 42 entries");
  assert.ok(await box(page, "blue").isChecked());
});

test("rows make controls of their own, and a list that was printed empty is filled", async (context) => {
  const { page } = await open(context, "/rows/");
  assert.equal((await setsOn(page)).length, 10);
  await page.getByLabel("Blue").check();
  await page.getByLabel("Theme").selectOption("theme-04");
  await says(page, "Blue · Theme 04 · 2 entries");
  assert.deepEqual(await page.locator("fieldset > :visible").allTextContents(), [
    "Colour",
    "Blue",
    "Green",
    "Red",
  ]);
  assert.deepEqual(
    [
      await textOf(page, "option"),
      await page.getByText("Stale").count(),
      await page.getByLabel("Theme").inputValue(),
    ],
    ["All", 0, "theme-04"],
  );
});

test("an author's and a URL's text stays text in every placeholder", async (context) => {
  const { page } = await open(context, `/shop/#q=${encodeURIComponent("<img src=x> {total} $&")}`);
  assert.deepEqual(await page.locator("#chips a").allTextContents(), ["Remove “<img src=x> {total} $&”"]);
  await page.getByRole("button", { name: "Clear" }).click();
  await page.locator("tbody a", { hasText: RISKY }).click();
  await says(page, "1 entry");
  assert.deepEqual(
    [
      await textOf(page, "h2"),
      await textOf(page, "#chips a"),
      await page.title(),
      await page.locator("img").count(),
    ],
    [`Shop · ${RISKY}`, `Remove ${RISKY}`, `Jo's Shop – Shop · ${RISKY}`, 0],
  );
});

test("each misspelled name or value gives one line in the console", async (context) => {
  const { page, warnings } = await open(context, "/slips/");
  await page.getByLabel("Theme").selectOption("Theme 03");
  await says(page, "5 entries");
  assert.deepEqual(
    warnings.map((line) => /"(\w+)" in .* Use one of: (\w+)/.exec(line).slice(1)),
    [
      ["color", "colour"],
      ["fail", "empty"],
    ],
  );
});
