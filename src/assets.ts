import { readFileSync } from "node:fs";
import { posix } from "node:path";

/** A file from the package's assets folder. */
export function asset(name: string): string {
  return readFileSync(new URL(`../assets/${name}`, import.meta.url), "utf8");
}

/** A bundle of `src/browser`, which `npm run compile` makes. */
export function browserScript(url: string): string {
  return readFileSync(new URL(`../dist/scripts/${posix.basename(url)}`, import.meta.url), "utf8");
}
