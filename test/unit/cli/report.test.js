import assert from "node:assert/strict";
import { test } from "node:test";
import { renderReport } from "../../../dist/cli/routes/report.js";
import { InProcessSite } from "../../support/in-process.js";
import { assertHolds, blog, md, post } from "../../support/site.js";

const CRITERIA = { year: "year", category: "category:styles", tags: { type: "tags", exclude: ["hidden"] } };
const SEGMENTS = ["<year:\\d{4}>", "<category:{slug}>", "t:<tags:{slug}(,{slug})*>"];
const FILES = {
  "blog/a.md": post("category: budget", "tags: [x, y, hidden]"),
  "blog/b.md": post("category: budget", "tags: [x]"),
  "blog/c.md": md("date: 2020-01-01", "category: luxury", "tags: [z]"),
  "blog/draft.md": post("draft: true"),
  "about.md": "",
};
const makeSite = (rule, files, settings) =>
  new InProcessSite(
    blog(SEGMENTS, CRITERIA, rule, { groups: { styles: ["Budget", "Luxury"] }, ...settings }),
    {
      ...FILES,
      ...files,
    },
  );

test("routes --html reports thin pages, unlisted entries and warnings, escaped", async () => {
  const own = makeSite({}, { "blog/d.md": post("category: <i>", "tags: [</script>]") });
  const planned = await own.plan();
  const html = renderReport(planned, planned.problems.warnings);
  assertHolds(
    html,
    "<code>/blog/2020/</code>",
    "<code>blog/draft.md</code>: it is a draft",
    "blog/d.md: category: &#34;&#60;i&#62;&#34;",
  );
  assert.equal(html.split("</script>").length, html.split("<script").length);
});
