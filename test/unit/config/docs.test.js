import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { configSchema } from "../../../dist/config/schema.js";
import { assertHolds, REPO } from "../../support/site.js";
import { readDoc } from "../../support/walk-through.js";

const filesIn = (folder) =>
  readdirSync(join(REPO, folder), { recursive: true }).map((name) => join(folder, name));
const PAGES = ["README.md", "CHANGELOG.md", "CONTRIBUTING.md", ...filesIn("docs")].filter((page) =>
  page.endsWith(".md"),
);

test("links between the pages lead somewhere", () => {
  for (const page of PAGES) {
    for (const [, path, anchor] of readDoc(page).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      assert.ok(existsSync(join(REPO, target)), `${page} → ${target}`);
      if (!anchor) continue;
      const headings = readDoc(target).match(/^#+ .*/gm);
      const anchors = headings.map((line) =>
        line
          .replace(/^#+ |[^\w -]/g, "")
          .toLowerCase()
          .replaceAll(" ", "-"),
      );
      assert.ok(anchors.includes(anchor), `${page} → ${target}#${anchor}`);
    }
  }
});

test("the page on rules names every option", () => {
  const rule = configSchema.shape.rules.innerType().valueSchema;
  assertHolds(
    readDoc("docs/rules.md"),
    ...Object.keys({ ...configSchema.shape, ...rule.shape }).map((key) => `\`${key}\``),
  );
});

test("the page on messages quotes messages that the plugin has", () => {
  const source = filesIn("src")
    .filter((file) => file.endsWith(".ts"))
    .map(readDoc)
    .join();
  const starts = [
    ...readDoc("docs/messages.md")
      .split("## Errors")[1]
      .matchAll(/^\| (?!Starts|-)(.*?) +\|/gm),
  ].map(([, start]) => start);
  assert.ok(starts.length > 5);
  assert.deepEqual(
    starts.filter((start) => !source.includes(start)),
    [],
  );
});
