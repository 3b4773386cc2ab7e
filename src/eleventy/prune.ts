import { lstatSync, readFileSync, realpathSync, rmdirSync, unlinkSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { lazy } from "../data.ts";
import type { Directories } from "./api.ts";
import { fingerprint, readRecord, recordPath, writeRecord } from "./prune-record.ts";

/** Files are named from the output folder. */
export interface BuildFiles {
  readonly planned: ReadonlySet<string>;
  /** The planned files that this build wrote, with their content. */
  readonly written: ReadonlyMap<string, string | Uint8Array>;
  /** What the site's own pages and copies have. */
  readonly foreign: ReadonlySet<string>;
}

/** Removes the files that earlier builds wrote and the plan no longer has. Returns how many. */
export function prune(directories: Directories, { planned, written, foreign }: BuildFiles): number {
  const path = recordPath(directories);
  const record = readRecord(path);
  const inUse = lazy(() => new Map([...planned, ...foreign].map((file) => [file.toLowerCase(), file])));
  let removed = 0;
  for (const [file, print] of record) {
    if (planned.has(file)) continue;
    record.delete(file);
    if (removeIfOurs(directories.output, file, print, inUse().get(file.toLowerCase()), foreign)) removed++;
  }
  for (const [file, content] of written) if (!foreign.has(file)) record.set(file, fingerprint(content));
  writeRecord(path, record);
  return removed;
}

function removeIfOurs(
  outputDir: string,
  file: string,
  print: string,
  namesake: string | undefined,
  foreign: ReadonlySet<string>,
): boolean {
  if (foreign.has(file)) return false;
  let root: string;
  let path: string;
  try {
    root = join(realpathSync(outputDir), sep);
    path = join(root, file);
    // The real path differs when a link leads elsewhere.
    if (!path.startsWith(root) || realpathSync(path) !== path) return false;
    // A file system that ignores case has one file for a page that was renamed from /Blog/ to /blog/.
    if (namesake && lstatSync(join(root, namesake), { throwIfNoEntry: false })?.ino === lstatSync(path).ino)
      return false;
    if (!lstatSync(path).isFile() || fingerprint(readFileSync(path)) !== print) return false;
    unlinkSync(path);
  } catch {
    return false;
  }
  removeEmptyFolders(dirname(path), root);
  return true;
}

function removeEmptyFolders(folder: string, root: string): void {
  try {
    for (let next = folder; next.startsWith(root); next = dirname(next)) rmdirSync(next);
  } catch {
    // The first folder that holds something ends it.
  }
}
