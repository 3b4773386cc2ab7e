import { relative, sep } from "node:path";

export function fromProjectRoot(file: string): string {
  return relative(".", file).split(sep).join("/");
}

export function withoutDotSlash(path: string): string {
  return path.startsWith("./") ? path.slice(2) : path;
}
