import { readFileSync } from "node:fs";
import { posix } from "node:path";

/** The URL of a file of this package, by its path from the package's root. */
export function packageFileUrl(path: string): URL {
  return new URL(`../${path}`, import.meta.url);
}

export function readPackageFile(path: string): string {
  return readFileSync(packageFileUrl(path), "utf8");
}

/** Reads a file from the package's `assets` folder. */
export function asset(name: string): string {
  return readPackageFile(`assets/${name}`);
}

/** Reads the bundle that `npm run compile` made for a script's URL, such as /router-data/browser.js. */
export function browserScript(url: string): string {
  return readPackageFile(`dist/scripts/${posix.basename(url)}`);
}
