import { existsSync } from "node:fs";
import { posix, resolve } from "node:path";
import { createJiti } from "jiti";
import { locationOf } from "../../content/entry.ts";
import type { Site } from "../../content/site.ts";
import { builtInSlug } from "../../content/slug.ts";
import { frontMatterOf, readSourceText } from "../../content/raw-front-matter.ts";
import { isPlainObject, memoize, toList, type Data } from "../../data.ts";
import type { Directories } from "../../eleventy/api.ts";
import { fastGlob } from "../../libraries.ts";
import { fromProjectRoot } from "../../paths.ts";
import { trimSlashes } from "../../pattern/url.ts";
import type { CollectionItem } from "../../types.ts";

export interface Scan {
  readonly site: Site;
  /** The names that a URL of the site starts with, or might. */
  readonly takenFolders: ReadonlySet<string>;
}

/** Reads a site's front matter and directory data without building it. */
export function scanSite(directories: Directories): Scan {
  const input = fromProjectRoot(directories.input) || ".";
  const { includes, layouts = includes, output } = directories;
  const skipped = [includes, layouts, output, ...ignoredPaths(input)].map((path) =>
    posix.relative(input, path),
  );
  const ignore = ["**/node_modules/**", ...skipped.filter(Boolean).flatMap((path) => [path, `${path}/**`])];
  const paths = fastGlob().sync("**/*.{md,html,njk,liquid}", { cwd: input, ignore }).sort();

  const dataOf = memoize((folder: string): Data => {
    if (folder === ".") return directoryData(input);
    return merge(dataOf(posix.dirname(folder)), directoryData(posix.join(input, folder)));
  });
  const takenFolders = new Set(fastGlob().sync("*", { cwd: input, onlyFiles: false }).map(locationOf));
  const items = paths.flatMap((path): CollectionItem[] => {
    const inputPath = posix.join(input, path);
    const source = readSourceText(inputPath);
    const data = merge(dataOf(posix.dirname(path)), frontMatterOf(source));
    const fileSlug = posix.basename(locationOf(path)).replace(/^\d{4}-\d\d-\d\d-/, "");
    // A permalink can be made from the slug or the title, and one in JavaScript shows only in the source.
    const permalink =
      typeof data.permalink === "string" ? data.permalink : /permalink\W+([\w-]+)/.exec(source)?.[1];
    for (const name of [trimSlashes(permalink ?? "").split("/")[0], fileSlug, data.slug, data.title]) {
      if (typeof name === "string") takenFolders.add(builtInSlug(name));
    }
    if (data.eleventyExcludeFromCollections === true || "pagination" in data) return [];
    return [{ inputPath, fileSlug, url: `/${locationOf(path)}/`, date: new Date(0), data }];
  });

  const site: Site = {
    items,
    collections: {},
    inputDir: input,
    pathPrefix: "/",
    globalData: {},
    ownPages: new Map(),
    slugify: builtInSlug,
    showDrafts: false,
    now: Date.now(),
  };
  return { site, takenFolders };
}

function ignoredPaths(input: string): string[] {
  return [".gitignore", ".eleventyignore", posix.join(input, ".eleventyignore")].flatMap((file) =>
    readSourceText(file)
      .split("\n")
      .map((line) => trimSlashes(line.trim()))
      .filter((line) => /^[^#!]/.test(line))
      .map((line) => posix.join(posix.dirname(file), line)),
  );
}

function directoryData(folder: string): Data {
  const stem = resolve(folder, posix.basename(folder));
  return ["json", "11tydata.json", "11tydata.js", "11tydata.mjs", "11tydata.cjs"]
    .map((extension) => `${stem}.${extension}`)
    .filter((file) => existsSync(file))
    .reduce((data: Data, file) => {
      try {
        const loaded: unknown = createJiti(file, { interopDefault: false })(file);
        const exported = (loaded as { default?: unknown }).default ?? loaded;
        return isPlainObject(exported) ? merge(data, exported) : data;
      } catch {
        return data;
      }
    }, {});
}

function merge(outer: Data, inner: Data): Data {
  const tags = [outer.tags, inner.tags].flatMap((given) =>
    typeof given === "string" ? given.split(",") : toList(given ?? undefined),
  );
  return { ...outer, ...inner, ...(tags.length > 0 && { tags }) };
}
