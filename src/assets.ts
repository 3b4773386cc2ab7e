import { readFileSync } from "node:fs";

/** A file from the package's assets folder. */
export function asset(name: string): string {
  return readFileSync(new URL(`../assets/${name}`, import.meta.url), "utf8");
}
