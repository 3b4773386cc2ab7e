import assert from "node:assert/strict";
import { test } from "node:test";
import { InProcessSite } from "../../support/in-process.js";
import { assertHolds, blog, md } from "../../support/site.js";

function site(lines, settings, more) {
  const files = Object.fromEntries(
    lines.map((line, at) => [`blog/${String(at).padStart(2, "0")}.md`, md(line)]),
  );
  return new InProcessSite(blog(["<day:\\d+/\\d+/\\d+>"], { day: "date" }, {}, settings), {
    ...files,
    ...more,
  });
}

/** The day that each entry is filed under. */
async function days(...args) {
  const filed = Object.entries(await site(...args).pages()).filter(([url]) => url !== "/blog/");
  return filed
    .flatMap(([url, slugs]) => slugs.split(" ").map((slug) => [slug, url.slice(6, -1)]))
    .sort()
    .map(([, day]) => day);
}

for (const timezone of ["UTC", "America/Los_Angeles", "Asia/Tokyo"]) {
  test(`with no offset, the day is as written in ${timezone}`, async () => {
    const written = [
      "2019-12-31",
      "2019-12-31 23:30",
      "2019-12-31 23:30:00",
      "2019-12-31T00:30:00",
      "2019-12-31 00:00:00",
    ];
    const lines = ["date", "postDate"].flatMap((key) =>
      written.flatMap((day) => [`${key}: ${day}`, `${key}: "${day}"`]),
    );
    assert.deepEqual(await days(lines, { timezone }), Array(20).fill("2019/12/31"));
  });
}

test("with an offset, the day is that of the instant in the timezone", async () => {
  const lines = [
    "date: 2019-12-31T23:30:00-08:00",
    'date: "2019-12-31T23:30:00-08:00"',
    "date: 2019-12-31 23:30:00 -0800",
    "date: 2020-01-01T00:00:00Z",
    "date: 2019-12-31T16:00:00-08:00 # midnight UTC",
  ];
  assert.deepEqual(await days(lines, { timezone: "UTC" }), Array(5).fill("2020/01/01"));
  assert.deepEqual(await days(lines, { timezone: "America/Los_Angeles" }), Array(5).fill("2019/12/31"));
});

test("a date line in the body is only text", async () => {
  const sample = "```yaml\ndate: 2020-01-01\n```\n";
  const files = {
    "blog/indented.md": md("  date: 2020-01-01T00:00:00Z", "  permalink: false") + sample,
    "blog/quoted-key.md": md('"date": 2020-01-01T00:00:00Z', "permalink: false") + sample,
  };
  assert.deepEqual(await days([], { timezone: "America/Los_Angeles" }, files), Array(2).fill("2019/12/31"));
  await site([], {}, { "blog/a.md": `${md("  date: 2019-02-30")}date: 2019-03-02\n` }).fails("2019-02-30");
});

test("a date is read as typed, however long the front matter", async () => {
  // The lengths put the date's line before, across and after the 4,096th byte.
  const lengths = [...Array(40).keys()].map((step) => 4050 + step);
  const files = Object.fromEntries(
    lengths.map((length) => [
      `blog/${length}.md`,
      md(`note: ${"x".repeat(length)}`, "date: 2020-01-01T00:00:00Z", "permalink: false"),
    ]),
  );
  assert.deepEqual(await days([], { timezone: "America/Los_Angeles" }, files), Array(40).fill("2019/12/31"));
  await site([], {}, { "blog/a.md": md(`note: ${"x".repeat(5000)}`, "date: 2019-02-30") }).fails(
    "2019-02-30",
  );
});

test("a first key named js is no sign of JavaScript front matter", async () => {
  await site([], {}, { "blog/a.md": md("js: [app.js]", "date: 2019-02-30") }).fails("2019-02-30");
});

test("postDate takes the usual spellings", async () => {
  const written = [
    "March 9, 2019",
    "9 March 2019",
    "2019/03/09",
    "2019-3-9",
    "09.03.2019",
    "Sat, 9th Mar 2019 5:30 pm",
    "9. März 2019",
  ];
  assert.deepEqual(
    await days(
      written.map((day) => `postDate: ${day}`),
      { locale: "de" },
    ),
    Array(7).fill("2019/03/09"),
  );
  assert.deepEqual(await days(["postDate: 03/25/2019", "postDate: 25/03/2019", "postDate: 03/03/2019"]), [
    "2019/03/25",
    "2019/03/25",
    "2019/03/03",
  ]);
});

test("a date that is ambiguous or unreal is an error, even where YAML rolls it over", () => {
  const lines = [
    "postDate: 03/09/2019",
    "postDate: 2019-02-30",
    "postDate: soon",
    "date: 2019-02-30",
    "date: 2019-31-12",
    "date: 2019-13-25 10:00:00",
    "expiryDate: [{}]",
  ];
  const places = [
    '00.md: postDate: "03/09/2019"',
    '01.md: postDate: "2019-02-30"',
    '02.md: postDate: "soon"',
    '03.md: date: "2019-02-30"',
    '04.md: date: "2019-31-12"',
    "05.md: date:",
    "06.md: expiryDate: {}",
  ];
  return site(lines).fails(...places, "year-month-day");
});

test("postDate, then date, then the path", async () => {
  const files = {
    "blog/2001-01-01-a.md": md("postDate: 2003-03-03", "date: 2002-02-02"),
    "blog/2001-01-01-b.md": md("date: 2002-02-02"),
    "blog/2001-01-01-c.md": "",
    "blog/2000/12/30/d.md": "",
  };
  assert.deepEqual(await days([], {}, files), ["2003/03/03", "2002/02/02", "2001/01/01", "2000/12/30"]);
});

test("undated entries come last, are on no dated page, and share one warning", async () => {
  const { pages, warnings } = await site(
    ["title: a", "date: 1960-01-01", "title: c"],
    {},
    { "about.md": "" },
  ).build();
  assert.deepEqual(pages, { "/blog/": "01 00 02", "/blog/1960/01/01/": "01" });
  assertHolds(warnings, "has no date", "  blog/00.md\n  blog/02.md\nFix:");
  assert.doesNotMatch(warnings, /about/);
});

test("a wrong date is not also called missing", async () => {
  assert.doesNotMatch(await site(["date: 2019-02-30"]).fails("not a real day"), /has no date/);
});

test("dates as other tools write them", async () => {
  const lines = ["postDate: 2019/3/9 20:46:25", "postDate: 2019年3月9日", "postDate: 2019년 3월 9일 10:00"];
  const others = ["publishDate: 2019-03-09", "pubDate: Mar 09 2019", "created: 2019-03-09T10:00:00"];
  assert.deepEqual(await days([...lines, ...others]), Array(6).fill("2019/03/09"));
});

test("an offset is worth a warning only where it changes a value in a URL", async () => {
  const years = (line) =>
    new InProcessSite(blog(["<year>"], { year: "year" }), { "blog/a.md": md(line) }).build();
  for (const time of ["00:30 +0800", "00:30:00 +08:00"]) {
    const { pages, warnings } = await years(`postDate: 2020-01-01 ${time}`);
    assert.equal(pages["/blog/2019/"], "a");
    assertHolds(warnings, "blog/a.md: written 2020-01-01, filed under 2019-12-31", '"timezone"');
  }
  assert.equal((await years("postDate: 2020-06-01 00:30:00 +08:00")).warnings, "");
});

const events = (lines, options) =>
  new InProcessSite(
    blog(["<year:\\d{4}>/<month:\\d\\d>"], {
      year: { type: "year", ...options },
      month: { type: "month", ...options },
    }),
    { "blog/a.md": md("date: 2000-01-01", ...lines) },
  );
const monthsOf = async (site) =>
  Object.keys(await site.pages())
    .slice(1)
    .map((url) => url.slice(6, -1));
const SPAN = { field: "start", until: "end" };

test("year and month describe one date, and until fills the months between", async () => {
  assert.deepEqual(await monthsOf(events(["dates: [2019-12-20, 2020-02-03]"], { field: "dates" })), [
    "2019/12",
    "2020/02",
  ]);
  assert.deepEqual(await monthsOf(events(["start: 2019-11-28", "end: 2020-01-04"], SPAN)), [
    "2019/11",
    "2019/12",
    "2020/01",
  ]);
  const runs = ["runs: [{ start: 2019-01-05 }, { start: 2019-05-30, end: 2019-06-02 }]"];
  assert.deepEqual(await monthsOf(events(runs, { field: "runs.start", until: "runs.end" })), [
    "2019/01",
    "2019/05",
    "2019/06",
  ]);
  const byDay = new InProcessSite(blog(["<day:\\d+/\\d+/\\d+>"], { day: { type: "date", ...SPAN } }), {
    "blog/a.md": md("date: 2000-01-01", "start: 2020-02-28 20:00", "end: 2020-03-01"),
  });
  assert.deepEqual(await monthsOf(byDay), ["2020/02/28", "2020/02/29", "2020/03/01"]);
});

test("a last day before the first, or over 100 years after it, is an error", async () => {
  await events(["start: 2019-11-28", "end: 2019-11-27"], SPAN).fails("before its first", "blog/a.md");
  await events(["start: 2019-11-28", "end: 9999-12-31"], SPAN).fails("more than 100 years", "blog/a.md");
  assert.deepEqual(await monthsOf(events(["start: 2019-11-28 20:00", "end: 2019-11-28"], SPAN)), ["2019/11"]);
});

test("a span with a vague end has no holes", async () => {
  const months = await monthsOf(events(["start: 2019-11-28", "end: 2020"], SPAN));
  assert.deepEqual([months.length, months[1], months.at(-1)], [14, "2019/12", "2020/12"]);
  assert.deepEqual((await monthsOf(events(["start: 2019", "end: 2020-01-04"], SPAN))).length, 13);
  const byDay = new InProcessSite(blog(["<day:\\d+/\\d+/\\d+>"], { day: { type: "date", ...SPAN } }), {
    "blog/a.md": md("date: 2000-01-01", "start: 2025-12-30", "end: 2026-01"),
  });
  const days = await monthsOf(byDay);
  assert.deepEqual([days.length, days[1], days.at(-1)], [33, "2025/12/31", "2026/01/31"]);
});

test("12 am is midnight and 12 pm is noon, in the order of entries", async () => {
  const times = ["12:30 am", "1:30 am", "11:30 am", "12:30 pm", "1:30 pm"];
  const pages = await site(times.map((time) => `postDate: "9 March 2019 ${time}"`)).pages();
  assert.equal(pages["/blog/"], "04 03 02 01 00");
});
