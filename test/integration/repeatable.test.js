import assert from "node:assert/strict";
import { test } from "node:test";
import { assertHolds, blog, md, Site, withCode } from "../support/site.js";

const POSTS = {
  "blog/a.md": md("date: 2019-01-01", "title: Part 10", "tags: [x, y]", "featured: true"),
  "blog/b.md": md("date: 2019-02-01", "title: Part 9", "tags: [x]", "featured: false"),
  "blog/c.md": md("date: 2020-01-01", "title: apple", "tags: [y]"),
};
const build = (rule, files) =>
  new Site(withCode(blog(["<year:\\d{4}>", "<tag:{slug}>"], { year: "year", tag: "tag" }, rule)), {
    ...POSTS,
    ...files,
  });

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
