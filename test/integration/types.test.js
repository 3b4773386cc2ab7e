import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { REPO, run, Site } from "../support/site.js";

test("the types accept each filter's own options and no others", async () => {
  const site = new Site(`{
    filters: { initial: defineFilter<{ key: string }>({ values: (item, { key }) => [String(item.data[key])] }) },
    rules: { blog: { title: (router) => router.params.year.title, where: (item) => item.data.tags.includes("x"), criteria: {
      a: "category:styles",
      b: { type: "tags", match: "all", group: "x" },
      c: { type: "initial", key: "title" },
      // @ts-expect-error: not an option of year
      d: { type: "year", group: "x" },
      // @ts-expect-error: needs a handle
      e: { type: "field" },
      // @ts-expect-error: no such type
      f: "categroy",
      // @ts-expect-error: the site's own option has a type too
      g: { type: "initial", key: 1 },
    } } },
  }`);
  const tsc = join(REPO, "node_modules/typescript/bin/tsc");
  const args = [tsc, "--noEmit", "--strict", "--module", "nodenext", "router.config.ts"];
  assert.deepEqual(await run(process.execPath, args, { cwd: site.root }), {
    code: 0,
    stdout: "",
    stderr: "",
  });
});
