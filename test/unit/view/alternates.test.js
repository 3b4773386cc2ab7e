import assert from "node:assert/strict";
import { test } from "node:test";
import { InProcessSite } from "../../support/in-process.js";
import { post } from "../../support/site.js";

test("hreflang links are full addresses of indexable pages, or there are none", async () => {
  const files = Object.fromEntries(
    ["en", "en", "fr", "fr", "de"].map((lang, at) => [`${lang}/${at}.md`, post()]),
  );
  const linksOf = async (siteUrl) => {
    const rules = { "<lang:fr|en|de>/all": { criteria: { lang: "locale" }, index: { minEntries: 2 } } };
    const pages = await new InProcessSite({ siteUrl, rules }, files).pages();
    return ["/fr/all/", "/de/all/"].map((url) =>
      [...pages[url].matchAll(/<link rel="alternate" hreflang="(.*?)" href="(.*?)"/g)].map(([, ...parts]) =>
        parts.join(" "),
      ),
    );
  };
  assert.deepEqual(await linksOf(undefined), [[], []]);
  assert.deepEqual(await linksOf("https://a.example"), [
    ["fr https://a.example/fr/all/", "en https://a.example/en/all/", "x-default https://a.example/en/all/"],
    [],
  ]);
});

test("only an archive's first page has hreflang links", async () => {
  const files = Object.fromEntries(
    ["en", "en", "fr", "fr"].map((lang, index) => [`${lang}/${index}.md`, post()]),
  );
  const rules = { "<lang:fr|en>/all": { criteria: { lang: "locale" }, perPage: 1 } };
  const pages = await new InProcessSite({ siteUrl: "https://a.example", rules }, files).pages();
  const countLinks = (url) => pages[url].match(/<link rel="alternate"/g)?.length ?? 0;
  assert.deepEqual(["/fr/all/", "/fr/all/page/2/"].map(countLinks), [3, 0]);
});
