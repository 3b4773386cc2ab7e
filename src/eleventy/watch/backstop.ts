import { existsSync, statSync, utimesSync, watch, type FSWatcher } from "node:fs";
import { dirname } from "node:path";
import { isVersion, type EleventyConfig } from "../api.ts";
import { log } from "../log.ts";
import { RECORD_FOLDER } from "../prune/prune-record.ts";

/**
 * The delay before a check. It lets Eleventy react first, and lets an editor finish a save that works by
 * renaming a file.
 */
const GRACE_MS = 600;

export function isWatching(): boolean {
  return ["watch", "serve"].includes(process.env.ELEVENTY_RUN_MODE ?? "");
}

/**
 * Detects the changes that Eleventy's watcher misses: a deleted file, an edit to a module that the config has
 * only just begun to import, and a config saved during a build. It then touches a config file, which is the
 * public way to request a fresh build.
 */
export class WatchBackstop {
  readonly #configTimes: Map<string, number | undefined>;
  readonly #watchers = new Map<string, FSWatcher>();
  readonly #missesDeletes: boolean;
  #sources: string[] = [];
  /** The config files that can be touched to start a build, in order of preference. */
  readonly #triggers: Set<string>;
  #hasRequestedBuild = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly eleventy: EleventyConfig,
    configFiles: readonly string[],
  ) {
    for (const file of configFiles) eleventy.addWatchTarget(file, { resetConfig: true });
    // Eleventy would treat the prune record as a data file, so each build would trigger another.
    eleventy.watchIgnores.add(`${RECORD_FOLDER}/**`);
    this.#configTimes = new Map(configFiles.map((file) => [file, modifiedAt(file)]));
    this.#triggers = new Set(configFiles.slice(0, 1));
    // Only Eleventy 3 misses deleted files. Eleventy 4 rebuilds by itself, and a needless config reset would
    // make it miss saves for a moment.
    this.#missesDeletes = isVersion(eleventy, "3");
    this.#watchFoldersOf(configFiles);
    eleventy.on("eleventy.reset", () => {
      clearTimeout(this.#timer);
      for (const watcher of this.#watchers.values()) watcher.close();
    });
    eleventy.on("eleventy.before", () => (this.#hasRequestedBuild = false));
    eleventy.on("eleventy.after", () => this.#checkSoon());
  }

  /**
   * Watches the source files for deletion. `eleventyConfigFile` is the fallback file to touch, for when the
   * router's config has no file of its own or that file is read-only.
   */
  follow(sources: Iterable<string>, eleventyConfigFile: string | undefined): void {
    if (!this.#missesDeletes) return;
    // A newly seen path that is not on disk belongs to a virtual template, so it is not watched. A path that was
    // already being watched is kept even if it is not on disk, because that is how a deletion is detected.
    const followed = new Set(this.#sources);
    this.#sources = [...new Set([...followed, ...sources])].filter(
      (file) => followed.has(file) || existsSync(file),
    );
    if (eleventyConfigFile) this.#triggers.add(eleventyConfigFile);
    this.#watchFoldersOf(this.#sources);
  }

  #watchFoldersOf(files: readonly string[]): void {
    for (const folder of new Set(files.map((file) => dirname(file)))) {
      if (this.#watchers.has(folder)) continue;
      try {
        const watcher = watch(folder, { persistent: false }, () => this.#checkSoon());
        watcher.on("error", () => this.#checkSoon());
        this.#watchers.set(folder, watcher);
      } catch {
        // If a folder cannot be watched, a deleted file in it is still noticed by the check after each build.
      }
    }
  }

  #checkSoon(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#check(), GRACE_MS).unref();
  }

  #check(): void {
    const isConfigEdited = [...this.#configTimes].some(([file, time]) => modifiedAt(file) !== time);
    if (this.#hasRequestedBuild) return;
    const needsBuild = isConfigEdited || this.#sources.some((file) => !existsSync(file));
    if (!needsBuild) return;
    this.#hasRequestedBuild = true;
    const triggers = [...this.#triggers].filter((file) => existsSync(file));
    if (triggers.length > 0 && !triggers.some(touch))
      log(
        this.eleventy,
        "news",
        "The config files are read-only, so no build could be started. Save any file to update the router's pages.",
      );
  }
}

function touch(file: string): boolean {
  try {
    utimesSync(file, new Date(), new Date());
    return true;
  } catch {
    return false;
  }
}

function modifiedAt(file: string): number | undefined {
  return statSync(file, { throwIfNoEntry: false })?.mtimeMs;
}
