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

/** The tolerance for comparing times, because file times come from a coarser clock than `Date.now()`. */
const CLOCK_SLACK_MS = 50;
/** How many files of a version 0.1.0 record are matched against the rules to see if it is this site's. */
const FILES_SAMPLED = 50;

/**
 * Records the files that the plugin writes, and removes those that are no longer in the plan. File names are
 * relative to the output folder.
 */
export class Pruner {
  readonly #path: string;
  readonly #record: PruneRecord;
  /** The output files of the site's own pages and passthrough copies, which are never recorded or removed. */
  readonly #siteFiles: ReadonlySet<string>;
  readonly #written = new Set<string>();
  /** The path of a version 0.1.0 record that was merged into this one. Saving deletes that file. */
  #legacyPath: string | undefined;
  #isSaved = true;

  constructor(
    private readonly directories: Directories,
    { content: { site, config } }: PlannedSite,
    private readonly isPlanned: (file: string) => boolean,
    copied: readonly string[],
  ) {
    this.#path = recordPath(directories, configNames(config, eleventyConfigFile(site.globalData)));
    this.#record = readRecord(this.#path);
    this.#siteFiles = new Set([...copied, ...[...site.ownPages.keys()].map(fileOfUrl)]);

    // A version 0.1.0 record may belong to another site that has the same folders. Adopt it only if one of
    // its files is in this site's plan or matches one of its rules.
    const legacyPath = recordPath(directories, []);
    const legacyRecord = readRecord(legacyPath);
    const legacyFiles = [...legacyRecord.keys()];
    const belongsToThisSite =
      legacyFiles.some(isPlanned) ||
      legacyFiles.slice(0, FILES_SAMPLED).some((file) => matchesAnyRule(file, config));
    if (belongsToThisSite) {
      for (const [file, hash] of legacyRecord) this.#record.set(file, hash);
      this.#legacyPath = legacyPath;
      this.#isSaved = false;
    }
  }

  /** Records a file that the plugin wrote, so that a later build can remove it. */
  note(file: string, content: string | Uint8Array): void {
    if (this.#siteFiles.has(file)) return;
    this.#record.set(file, fingerprint(content));
    this.#written.add(file);
    this.#isSaved = false;
  }

  /**
   * Updates the fingerprints of the files modified after `since`, so that a page which an `eleventy.after`
   * handler rewrote can still be pruned later.
   */
  noteRewrites(since: number): void {
    for (const file of this.#written) {
      const path = join(this.directories.output, file);
      const stats = statSync(path, { throwIfNoEntry: false });
      if (stats?.isFile() && stats.mtimeMs > since - CLOCK_SLACK_MS) this.note(file, readFileSync(path));
    }
  }

  /** Removes the recorded files that are no longer in the plan. Returns how many were removed. */
  prune(problems: Problems): number {
    const liveFiles = (): string[] => [
      ...[...this.#record.keys()].filter(this.isPlanned),
      ...this.#siteFiles,
    ];
    const liveByLowerCase = lazy(() => new Map(liveFiles().map((file) => [file.toLowerCase(), file])));
    let removed = 0;
    for (const [file, hash] of this.#record) {
      if (this.isPlanned(file)) continue;
      this.#record.delete(file);
      this.#isSaved = false;
      if (this.#siteFiles.has(file)) continue;
      const outcome = removeIfOurs(
        this.directories.output,
        file,
        hash,
        liveByLowerCase().get(file.toLowerCase()),
      );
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
      if (this.#legacyPath) rmSync(this.#legacyPath, { force: true });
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

/**
 * Returns the names that distinguish this site from another with the same folders. A script that runs
 * Eleventy may have no config file at all, and then the rules' base patterns are used.
 */
function configNames({ path, rules }: Config, eleventyConfig: string | undefined): string[] {
  const isInline = path.source.startsWith("addPlugin(");
  if (eleventyConfig) return [fromProjectRoot(eleventyConfig), path.source];
  return isInline ? rules.map(({ base }) => base.source) : [path.source];
}

function matchesAnyRule(file: string, { rules, portable }: Config): boolean {
  const path = trimSlashes(urlOfFile(file));
  return rules.some((rule) => !matchPath(path, rule, portable, () => false).next().done);
}
