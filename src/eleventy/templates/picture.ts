import { existsSync } from "node:fs";
import { posix } from "node:path";
import type { Content } from "../../content/content.ts";
import type { Entry } from "../../content/entry.ts";
import { isPlainObject } from "../../data.ts";

export interface Picture {
  /** From the site's root, or a full address. */
  readonly url: string;
  readonly alt: string;
}

/** The picture under a key of an entry: a path, or a block with `src` and `alt`. */
export function pictureOf(entry: Entry, key: string, { fields }: Content): Picture | undefined {
  const [written] = fields.all(entry.data, key);
  const block = isPlainObject(written) ? written : { src: written };
  const path = block.src ?? block.url ?? block.path;
  if (typeof path !== "string") return undefined;
  return { url: fromRoot(path.trim(), entry), alt: typeof block.alt === "string" ? block.alt : "" };
}

/** A file beside the entry's own keeps its place in the input folder, as passthrough copy and the image transform expect. */
function fromRoot(path: string, entry: Entry): string {
  if (/^(\/|[a-z][a-z\d+.-]*:)/i.test(path)) return path;
  const isBesideFile = existsSync(posix.join(posix.dirname(entry.file), path));
  const from = isBesideFile ? entry.path : (entry.link ?? "");
  return posix.join("/", from.replace(/[^/]*$/, ""), path);
}
