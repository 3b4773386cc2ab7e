// What the built-in page and <router-list> share: races, failures, deploys, other libraries and the history.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import fc from "fast-check";
import { launchBrowser } from "../support/browser.js";
import { layout, listSite, OWN_LIST, packageFile } from "../support/own-list.js";
import { products } from "../support/shop.js";
import { eleventyConfig } from "../support/site.js";
import { addressOf, gate, pressBack, says, setsOn, settled, visit } from "../support/visitor.js";

const browser = await launchBrowser();
after(() => browser.close());

const PREFIX = ["--pathprefix=/sub/"];
const LIBRARIES = {
  Turbo: [packageFile("@hotwired/turbo/dist/turbo.es2017-umd.js")],
  htmx: [packageFile("htmx.org/dist/htmx.min.js"), 'hx-boost="true"'],
  swup: [`${packageFile("swup/dist/Swup.umd.js")}\n;new Swup({ animationSelector: false });`],
};

/** All that a visitor sees of a state. */
const snapshot = (page) =>
  page.evaluate(() => {
    const status = document.querySelector(".router-status");
    const announced = status.textContent;
    status.textContent = "";
    const controls = [...document.querySelectorAll("input, select, a, button, th")].filter((control) =>
      control.checkVisibility(),
    );
    const stateOf = (control) =>
      [
        control.checked ?? "",
        control.value ?? "",
        control.getAttribute("href"),
        ...["current", "checked", "pressed", "sort"].map((name) => control.getAttribute(`aria-${name}`)),
      ].join();
    const seen = [document.title, document.body.innerText.replace(/\s+/g, " "), controls.map(stateOf)];
    status.textContent = announced;
    return seen;
  });

for (const kind of ["own", "built-in"]) {
  const site = listSite(kind, { rule: { search: "pagefind" } });
  await site.pages(PREFIX);
  const colour = (page, name) => page.getByRole("checkbox", { name: new RegExp(`^${name}`) });
  const searchBox = (page) => page.getByRole("searchbox", { name: "Search" });
  const failureLine = (page) => page.getByText(kind === "own" ? "It failed." : /could not be loaded/).first();
  const open = async (context, url, from = site, options = {}) => {
    const opened = await visit(context, browser, from, url, options);
    await settled(opened.page);
    return opened;
  };

  test(`${kind}: a seeded walk of clicks, Back and reloads ends on what a fresh load shows`, async (context) => {
    const CLICKABLE =
      "main :is(input[type=checkbox], button, a[href]):not([href*='/set/'], .router-skip, .router-more):visible";
    const { page, server } = await open(context, "/shop/");
    const fresh = await page.context().newPage();
    const kinds = new Set();
    let depth = 0;
    for (const roll of fc.sample(fc.nat(9999), { seed: 28, numRuns: 45, unbiased: true })) {
      const before = await page.evaluate("history.length + location.href");
      if (roll % 7 === 0 && depth > 0) {
        await pressBack(page);
        await page.waitForFunction((old) => history.length + location.href !== old, before);
        depth--;
        kinds.add("back");
      } else if (roll % 7 === 1) {
        await page.reload();
        kinds.add("reload");
      } else {
        const targets = page.locator(CLICKABLE);
        const target = targets.nth(roll % (await targets.count()));
        const isMore = (await target.getAttribute("data-router-more")) !== null;
        await target.click();
        depth += !isMore && (await page.evaluate("history.length + location.href")) !== before;
      }
      await settled(page);
      if (roll % 3 > 0) continue;
      const address = await addressOf(page);
      kinds.add(address.includes("#") ? "fragment" : "page");
      await fresh.goto("about:blank");
      await fresh.goto(`${server.origin}/sub${address}`);
      await settled(fresh);
      assert.deepEqual(await snapshot(page), await snapshot(fresh), address);
      await page.bringToFront();
    }
    assert.deepEqual([...kinds].sort(), ["back", "fragment", "page", "reload"]);
  });

  test(`${kind}: only the text that came from the title changes`, async (context) => {
    const { page } = await open(context, "/shop/");
    const headings = async () => [
      await page.title(),
      ...(await page.locator("h1:visible, h2:visible").allTextContents()).filter(
        (text) => !text.startsWith("Set"),
      ),
    ];
    const atFirst = await headings();
    await colour(page, "Red").click();
    await says(page, "44 entries");
    assert.deepEqual(await headings(), ["Jo's Shop – Shop · Red", "Jo's Tea Shop", "Shop · Red"]);
    await page.reload();
    await settled(page);
    await colour(page, "Red").click();
    await says(page, "130 entries");
    assert.deepEqual(await headings(), atFirst);
  });

  test(`${kind}: a fragment with no known key is an anchor, and the query string stays`, async (context) => {
    const { page } = await open(context, "/shop/in:red/?gclid=1#utm_source=mail");
    assert.deepEqual(
      [await addressOf(page), (await setsOn(page))[1]],
      ["/shop/in:red/?gclid=1#utm_source=mail", "Set 3"],
    );
    await colour(page, "Blue").click();
    await says(page, "86 entries");
    await page.getByText("End", { exact: true }).click();
    await page.waitForFunction(() => location.hash !== "#end");
    assert.equal(await addressOf(page), "/shop/?gclid=1#colour=blue,red");
  });

  test(`${kind}: a tick during a slow search applies both, and half a word is not searched`, async (context) => {
    const { page, server } = await open(context, "/shop/");
    const held = gate();
    server.intercept = (path) => path.includes("pagefind") && held;
    await searchBox(page).fill("police");
    await colour(page, "Red").click();
    await colour(page, "Blue").click();
    held.open();
    await says(page, "Blue or Red · 9 entries");
    assert.equal(await addressOf(page), "/shop/#colour=blue,red&q=police");

    const addresses = await searchBox(page).evaluate(async (input) => {
      const wait = () => new Promise((resolve) => setTimeout(resolve, 400));
      input.value = "hou";
      input.dispatchEvent(new InputEvent("input", { isComposing: true, bubbles: true }));
      await wait();
      const during = location.hash;
      input.value = "house";
      input.dispatchEvent(new CompositionEvent("compositionend", { bubbles: true }));
      return during;
    });
    assert.match(addresses, /q=police$/);
    await says(page, "77 entries");
  });

  test(`${kind}: a key that is held down makes one step in the history`, async (context) => {
    const { page } = await open(context, "/shop/");
    const before = await page.evaluate("history.length");
    for (const [control, key] of [
      [colour(page, "Red"), "Space"],
      [page.getByRole("link", { name: "Next" }), "Enter"],
    ]) {
      await control.focus();
      for (let repeats = 0; repeats < 6; repeats++) await page.keyboard.down(key);
      await page.keyboard.up(key);
      await settled(page);
    }
    assert.deepEqual(
      [await addressOf(page), (await page.evaluate("history.length")) - before],
      ["/shop/in:red/page/2/", 2],
    );
  });

  test(`${kind}: a failure is shown and announced, and the next try works`, async (context) => {
    const { page, server } = await open(context, "/shop/");
    // Red has a page, which the browser must not be sent to while it is offline.
    server.intercept = () => "offline";
    await colour(page, "Red").click();
    await says(page, "The filtered list could not be loaded.");
    assert.ok(await failureLine(page).isVisible());
    server.intercept = () => 503;
    await colour(page, "Green").click();
    await page.waitForFunction(() => location.hash === "#colour=green,red");
    await says(page, "The filtered list could not be loaded.");
    await colour(page, "Green").click();
    server.intercept = undefined;
    await colour(page, "Blue").click();
    await says(page, "86 entries");
    assert.ok(!(await failureLine(page).isVisible()));

    for (const [failing, query, found] of [
      [/searcher-/, "police", 9],
      [/pagefind\.js/, "house", 77],
      [/pf_index/, "car", 9],
    ]) {
      await page.goto(`${server.origin}/sub/about/`);
      await page.goto(`${server.origin}/sub/shop/#colour=blue,red`);
      await says(page, "86 entries");
      server.intercept = (path) => failing.test(path) && 503;
      await searchBox(page).fill(query);
      await says(page, "The search could not be loaded.");
      server.intercept = undefined;
      await searchBox(page).press("Enter");
      await says(page, `${found} entries`);
    }
  });

  test(`${kind}: across a deploy, counts, cards and search results are of one build`, async (context) => {
    const deployed = listSite(kind, { rule: { search: "pagefind" } });
    await deployed.pages(PREFIX);
    const { page } = await open(context, "/shop/#price=100..&q=police", deployed);
    const records = products();
    Object.assign(records[20], { price: 99.99, description: "A zeppelin." });
    deployed.write({ "_data/products.json": JSON.stringify(records) });
    await deployed.pages(PREFIX);
    await page.evaluate(() => (location.hash = "price=19..21"));
    await says(page, "2 entries");
    assert.deepEqual(await setsOn(page), ["Set 19", "Set 21"]);
    await page.evaluate(() => (location.hash = "q=zeppelin"));
    await says(page, "1 entry");
    assert.deepEqual(await setsOn(page), ["Set 20"]);
  });

  test(`${kind}: the built-in search loads late, says what it corrected, and survives a failure`, async (context) => {
    const note =
      '<p data-router-when="corrected" data-router-text="Showing results for “{corrected}”" hidden></p></router-list>';
    const files = { "_includes/own-list.njk": OWN_LIST.replace("</router-list>", note) };
    const searched = listSite(kind, { rule: { search: true }, files });
    await searched.pages(PREFIX);
    const { page, server } = await open(context, "/shop/", searched);
    await settled(page);
    assert.deepEqual(
      server.paths.filter((path) => /words/.test(path)),
      [],
    );
    server.intercept = (path) => /router-search.*\/\w{10}\.json/.test(path) && 503;
    await searchBox(page).fill("polcie");
    await says(page, "The search could not be loaded.");
    server.intercept = undefined;
    await searchBox(page).press("Enter");
    await says(page, "13 entries · Showing results for “police”");
    const line = page.locator("p:visible", { hasText: "Showing results for “police”" });
    assert.equal(await line.count(), 1);
    await searchBox(page).fill("aquarium");
    await says(page, "0 entries");
    assert.deepEqual([await setsOn(page), await line.count()], [[], 0]);
  });

  test(`${kind}: a German page reads 9,5 and 1.000`, async (context) => {
    const german = listSite(kind, { settings: { locale: "de" } });
    await german.pages(PREFIX);
    const { page } = await open(context, "/shop/", german);
    const [from, to] = [page.getByLabel(/From$|Von$/), page.getByLabel(/^To$|Bis$/)];
    await from.fill("9,5");
    await to.fill("1.000");
    await to.press("Enter");
    await says(page, "120 Einträge");
    await page.waitForFunction(() => location.hash === "#price=9.5..1000");
    assert.equal(await from.inputValue(), "9,5");
  });

  for (const [name, [script, bodyAttribute]] of Object.entries(LIBRARIES)) {
    test(`${kind}: with ${name}, filters survive an entry, Back and a second visit`, async (context) => {
      const hosted = listSite(kind, {
        files: {
          "library.js": script,
          "_includes/base.njk": layout('<script defer src="/sub/library.js"></script>', bodyAttribute),
          "eleventy.config.js": eleventyConfig('eleventyConfig.addPassthroughCopy("library.js");'),
        },
      });
      await hosted.pages(PREFIX);
      const { page } = await open(context, "/shop/", hosted);
      await page.evaluate(() => (window.isSameDocument = true));
      const shows = async (address, sets) => {
        await page.waitForFunction(
          ([wanted, first]) =>
            location.href.endsWith(wanted) &&
            !document.querySelector("[aria-busy], [data-turbo-preview]") &&
            document
              .querySelector("[data-ready] :is([data-router-entries], .router-entries)")
              ?.children[1].querySelector("a").textContent === first,
          [address, sets],
        );
      };
      const openEntry = async (set) => {
        await page.getByRole("link", { name: set, exact: true }).click();
        await page.locator("#set").waitFor();
      };
      await colour(page, "Red").click();
      await shows("/shop/in:red/", "Set 3");
      await page.getByRole("link", { name: "Next" }).click();
      await shows("/shop/in:red/page/2/", "Set 33");
      await openEntry("Set 33");
      await pressBack(page);
      await shows("/shop/in:red/page/2/", "Set 33");

      await colour(page, "Green").click();
      await shows("/shop/#colour=green,red", "Set 2");
      await openEntry("Set 2");
      await pressBack(page);
      await shows("/shop/#colour=green,red", "Set 2");
      assert.ok(await colour(page, "Green").isChecked());
      await pressBack(page);
      await shows("/shop/in:red/page/2/", "Set 33");

      await openEntry("Set 33");
      await page.getByText("To the shop").click();
      await shows("/shop/", "Set 1");
      await colour(page, "Blue").click();
      await shows("/shop/in:blue/", "Set 7");
      assert.deepEqual(
        [
          await page.evaluate("window.isSameDocument"),
          await page.title(),
          await page.locator(".router-status").count(),
        ],
        [true, "Jo's Shop – Shop · Blue", 1],
      );
    });
  }
}
