import assert from "node:assert/strict";
import { test } from "node:test";
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { resolveConfig } from "../../../dist/config/resolve.js";
import { planSite } from "../../../dist/plan-site.js";
import { Problems } from "../../../dist/problems.js";

function parse(xml) {
  assert.equal(XMLValidator.validate(xml), true);
  return new XMLParser({ htmlEntities: true }).parse(xml);
}

test("past 50,000 pages the sitemap is an index of parts", () => {
  const names = (prefix, length) => Array.from({ length }, (_, at) => prefix + at);
  const written = {
    sitemap: { base: "https://example.com", path: "maps/all.xml" },
    rules: { "<a>/<b>": { criteria: { a: "field:a", b: "field:b" } } },
  };
  const item = {
    inputPath: "./x.md",
    fileSlug: "x",
    url: "/x/",
    data: { a: names("a", 250), b: names("b", 201) },
  };
  const site = { items: [item], inputDir: "./", pathPrefix: "/", ownPages: new Map() };
  const [index, ...parts] = planSite(resolveConfig(written, "test", new Problems()), site, new Problems())
    .plan.sitemap;
  assert.equal(index.url, "/maps/all.xml");
  assert.deepEqual(
    parse(index.render()).sitemapindex.sitemap.map(({ loc }) => loc),
    ["https://example.com/maps/all-1.xml", "https://example.com/maps/all-2.xml"],
  );
  assert.deepEqual(
    parts.map((part) => [part.url, part.render().match(/<url>/g).length]),
    [
      ["/maps/all-1.xml", 50_000],
      ["/maps/all-2.xml", 250],
    ],
  );
});
