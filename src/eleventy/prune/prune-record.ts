import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { isPlainObject } from "../../data.ts";
import { fromProjectRoot } from "../../paths.ts";
import type { Directories } from "../api.ts";

const VERSION = 1;
export const RECORD_FOLDER = ".cache/eleventy-plugin-router";

/** File, from the output folder → the fingerprint of what the plugin wrote there. */
export type PruneRecord = Map<string, string>;

export function fingerprint(content: string | Uint8Array): string {
  return createHash("sha1").update(content).digest("base64url");
}

/**
 * Sites that share an output folder must leave each other's pages alone, so each has a record of its own, named after
 * its folders and its configs. Version 0.1.0 named it after the folders alone.
 */
export function recordPath({ input, output }: Directories, configs: readonly string[]): string {
  const name = createHash("sha1")
    .update([...[input, output].map(fromProjectRoot), ...configs].join("\n"))
    .digest("hex")
    .slice(0, 16);
  return join(RECORD_FOLDER, `pages-${name}.json`);
}

/** A record that is missing, damaged or of another version is an empty one. */
export function readRecord(path: string): PruneRecord {
  try {
    const stored: unknown = JSON.parse(readFileSync(path, "utf8"));
    if (!isPlainObject(stored) || stored.version !== VERSION || !isPlainObject(stored.files))
      return new Map();
    return new Map(Object.entries(stored.files).map(([file, print]) => [file, String(print)]));
  } catch {
    return new Map();
  }
}

export function writeRecord(path: string, record: PruneRecord): void {
  const unfinished = `${path}.${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(unfinished, JSON.stringify({ version: VERSION, files: Object.fromEntries(record) }));
  renameSync(unfinished, path);
}
