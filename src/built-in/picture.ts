import { existsSync } from "node:fs";
import { posix } from "node:path";
import type { Content } from "../content/content.ts";
import { schemeOf } from "../content/entry-fields.ts";
import type { Entry } from "../content/entry.ts";
import { isPlainObject } from "../data.ts";

export interface Picture {
  /** From the site's root, or a full address. */
  readonly url: string;
  readonly alt: string;
}

/** The picture under a key of an entry: a path, or a block with `src` and `alt`. */
export function pictureOf(entry: Entry, key: string, { fields, site }: Content): Picture | undefined {
  const [written] = fields.all(entry.data, key);
  const block = isPlainObject(written) ? written : { src: written };
  const path = block.src ?? block.url ?? block.path;
  if (typeof path !== "string" || !/^(https?|data)$/.test(schemeOf(path) ?? "http")) return undefined;
  return {
    url: fromRoot(path.trim(), entry, site.inputDir),
    alt: typeof block.alt === "string" ? block.alt : "",
  };
}

/** A file beside the entry's own keeps its place in the input folder, as passthrough copy and the image transform expect. */
export function fromRoot(path: string, entry: Entry, inputDir: string): string {
  if (path.startsWith("/") || schemeOf(path)) return path;
  const isInInput = existsSync(posix.join(inputDir, posix.dirname(entry.path), path));
  const from = isInInput ? `/${entry.path}` : (entry.link ?? "/");
  if (/^(https?:)?\/\//i.test(from) && URL.canParse(from, "https://a"))
    return new URL(path, new URL(from, "https://a")).href;
  return posix.join("/", schemeOf(from) ? "" : from.replace(/[^/]*([?#].*)?$/, ""), path);
}
