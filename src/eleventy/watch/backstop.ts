import { existsSync, statSync, utimesSync, watch, type FSWatcher } from "node:fs";
import { dirname } from "node:path";
import { isVersion, type EleventyConfig } from "../api.ts";
import { log } from "../log.ts";
import { RECORD_FOLDER } from "../prune/prune-record.ts";

/** Long enough for Eleventy to react first, and for an editor to finish a save by rename. */
const GRACE_MS = 600;

export function isWatching(): boolean {
  return ["watch", "serve"].includes(process.env.ELEVENTY_RUN_MODE ?? "");
}

/**
 * Covers what Eleventy's watcher misses: a deleted file, a module that the config has only begun to import, and a
 * config saved during a build. It then touches a config file, which is the public way to ask for a fresh build.
 */
export class WatchBackstop {
  readonly #configTimes: Map<string, number | undefined>;
  readonly #watchers = new Map<string, FSWatcher>();
  readonly #missesDeletes: boolean;
  #sources: string[] = [];
  /** The files whose change starts a build, best first. */
  readonly #triggers: Set<string>;
  #hasAsked = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly eleventy: EleventyConfig,
    configFiles: readonly string[],
  ) {
    for (const file of configFiles) eleventy.addWatchTarget(file, { resetConfig: true });
    // Eleventy would take the record for a data file, and each build would start the next.
    eleventy.watchIgnores.add(`${RECORD_FOLDER}/**`);
    this.#configTimes = new Map(configFiles.map((file) => [file, modifiedAt(file)]));
    this.#triggers = new Set(configFiles.slice(0, 1));
    // Eleventy 4 rebuilds on a delete, and a needless config reset would make it miss saves for a moment.
    this.#missesDeletes = isVersion(eleventy, "3");
    this.#watchFoldersOf(configFiles);
    eleventy.on("eleventy.reset", () => {
      clearTimeout(this.#timer);
      for (const watcher of this.#watchers.values()) watcher.close();
    });
    eleventy.on("eleventy.before", () => (this.#hasAsked = false));
    eleventy.on("eleventy.after", () => this.#checkSoon());
  }

  /** `eleventyConfigFile` is touched when the router's config has no file of its own, or a read-only one. */
  follow(sources: Iterable<string>, eleventyConfigFile: string | undefined): void {
    if (!this.#missesDeletes) return;
    // A source with no file is a virtual template, unless it had a file before: then it was deleted.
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
        this.#watchers.set(
          folder,
          watcher.on("error", () => this.#checkSoon()),
        );
      } catch {
        // A folder that cannot be watched is still checked after each build.
      }
    }
  }

  #checkSoon(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#check(), GRACE_MS).unref();
  }

  #check(): void {
    const edited = [...this.#configTimes].some(([file, time]) => modifiedAt(file) !== time);
    if (this.#hasAsked || (!edited && this.#sources.every((file) => existsSync(file)))) return;
    this.#hasAsked = true;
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
