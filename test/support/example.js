import assert from "node:assert/strict";
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { ELEVENTY_COMMAND, Folder, REPO, run } from "./site.js";

/** Builds a copy of the example site, from src and with only the browser's scripts of dist. */
export async function buildExample(moreFiles = {}) {
  const copy = new Folder();
  for (const path of [
    "package.json",
    "eleventy.config.js",
    ".eleventy.ts",
    "router.config.ts",
    "assets",
    "content",
    "dist/scripts",
    "src",
    "templates",
  ]) {
    cpSync(join(REPO, path), copy.path(path), { recursive: true });
  }
  copy.write(moreFiles);
  symlinkSync(join(REPO, "node_modules"), copy.path("node_modules"));
  const { code, stderr } = await run(process.execPath, [ELEVENTY_COMMAND], { cwd: copy.root });
  assert.equal(code, 0, stderr);
  return Object.assign(copy, { stderr });
}
