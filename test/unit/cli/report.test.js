import assert from "node:assert/strict";
import { test } from "node:test";
import { renderReport } from "../../../dist/cli/routes/report.js";
import { InProcessSite } from "../../support/in-process.js";
import { assertHolds, post } from "../../support/site.js";
import { blogWithOmissions } from "../../support/shared-sites.js";

const makeSite = (...args) => new InProcessSite(...blogWithOmissions(...args));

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
  assert.ok(!html.includes("<code>/blog/2019/</code>"));
  assert.equal(html.split("</script>").length, html.split("<script").length);
});
