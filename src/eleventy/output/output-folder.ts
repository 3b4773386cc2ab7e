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

/** The router's files in the output folder, for one plan. Files are named from that folder. */
export class OutputFolder {
  readonly planned: ReadonlySet<string>;
  readonly #hasSearch: boolean;
  /** Set once the search index of this plan is written. */
  #searchFiles: ReadonlySet<string> | undefined;
  readonly #pruner: Pruner | undefined;

  constructor(
    private readonly directories: Directories,
    site: PlannedSite,
    private readonly copied: readonly string[],
    private readonly written?: WrittenFiles,
  ) {
    this.planned = new Set(plannedUrls(site.plan).map(fileOfUrl));
    this.#hasSearch = site.plan.config.rules.some(({ search }) => search);
    this.#pruner = site.plan.config.prune
      ? new Pruner(directories, site, (file) => this.#isLive(file), copied)
      : undefined;
  }

  /** For a file that Eleventy wrote. */
  readonly note: WriteFile = (file, content) => {
    this.written?.note(file, content);
    this.#pruner?.note(file, content);
  };

  readonly write: WriteFile = (file, content) => {
    writeOutput(this.directories.output, file, content);
    this.note(file, content);
  };

  /** The files of an older search index stay until a new one has been written. */
  #isLive(file: string): boolean {
    if (this.planned.has(file)) return true;
    return (
      this.#hasSearch &&
      (file === SEARCH_SCRIPT || (isSearchIndex(file) && (this.#searchFiles?.has(file) ?? true)))
    );
  }

  writeSearchIndex(files: ReadonlyMap<string, Uint8Array>): void {
    for (const [file, content] of files) this.write(file, content);
    this.#searchFiles = new Set(files.keys());
  }

  /** Warns of overwritten files, and prunes. Returns how many it removed. */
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
    // A build of some files or formats does not see every entry, and must not take the other pages for gone.
    const isPartial = Boolean(inputFile ?? inputGlob ?? eleventyFlags().formats);
    const removed = isPartial ? 0 : (this.#pruner?.prune(problems) ?? 0);
    this.saveRecord(problems);
    return removed;
  }

  /** For when the `eleventy.after` handlers, which began at `since`, are done. */
  noteRewrites(since: number, problems: Problems): void {
    this.#pruner?.noteRewrites(since);
    this.saveRecord(problems);
  }

  saveRecord(problems: Problems): void {
    this.#pruner?.save(problems);
  }
}
