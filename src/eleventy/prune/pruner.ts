import { readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Config } from "../../config/rule.ts";
import { lazy } from "../../data.ts";
import { fromProjectRoot } from "../../paths.ts";
import { matchPath } from "../../pattern/match.ts";
import { fileOfUrl, trimSlashes, urlOfFile } from "../../pattern/url.ts";
import type { PlannedSite } from "../../plan-site.ts";
import { messageOf, type Problems } from "../../problems.ts";
import type { Directories } from "../api.ts";
import { eleventyConfigFile } from "../site-reader.ts";
import { fingerprint, readRecord, recordPath, writeRecord, type PruneRecord } from "./prune-record.ts";
import { removeIfOurs } from "./remove.ts";

/** File times come from a coarser clock than `Date.now`. */
const CLOCK_SLACK_MS = 50;
const FILES_SAMPLED = 50;

/** Keeps the record of what the plugin wrote, and removes what the plan no longer has. Files are named from the output folder. */
export class Pruner {
  readonly #path: string;
  readonly #record: PruneRecord;
  /** What the site's own pages and copies have. */
  readonly #foreign: ReadonlySet<string>;
  readonly #written = new Set<string>();
  /** A record of version 0.1.0 that has been taken over, until this one is saved. */
  #replaces: string | undefined;
  #isSaved = true;

  constructor(
    private readonly directories: Directories,
    { content: { site, config } }: PlannedSite,
    private readonly isPlanned: (file: string) => boolean,
    copied: readonly string[],
  ) {
    this.#path = recordPath(directories, configNames(config, eleventyConfigFile(site.globalData)));
    this.#record = readRecord(this.#path);
    this.#foreign = new Set([...copied, ...[...site.ownPages.keys()].map(fileOfUrl)]);

    // Another config with the same folders may have written the old record. It is this site's if a page in it could be.
    const oldPath = recordPath(directories, []);
    const old = readRecord(oldPath);
    const files = [...old.keys()];
    if (files.some(isPlanned) || files.slice(0, FILES_SAMPLED).some((file) => fitsARule(file, config))) {
      for (const [file, print] of old) this.#record.set(file, print);
      [this.#replaces, this.#isSaved] = [oldPath, false];
    }
  }

  note(file: string, content: string | Uint8Array): void {
    if (this.#foreign.has(file)) return;
    this.#record.set(file, fingerprint(content));
    this.#written.add(file);
    this.#isSaved = false;
  }

  /** A page that an `eleventy.after` handler has rewritten is still the plugin's to remove. */
  noteRewrites(since: number): void {
    for (const file of this.#written) {
      const path = join(this.directories.output, file);
      const stats = statSync(path, { throwIfNoEntry: false });
      if (stats?.isFile() && stats.mtimeMs > since - CLOCK_SLACK_MS) this.note(file, readFileSync(path));
    }
  }

  /** Returns how many files it removed. */
  prune(problems: Problems): number {
    const live = (): string[] => [...[...this.#record.keys()].filter(this.isPlanned), ...this.#foreign];
    const inUse = lazy(() => new Map(live().map((file) => [file.toLowerCase(), file])));
    let removed = 0;
    for (const [file, print] of this.#record) {
      if (this.isPlanned(file)) continue;
      this.#record.delete(file);
      this.#isSaved = false;
      if (this.#foreign.has(file)) continue;
      const outcome = removeIfOurs(this.directories.output, file, print, inUse().get(file.toLowerCase()));
      if (outcome === "removed") removed++;
      if (outcome !== "changed") continue;
      problems.warn(
        "not-pruned",
        "A router page is no longer in the plan, but something changed it after the build, so it was not removed.",
        this.directories.output + file,
        "Delete it if it is stale. If a later step rewrites every page, empty the output folder before each build.",
      );
    }
    return removed;
  }

  save(problems: Problems): void {
    if (this.#isSaved) return;
    this.#isSaved = true;
    try {
      writeRecord(this.#path, this.#record);
      if (this.#replaces) rmSync(this.#replaces, { force: true });
    } catch (error) {
      problems.warn(
        "prune-record",
        "The record of router pages could not be saved, so old pages may stay in the output.",
        messageOf(error),
        "Make .cache/ writable, or set prune: false.",
      );
    }
  }
}

/** What tells this site from another with the same folders. A script may have no config file, and then its rules do. */
function configNames({ path, rules }: Config, eleventyConfig: string | undefined): string[] {
  const isInline = path.source.startsWith("addPlugin(");
  if (eleventyConfig) return [fromProjectRoot(eleventyConfig), path.source];
  return isInline ? rules.map(({ base }) => base.source) : [path.source];
}

function fitsARule(file: string, { rules, portable }: Config): boolean {
  const path = trimSlashes(urlOfFile(file));
  return rules.some((rule) => !matchPath(path, rule, portable, () => false).next().done);
}
