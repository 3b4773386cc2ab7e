import assert from "node:assert/strict";
import { test } from "node:test";
import { assertHolds, blog, eleventyConfig, hrefs, md, post, Site } from "../support/site.js";
import { watch } from "../support/watcher.js";

const LINKS = '<a href="/about.md#team"></a><a href="../about.md"></a><a href="/own/"></a>';
const about = (url) => ({ "about.md": md(`permalink: ${url}`) });

function linkingSite({ body = "", settings = {}, template = LINKS, baseOptions = {} }) {
  const site = new Site(blog(["<tag>"], { tag: "tag" }, {}, settings), {
    "eleventy.config.js": eleventyConfig(
      `eleventyConfig.addPlugin(HtmlBasePlugin, ${JSON.stringify(baseOptions)});
      eleventyConfig.addPlugin(InputPathToUrlTransformPlugin);
      ${body}`,
      'import { HtmlBasePlugin, InputPathToUrlTransformPlugin } from "@11ty/eleventy";',
    ),
    "_includes/list.njk": template,
    "blog/a.md": post("tags: [x, y, z]") + LINKS,
    ...about("/us/"),
  });
  return Object.assign(site, { needsCommand: true });
}

test("Eleventy's link transforms work a link out once for all router pages, and a site's own runs on each", async () => {
  const site = linkingSite({
    body: `
    // Each of the two transforms starts by parsing the link that it is given.
    const parsed = [];
    globalThis.URL = new Proxy(URL, { construct: (URL, args) => (parsed.push(args[0]), new URL(...args)) });
    const times = (link) => parsed.filter((own) => own === link).length;
    eleventyConfig.on("eleventy.after", () => console.log("parsed", times("/about.md#team"), times("/us/#team")));
    eleventyConfig.htmlTransformer.addUrlTransform("html", function (link) {
      return link === "/own/" ? link + "?from=" + this.page.url : link;
    });`,
  });
  const { pages, stdout } = await site.build(["--pathprefix=/sub/"]);
  for (const url of ["/blog/", "/blog/x/", "/blog/z/"])
    assert.deepEqual(hrefs(pages[url]), ["/sub/us/#team", "../about.md", `/sub/own/?from=${url}`]);
  assert.deepEqual(hrefs(pages["/blog/a/"]), ["/sub/us/#team", "/sub/us/", "/sub/own/?from=/blog/a/"]);
  // Once for the entry and once for the four router pages. HtmlBase parses a link twice.
  assertHolds(stdout, "parsed 2 4");
});

test("renderTransforms on a router page keeps each base to itself", async () => {
  const rendered = (base) =>
    `{{ '<a href="/own/"></a><a href="next/"></a>' | renderTransforms(page, "${base}") | safe }}`;
  const site = linkingSite({
    template: rendered("https://a.example") + rendered("https://b.example") + LINKS,
  });
  const pages = await site.pages(["--pathprefix=/sub/"]);
  for (const url of ["/blog/x/", "/blog/y/"]) {
    assert.deepEqual(hrefs(pages[url]), [
      ...["a", "b"].flatMap((host) =>
        ["/own/", `${url}next/`].map((path) => `https://${host}.example/sub${path}`),
      ),
      ...["/sub/us/#team", "../about.md", "/sub/own/"],
    ]);
  }
});

test("under a full baseHref, a relative link starts at its own page", async () => {
  const pages = await linkingSite({
    baseOptions: { baseHref: "https://a.example/" },
    template: '<a href="next/"></a>',
  }).pages();
  for (const url of ["/blog/x/", "/blog/y/"])
    assert.deepEqual(hrefs(pages[url]), [`https://a.example${url}next/`]);
});

test("a link to an input path follows that page to a new URL", async (context) => {
  const server = await watch(context, linkingSite({ settings: { lazy: true } }), ["--serve", "--port=0"]);
  const linksTo = async (url) => assert.equal(hrefs((await server.get("/blog/y/")).text)[0], url);
  await linksTo("/us/#team");
  await server.save(about("/moved/"), () => linksTo("/moved/#team"));
});

test("a link to a facet keeps its own anchor", async () => {
  const links = ["/own/#facet1", "/own/", "/own/#facet2-more", "/about.md#facet1"];
  const pages = await linkingSite({ template: links.map((link) => `<a href="${link}"></a>`).join("") }).pages(
    ["--pathprefix=/sub/"],
  );
  for (const url of ["/blog/x/", "/blog/y/"])
    assert.deepEqual(
      hrefs(pages[url]),
      links.map((link) => `/sub${link.replace("/about.md", "/us/")}`),
    );
});
