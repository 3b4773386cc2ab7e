import assert from "node:assert/strict";
import { readdirSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { InProcessSite } from "../../support/in-process.js";
import { OLD, outdatedSite, recordOf, RECORDS } from "../../support/outdated-site.js";
import { assertHolds, blog, post } from "../../support/site.js";

const writingSite = (...args) => Object.assign(new InProcessSite(...args), { writes: true });
const outdated = (settings) => outdatedSite(writingSite, settings);

test("prune: false keeps it", async () => {
  assert.equal((await (await outdated({ prune: false })).pages())["/blog/t/old/"], "a");
});

test("someone else's file stays, and so does its folder", async () => {
  const site = await outdated();
  site.write({ "_site/blog/t/old/note.txt": "mine" });
  await site.pages();
  assert.deepEqual(readdirSync(site.path("_site/blog/t/old")), ["note.txt"]);
});

test("a page that someone has changed stays, with a warning", async () => {
  const site = await outdated();
  site.write({ [OLD]: "edited" });
  const { pages, warnings } = await site.build();
  assert.equal(pages["/blog/t/old/"], "edited");
  assertHolds(warnings, "was not removed", OLD);
});

test("a missing, damaged or newer record removes nothing", async () => {
  for (const damage of [
    () => null,
    (text) => text.slice(0, -9),
    (text) => text.replace('"version":1', '"version":2'),
  ]) {
    const site = await outdated();
    site.write({ [recordOf(site)]: damage(site.read(recordOf(site))) });
    assert.equal((await site.pages())["/blog/t/old/"], "a");
  }
});

test("a version 1 record is read, and nothing outside the output is touched whatever it says", async () => {
  const site = await outdated();
  site.write({ "other/secret.txt": "a ", "_site-2/secret.txt": "a " });
  symlinkSync(site.path("other"), site.path("_site/link"));
  const files = [
    "blog/t/old/index.html",
    "../other/secret.txt",
    "../_site-2/secret.txt",
    site.path("other/secret.txt"),
    "link/secret.txt",
    "",
    "\0",
  ];
  site.write({
    [recordOf(site)]: JSON.stringify({
      version: 1,
      files: Object.fromEntries(files.map((file) => [file, "k4SjnWnRBNtdHbfMzq4s4MtsAcI"])),
    }),
  });
  assert.equal((await site.build()).removed, 1);
  assert.deepEqual(
    [OLD, "other/secret.txt", "_site-2/secret.txt"].map((file) => site.has(file)),
    [false, true, true],
  );
});

test("the record of version 0.1.0 goes to the config whose pages it holds", async () => {
  const oldRecord = `${RECORDS}/pages-13f5c174202f743b.json`;
  const files = { "blog/t/old/index.html": "k4SjnWnRBNtdHbfMzq4s4MtsAcI" };
  const built = async (config) => {
    const site = writingSite(config, {
      "blog/a.md": post("tags: [new]"),
      [OLD]: "a ",
      [oldRecord]: JSON.stringify({ version: 1, files }),
    });
    await site.pages();
    return [site.has(OLD), site.has(oldRecord)];
  };
  assert.deepEqual(await built(blog(["t/<tag>"], { tag: "tag" })), [false, false]);
  assert.deepEqual(await built({ rules: { other: {} } }), [true, true]);
});
