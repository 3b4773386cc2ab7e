import { readFileSync } from "node:fs";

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
