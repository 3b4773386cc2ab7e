import assert from "node:assert/strict";
import { test } from "node:test";
import { blog, eleventyConfig, md, Site } from "../support/site.js";

function site(lines, settings, more) {
  const files = Object.fromEntries(
    lines.map((line, at) => [`blog/${String(at).padStart(2, "0")}.md`, md(line)]),
  );
  return new Site(blog(["<day:\\d+/\\d+/\\d+>"], { day: "date" }, {}, settings), { ...files, ...more });
}

test("date can ask for the file's time, or be in a form that the site parses", async () => {
  const parse =
    'eleventyConfig.addDateParsing((value) => (value === "leap day" ? new Date("2020-02-29") : undefined));';
  const dated = site(
    ["date: leap day", "date: Last Modified"],
    {},
    { "eleventy.config.js": eleventyConfig(parse), "own.njk": "{{ collections.all[1].date.toISOString() }}" },
  );
  const pages = await dated.pages();
  assert.equal(pages["/blog/2020/02/29/"], "00");
  assert.equal(pages[`/blog/${pages["/own/"].slice(0, 10).replaceAll("-", "/")}/`], "01");
});

test("Eleventy lets a date with a space before its time through", async () => {
  const lines = ["date: 2019-12-31 23:30", 'date: "2019-12-31 23:30:00"', "date: 2019-12-31 23:30:00 -0800"];
  const pages = await site(lines, { timezone: "America/Los_Angeles" }).pages();
  assert.deepEqual(Object.keys(pages), ["/blog/", "/blog/2019/12/31/"]);
  assert.equal(pages["/blog/2019/12/31/"].split(" ").length, 3);
});

test("Eleventy lets any date through that can mean only one day", async () => {
  const pages = await site([
    "date: 2013/7/13 20:46:25",
    "date: 'May 31, 2020'",
    "date: 2019年3月9日",
  ]).pages();
  assert.deepEqual(Object.keys(pages), [
    "/blog/",
    "/blog/2013/07/13/",
    "/blog/2019/03/09/",
    "/blog/2020/05/31/",
  ]);
});
