import assert from "node:assert/strict";
import { test } from "node:test";
import { assertHolds, blog, eleventyConfig, md, post, Site } from "../support/site.js";
import { watch } from "../support/watcher.js";

const TEMPLATE = "{{ place }}{{ mark }}:{% for entry in entries %} {{ entry.data.title }}{% endfor %}";
const configSource = (data, imports = "") => {
  const config = blog(
    ["in/<place>"],
    { place: "category:places" },
    { data: "DATA", orderBy: "title" },
    { groups: { places: "terms/*.md" } },
  );
  return `import { mark } from "./lib/mark.js";\n${imports}\nexport default ${JSON.stringify(config).replace('"DATA"', data)};`;
};
const routerPages = (site) =>
  Object.fromEntries(Object.entries(site.output()).filter(([, content]) => content.includes(":")));

for (const args of [
  ["--watch"],
  ["--watch", "--incremental"],
  ["--serve", "--port=0"],
  ["--serve", "--port=0", "--incremental"],
]) {
  test(`${args.join(" ")} follows every kind of edit`, async (context) => {
    const site = new Site(null, {
      "eleventy.config.js": eleventyConfig('return { dir: { input: "src" } };'),
      "router.config.ts": configSource("{ mark }"),
      "lib/mark.js": 'export { mark } from "./inner.js";',
      "lib/inner.js": 'export const mark = "";',
      "src/_includes/list.njk": TEMPLATE,
      "src/blog/a.md": post("title: A", "place: asia"),
      "terms/asia.md": md("title: Asia"),
      "terms/peru.md": md("title: Peru"),
    });
    const watcher = await watch(context, site, args);
    const save = (files, expected) =>
      watcher.save(files, () => assert.deepEqual(routerPages(site), expected));
    const both = (all, asia) => ({ "/blog/": all, "/blog/in/asia/": asia });

    await save(
      { "src/blog/b.md": post("title: B", "place: peru", "draft: true") },
      { ...both(": A B", "Asia: A"), "/blog/in/peru/": "Peru: B" },
    );
    await save({ "src/blog/b.md": post("title: C", "place: asia") }, both(": A C", "Asia: A C"));
    await save({ "src/blog/b.md": null }, both(": A", "Asia: A"));
    await save({ "terms/asia.md": md("title: East") }, both(": A", "East: A"));
    await save({ "src/_includes/list.njk": `${TEMPLATE}.` }, both(": A.", "East: A."));
    await save({ "lib/inner.js": 'export const mark = "1";' }, both("1: A.", "East1: A."));

    await watcher.save({ "router.config.ts": "export default { rulez: {} };" }, (log) =>
      assertHolds(log, 'rulez (nearest: "rules")'),
    );
    const imported = configSource("{ mark: mark + more }", 'import { more } from "./new/more.ts";');
    site.write({ "new/more.ts": 'export const more: string = "2";' });
    await save({ "router.config.ts": imported }, both("12: A.", "East12: A."));
    await save({ "new/more.ts": 'export const more: string = "3";' }, both("13: A.", "East13: A."));
    await watcher.assertAtRest();
  });
}

for (const args of [["--watch"], ["--watch", "--incremental"]]) {
  test(`${args.join(" ")} forgets a deleted or ignored file, and builds no more than it must`, async (context) => {
    const ownPage = (url) => md(`permalink: ${url}`, "eleventyExcludeFromCollections: true") + "own";
    const groups = { places: "terms/*.md" };
    const site = new Site(blog(["in/<place>"], { place: "category:places" }, {}, { groups }), {
      "eleventy.config.js": eleventyConfig('return { dir: { input: "src" } };'),
      ".eleventyignore": "",
      "src/_includes/list.njk": TEMPLATE,
      "src/all.html": ownPage("/blog/"),
      "src/asia.html": ownPage("/blog/in/asia/"),
      "src/blog/a.md": post("title: A", "place: asia"),
      "src/blog/b.md": post("title: B", "place: peru"),
      "terms/asia.md": md("title: Asia"),
      "terms/peru.md": md("title: Peru"),
    });
    const watcher = await watch(context, site, args);
    const save = async (files, expected) => {
      await watcher.save(files, () => assert.deepEqual(routerPages(site), expected));
      await watcher.assertAtRest();
    };

    await save({ "src/all.html": null }, { "/blog/": ": A B", "/blog/in/peru/": "Peru: B" });
    await save({ "terms/peru.md": null }, { "/blog/": ": A B" });
    await save({ "src/blog/b.md": null }, { "/blog/": ": A" });
    await save({ ".eleventyignore": "src/asia.html" }, { "/blog/": ": A", "/blog/in/asia/": "Asia: A" });
  });
}

test("a deleted entry is followed when the config has no file of its own", async (context) => {
  const inline = eleventyConfig().replace(
    "(router)",
    `(router, { config: ${JSON.stringify(blog([], {}))} })`,
  );
  const site = new Site(null, { "eleventy.config.js": inline, "blog/a.md": post(), "blog/b.md": post() });
  const watcher = await watch(context, site, ["--watch"]);
  await watcher.save({ "blog/b.md": null }, () => assert.equal(site.output()["/blog/"], "a"));
});

for (const mode of [["--watch"], ["--serve", "--port=0"]]) {
  test(`${mode[0]} lists drafts, and still holds back disabled entries`, async (context) => {
    const files = {
      "blog/a.md": post(),
      "blog/b.md": post("draft: true"),
      "blog/c.md": post("enabled: false"),
    };
    const site = new Site(blog([], {}), files);
    await watch(context, site, mode);
    assert.equal(site.output()["/blog/"], "a b");
  });
}

test("a deleted entry is followed when the router's config is read-only", async (context) => {
  // Root may touch any file, so the refusal is staged.
  const refuse = `const { utimesSync } = fs;
  fs.utimesSync = (file, ...times) => { if (file === "router.config.ts") throw new Error("EPERM"); utimesSync(file, ...times); };
  syncBuiltinESMExports();`;
  const imports = 'import fs from "node:fs";\nimport { syncBuiltinESMExports } from "node:module";';
  const site = new Site(blog([], {}), {
    "eleventy.config.js": eleventyConfig(refuse, imports),
    "blog/a.md": post(),
    "blog/b.md": post(),
  });
  const watcher = await watch(context, site, ["--watch"]);
  const log = await watcher.save({ "blog/b.md": null }, () => assert.equal(site.output()["/blog/"], "a"));
  assert.doesNotMatch(log, /EPERM/);
});
