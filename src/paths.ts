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
