import { existsSync } from "node:fs";
import { posix } from "node:path";
import type { Content } from "../content/content.ts";
import { schemeOf } from "../content/entry-fields.ts";
import type { Entry } from "../content/entry.ts";
import { isPlainObject } from "../data.ts";

export interface Picture {
  /** The picture's URL, as a path from the site's root or as a full address. */
  readonly url: string;
  readonly alt: string;
}

/** Matches what separates pictures in one cell of an export. Any other comma stays, as in ".../w_300,h_200/a.png". */
const PICTURE_SEPARATOR =
  /(?<=\.(?:avif|gif|jpe?g|png|svg|webp)(?:\?[^\s,]*)?)\s*[,;|\n]|[,;|\s](?=\s*https?:\/\/)/i;

/** Reads an entry's first picture from a key, which holds paths or blocks with `src` and `alt`. */
export function pictureOf(entry: Entry, key: string, { fields, site }: Content): Picture | undefined {
  const [written] = fields.all(entry.data, key);
  const block = isPlainObject(written) ? written : { src: written };
  const path = block.src ?? block.url ?? block.path;
  if (typeof path !== "string" || !/^(https?|data)$/.test(schemeOf(path) ?? "http")) return undefined;
  return {
    url: fromRoot(
      schemeOf(path) === "data" ? path.trim() : path.trim().split(PICTURE_SEPARATOR)[0]!.trim(),
      entry,
      site.inputDir,
    ),
    alt: typeof block.alt === "string" ? block.alt : "",
  };
}

/**
 * Turns an entry's relative path into one from the site's root. If the file exists beside the entry's source
 * file, the path starts there, as passthrough copy and the image transform expect. Otherwise it starts at the
 * entry's link.
 */
export function fromRoot(path: string, entry: Entry, inputDir: string): string {
  if (path.startsWith("/") || schemeOf(path)) return path;
  const isInInput = existsSync(posix.join(inputDir, posix.dirname(entry.path), path));
  const from = isInInput ? `/${entry.path}` : (entry.link ?? "/");
  if (/^(https?:)?\/\//i.test(from) && URL.canParse(from, "https://a"))
    return new URL(path, new URL(from, "https://a")).href;
  return posix.join("/", schemeOf(from) ? "" : from.replace(/[^/]*([?#].*)?$/, ""), path);
}
