import assert from "node:assert/strict";
import { test } from "node:test";
import { blogByYearAndTag } from "../support/shared-sites.js";
import { assertHolds, md, Site } from "../support/site.js";

const build = (...args) => new Site(...blogByYearAndTag(...args));

test("the same content gives the same bytes in any time zone and locale", async () => {
  const files = {
    "blog/d.md": md("postDate: 2019-12-31 23:30:00", "tags: [Ö, z, Y]"),
    "blog/e.md": md("date: 2020-01-01"),
  };
  const rule = {
    template: undefined,
    segments: ["<date:.+>", "<tag:{slug}>"],
    criteria: { section: "section", date: "date", tag: "tag" },
  };
  const [east, west] = await Promise.all([
    build(rule, files).pages([], { TZ: "Pacific/Kiritimati", LC_ALL: "sv_SE.UTF-8" }),
    build(rule, files).pages([], { TZ: "America/Adak", LC_ALL: "C" }),
  ]);
  assertHolds(east["/blog/2019/12/31/"], "December 31, 2019");
  assert.deepEqual(east, west);
});
