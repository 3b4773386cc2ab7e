import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { test } from "node:test";
import { REPO } from "../../support/site.js";

const FLOW = [
  "pattern",
  "common",
  "browser",
  "config",
  "content",
  "terms",
  "filters",
  "plan",
  "view",
  "eleventy",
  "cli",
];

const files = readdirSync(join(REPO, "src"), { recursive: true })
  .map((file) => file.replaceAll(sep, "/"))
  .filter((file) => file.endsWith(".ts"));
/** File → the files that it imports, types included. */
const imports = new Map(
  files.map((file) => [
    file,
    [...readFileSync(join(REPO, "src", file), "utf8").matchAll(/from "(\.[^"]+)"/g)].map(([, path]) =>
      posix.join(posix.dirname(file), path),
    ),
  ]),
);

test("no folder of src imports from a later one", () => {
  const stepOf = (file) => FLOW.indexOf(file.split("/")[0]);
  const inFolders = [...imports].filter(([file]) => file.includes("/"));
  assert.deepEqual(
    inFolders.filter(([file]) => stepOf(file) === -1),
    [],
  );
  assert.deepEqual(
    inFolders.flatMap(([file, own]) =>
      own.filter((other) => stepOf(other) > stepOf(file)).map((other) => `${file} → ${other}`),
    ),
    [],
  );
});

test("no imports form a circle", () => {
  const done = new Set();
  const circles = [];
  const visit = (file, trail) => {
    if (trail.includes(file))
      return void circles.push([...trail.slice(trail.indexOf(file)), file].join(" → "));
    if (done.has(file)) return;
    for (const next of imports.get(file)) visit(next, [...trail, file]);
    done.add(file);
  };
  for (const file of files) visit(file, []);
  assert.deepEqual(circles, []);
});
