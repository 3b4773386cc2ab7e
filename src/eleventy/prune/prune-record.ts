import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { isPlainObject } from "../../data.ts";
import { fromProjectRoot } from "../../paths.ts";
import type { Directories } from "../api.ts";

const VERSION = 1;
export const RECORD_FOLDER = ".cache/eleventy-plugin-router";

/** Maps each file that the plugin wrote, relative to the output folder, to the fingerprint of its content. */
export type PruneRecord = Map<string, string>;

export function fingerprint(content: string | Uint8Array): string {
  return createHash("sha1").update(content).digest("base64url");
}

/**
 * Returns the path of a site's prune record, which is named by a hash of its folders and configs. Sites that
 * share an output folder thus get separate records, and never remove each other's pages. Version 0.1.0 hashed
 * only the folders, which an empty `configs` reproduces.
 */
export function recordPath({ input, output }: Directories, configs: readonly string[]): string {
  const name = createHash("sha1")
    .update([...[input, output].map(fromProjectRoot), ...configs].join("\n"))
    .digest("hex")
    .slice(0, 16);
  return join(RECORD_FOLDER, `pages-${name}.json`);
}

/** Reads a prune record. Returns an empty record if the file is missing, damaged or of another version. */
export function readRecord(path: string): PruneRecord {
  try {
    const stored: unknown = JSON.parse(readFileSync(path, "utf8"));
    if (!isPlainObject(stored) || stored.version !== VERSION || !isPlainObject(stored.files))
      return new Map();
    return new Map(Object.entries(stored.files).map(([file, hash]) => [file, String(hash)]));
  } catch {
    return new Map();
  }
}

/** Writes to a temporary file and then renames it, so that an interrupted build leaves no partial record. */
export function writeRecord(path: string, record: PruneRecord): void {
  const temporaryPath = `${path}.${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(temporaryPath, JSON.stringify({ version: VERSION, files: Object.fromEntries(record) }));
  renameSync(temporaryPath, path);
}
