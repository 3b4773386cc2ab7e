// The scripts that `npm run compile` bundles for the browser.
import { createHash } from "node:crypto";
import { posix } from "node:path";
import { readPackageFile } from "./assets.ts";
import { lazy } from "./data.ts";

const NAMES = ["browser", "interactive", "element", "searcher", "words"] as const;
const HASH_LENGTH = 8;

/** A short hash of each script, which goes into its URL so that no cache can hold an older script there. */
export type ScriptHashes = Record<(typeof NAMES)[number], string>;

export const scriptHashes = lazy(() => {
  const hashOf = (name: string): string =>
    createHash("sha1")
      .update(browserScript(`${name}.js`))
      .digest("hex")
      .slice(0, HASH_LENGTH);
  return Object.fromEntries(NAMES.map((name) => [name, hashOf(name)])) as ScriptHashes;
});

/** Reads the script for a URL, with or without its hash, such as /router-data/element-0a1b2c3d.js. */
export function browserScript(url: string): string {
  return readPackageFile(`dist/scripts/${posix.basename(url).replace(/-\w+(?=\.js$)/, "")}`);
}
