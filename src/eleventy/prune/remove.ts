import { lstatSync, readFileSync, realpathSync, rmdirSync, unlinkSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { fingerprint } from "./prune-record.ts";

/**
 * Removes a file, unless it has changed since the plugin wrote it. `caseVariant` is a file that is still in
 * use and whose name differs only in case, if there is one.
 */
export function removeIfOurs(
  outputDir: string,
  file: string,
  expectedFingerprint: string,
  caseVariant: string | undefined,
): "removed" | "changed" | "skipped" {
  let root: string;
  let path: string;
  try {
    root = join(realpathSync(outputDir), sep);
    path = join(root, file);
    // Never remove a file outside the output folder, or one that is reached through a symbolic link.
    if (!path.startsWith(root) || realpathSync(path) !== path) return "skipped";
    // On a case-insensitive file system, a page renamed from /Blog/ to /blog/ is still the same file.
    if (caseVariant) {
      const variantStats = lstatSync(join(root, caseVariant), { throwIfNoEntry: false });
      if (variantStats?.ino === lstatSync(path).ino) return "skipped";
    }
    if (!lstatSync(path).isFile()) return "skipped";
    if (fingerprint(readFileSync(path)) !== expectedFingerprint) return "changed";
    unlinkSync(path);
  } catch {
    return "skipped";
  }
  removeEmptyFolders(dirname(path), root);
  return "removed";
}

function removeEmptyFolders(folder: string, root: string): void {
  try {
    for (let current = folder; current.startsWith(root); current = dirname(current)) rmdirSync(current);
  } catch {
    // rmdirSync throws at the first folder that is not empty, which is where the removal should stop.
  }
}
