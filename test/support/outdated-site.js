import { readdirSync } from "node:fs";
import { blog, post } from "./site.js";

export const OLD = "_site/blog/t/old/index.html";
export const RECORDS = ".cache/eleventy-plugin-router";
export const recordOf = (site) => `${RECORDS}/${readdirSync(site.path(RECORDS))[0]}`;

/** A built site whose tag "old" has since lost its last entry. `newSite` takes a config and files. */
export async function outdatedSite(newSite, settings) {
  const site = newSite(blog(["t/<tag>"], { tag: "tag" }, {}, settings), {
    "blog/a.md": post("tags: [old]"),
    ".gitignore": "_site\nother",
  });
  await site.pages();
  site.write({ "blog/a.md": post("tags: [new]") });
  return site;
}
