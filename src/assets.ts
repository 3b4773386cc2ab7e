import { readFileSync } from "node:fs";
import { posix } from "node:path";

export function assetUrl(name: string): URL {
  return new URL(`../assets/${name}`, import.meta.url);
}

/** A file from the package's assets folder. */
export function asset(name: string): string {
  return readFileSync(assetUrl(name), "utf8");
}

/** A bundle of `src/browser`, which `npm run compile` makes. */
export function browserScript(url: string): string {
  return readFileSync(new URL(`../dist/scripts/${posix.basename(url)}`, import.meta.url), "utf8");
}
