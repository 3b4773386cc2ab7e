import { lstatSync, readFileSync, realpathSync, rmdirSync, unlinkSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { fingerprint } from "./prune-record.ts";

/** Removes a file if it still has this fingerprint. `namesake` is a live file whose name differs only in case. */
export function removeIfOurs(
  outputDir: string,
  file: string,
  print: string,
  namesake: string | undefined,
): "removed" | "changed" | "skipped" {
  let root: string;
  let path: string;
  try {
    root = join(realpathSync(outputDir), sep);
    path = join(root, file);
    // The real path differs when a link leads elsewhere.
    if (!path.startsWith(root) || realpathSync(path) !== path) return "skipped";
    // A file system that ignores case has one file for a page that was renamed from /Blog/ to /blog/.
    if (namesake && lstatSync(join(root, namesake), { throwIfNoEntry: false })?.ino === lstatSync(path).ino)
      return "skipped";
    if (!lstatSync(path).isFile()) return "skipped";
    if (fingerprint(readFileSync(path)) !== print) return "changed";
    unlinkSync(path);
  } catch {
    return "skipped";
  }
  removeEmptyFolders(dirname(path), root);
  return "removed";
}

function removeEmptyFolders(folder: string, root: string): void {
  try {
    for (let next = folder; next.startsWith(root); next = dirname(next)) rmdirSync(next);
  } catch {
    // A folder that is not empty cannot be removed, and neither can those above it.
  }
}
