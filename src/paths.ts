import nativePath, { type PlatformPath } from "node:path";

/** The way from a folder to a file, with forward slashes on every system. */
export function relativePath(from: string, to: string, path: PlatformPath = nativePath): string {
  return path.relative(from, to).split(path.sep).join("/");
}

export function fromProjectRoot(file: string): string {
  return relativePath(".", file);
}

/** An output path of Eleventy's, from the output folder. */
export function fileInOutput(outputPath: string, outputDir: string): string {
  const isPlain = outputDir.endsWith("/") && outputPath.startsWith(outputDir);
  return isPlain ? outputPath.slice(outputDir.length) : relativePath(outputDir, outputPath);
}

export function withoutDotSlash(path: string): string {
  return path.startsWith("./") ? path.slice(2) : path;
}

/** `asia/japan.md` and `asia/japan/index.md` both stand at `asia/japan`. */
export function locationOf(path: string): string {
  return path.replace(/\.11ty\.\w+$|\.server\.[cm]?[jt]s$|\.\w+$/, "").replace(/(^|\/)_?index$/, "");
}

/** `posts/fr/a.md` without `fr` is `posts/a.md`. */
export function withoutFolder(path: string, folder: string | undefined): string {
  return folder === undefined ? path : `/${path}`.replace(`/${folder}/`, "/").slice(1);
}
