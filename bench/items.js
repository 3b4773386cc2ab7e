import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import matter from "gray-matter";

/** A corpus as collection items, without Eleventy, whose own build time grows with the square of the pages. */
export function readItems(site) {
  return readdirSync(`${site}/content`, { recursive: true })
    .filter((path) => path.endsWith(".md"))
    .map((path) => {
      const { data, content } = matter(readFileSync(`${site}/content/${path}`, "utf8"), {});
      const url = `/${path.replace(".md", "")}/`;
      return {
        inputPath: `./content/${path}`,
        fileSlug: basename(path, ".md"),
        url,
        date: data.date,
        data,
        rawInput: content,
      };
    });
}
