import nativePath, { type PlatformPath } from "node:path";

/** The relative path from a folder to a file, with forward slashes on every operating system. */
export function relativePath(from: string, to: string, path: PlatformPath = nativePath): string {
  return path.relative(from, to).split(path.sep).join("/");
}

export function fromProjectRoot(file: string): string {
  return relativePath(".", file);
}

/** Makes an Eleventy output path relative to the output folder: `./_site/a.html` gives `a.html`. */
export function fileInOutput(outputPath: string, outputDir: string): string {
  const hasPrefix = outputDir.endsWith("/") && outputPath.startsWith(outputDir);
  return hasPrefix ? outputPath.slice(outputDir.length) : relativePath(outputDir, outputPath);
}

export function withoutDotSlash(path: string): string {
  return path.startsWith("./") ? path.slice(2) : path;
}

/** Strips a path's extension and index name: `asia/japan.md` and `asia/japan/index.md` give `asia/japan`. */
export function locationOf(path: string): string {
  return path.replace(/\.11ty\.\w+$|\.server\.[cm]?[jt]s$|\.\w+$/, "").replace(/(^|\/)_?index$/, "");
}

/** Removes the first folder of the given name from a path: `posts/fr/a.md` without `fr` is `posts/a.md`. */
export function withoutFolder(path: string, folder: string | undefined): string {
  return folder === undefined ? path : `/${path}`.replace(`/${folder}/`, "/").slice(1);
}
