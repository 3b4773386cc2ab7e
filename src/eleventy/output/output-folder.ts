import { fileOfUrl } from "../../pattern/url.ts";
import type { PlannedSite } from "../../plan-site.ts";
import { plannedUrls } from "../../plan/archives.ts";
import type { Problems } from "../../problems.ts";
import { isSearchIndex, SEARCH_SCRIPT } from "../../view/search.ts";
import type { Directories } from "../api.ts";
import { eleventyFlags } from "../command-line.ts";
import { Pruner } from "../prune/pruner.ts";
import { writeOutput, type WriteFile } from "./write.ts";
import type { WrittenFiles } from "./written-files.ts";

/** Writes and prunes the router's files for one plan. File names are relative to the output folder. */
export class OutputFolder {
  readonly planned: ReadonlySet<string>;
  /** The `search` option of each rule that has one. */
  readonly #searches: readonly unknown[];
  /** The files of this plan's search index. Undefined until the index is written. */
  #searchFiles: ReadonlySet<string> | undefined;
  readonly #pruner: Pruner | undefined;

  constructor(
    private readonly directories: Directories,
    site: PlannedSite,
    private readonly copied: readonly string[],
    private readonly written?: WrittenFiles,
  ) {
    this.planned = new Set(plannedUrls(site.plan).map(fileOfUrl));
    this.#searches = site.plan.config.rules.flatMap(({ search }) => search ?? []);
    this.#pruner = site.plan.config.prune
      ? new Pruner(directories, site, (file) => this.#isLive(file), copied)
      : undefined;
  }

  /** Records a router file that Eleventy itself has written. */
  readonly note: WriteFile = (file, content) => {
    this.written?.note(file, content);
    this.#pruner?.note(file, content);
  };

  readonly write: WriteFile = (file, content) => {
    writeOutput(this.directories.output, file, content);
    this.note(file, content);
  };

  /** Whether pruning must keep a file. An older search index is kept until the new one has been written. */
  #isLive(file: string): boolean {
    if (this.planned.has(file)) return true;
    if (file === SEARCH_SCRIPT) return this.#searches.includes("pagefind");
    return this.#searches.length > 0 && isSearchIndex(file) && (this.#searchFiles?.has(file) ?? true);
  }

  writeSearchIndex(files: ReadonlyMap<string, Uint8Array>): void {
    for (const [file, content] of files) this.write(file, content);
    this.#searchFiles = new Set(files.keys());
  }

  /** Warns of files that a passthrough copy also wrote, then prunes. Returns the number of files removed. */
  tidy(problems: Problems): number {
    const { output, inputFile, inputGlob } = this.directories;
    for (const file of this.copied.filter((copy) => this.planned.has(copy))) {
      problems.warn(
        "copy-clash",
        "A passthrough copy and a router page were written to the same file, and either may have won.",
        output + file,
        'Remove the copy, or "exclude" the value in the rule.',
      );
    }
    // A build of only some files or formats does not see every entry, so it must not prune the pages that it
    // lacks.
    const isPartial = Boolean(inputFile ?? inputGlob ?? eleventyFlags().formats);
    const removed = isPartial ? 0 : (this.#pruner?.prune(problems) ?? 0);
    this.saveRecord(problems);
    return removed;
  }

  /**
   * Updates the prune record with the files that `eleventy.after` handlers have rewritten since the time
   * `since`.
   */
  noteRewrites(since: number, problems: Problems): void {
    this.#pruner?.noteRewrites(since);
    this.saveRecord(problems);
  }

  saveRecord(problems: Problems): void {
    this.#pruner?.save(problems);
  }
}
