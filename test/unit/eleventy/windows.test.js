import assert from "node:assert/strict";
import { win32 } from "node:path";
import { test } from "node:test";
import { checkForWindows } from "../../../dist/eleventy/build/windows.js";
import { relativePath } from "../../../dist/paths.js";
import { portablePath } from "../../../dist/pattern/url.js";

const check = (url) => checkForWindows([url], { path: { source: "router.config.ts" } });

test("paths from Windows get forward slashes, whatever the case of their drive", () => {
  assert.equal(relativePath("C:\\site", "c:\\site\\blog\\a.md", win32), "blog/a.md");
  assert.equal(relativePath("C:/site/_site/", "C:\\site\\_site\\tags\\index.html", win32), "tags/index.html");
  assert.equal(relativePath("C:\\site", "D:\\out\\a.html", win32), "D:/out/a.html");
});

test("a URL that Windows cannot hold is an error, and its portable spelling is not", () => {
  for (const url of ["/in:asia/", "/tags/con/", "/tags/NUL.html", "/lpt1/2019/"]) {
    assert.throws(() => check(url), /portable: true/);
    check(portablePath(url));
  }
  assert.throws(() => check("/vol./2/"), /drops a dot/);
  check("/tags/a,console/9.5-10/");
});
