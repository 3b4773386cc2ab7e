import { fileOfUrl } from "../../pattern/url.ts";
import type { PlannedSite } from "../../plan-site.ts";
import { messageOf, type Problems } from "../../problems.ts";
import type { Directories } from "../api.ts";
import { fingerprint, readRecord, recordPath, writeRecord, type PruneRecord } from "./prune-record.ts";
import { removeIfOurs } from "./remove.ts";
import { lazy } from "../../data.ts";

/** Keeps the record of what the plugin wrote, and removes what the plan no longer has. Files are named from the output folder. */
export class Pruner {
  readonly #path: string;
  readonly #record: PruneRecord;
  /** What the site's own pages and copies have. */
  readonly #foreign: ReadonlySet<string>;
  #isSaved = true;

  constructor(
    private readonly directories: Directories,
    { content }: PlannedSite,
    copied: readonly string[],
  ) {
    this.#path = recordPath(directories);
    this.#record = readRecord(this.#path);
    this.#foreign = new Set([...copied, ...[...content.site.ownPages.keys()].map(fileOfUrl)]);
  }

  note(file: string, content: string | Uint8Array): void {
    if (this.#foreign.has(file)) return;
    this.#record.set(file, fingerprint(content));
    this.#isSaved = false;
  }

  /** Returns how many files it removed. */
  prune(isPlanned: (file: string) => boolean): number {
    const live = (): string[] => [...[...this.#record.keys()].filter(isPlanned), ...this.#foreign];
    const inUse = lazy(() => new Map(live().map((file) => [file.toLowerCase(), file])));
    let removed = 0;
    for (const [file, print] of this.#record) {
      if (isPlanned(file)) continue;
      this.#record.delete(file);
      this.#isSaved = false;
      if (this.#foreign.has(file)) continue;
      if (removeIfOurs(this.directories.output, file, print, inUse().get(file.toLowerCase()))) removed++;
    }
    return removed;
  }

  save(problems: Problems): void {
    if (this.#isSaved) return;
    this.#isSaved = true;
    try {
      writeRecord(this.#path, this.#record);
    } catch (error) {
      problems.warn(
        "The record of router pages could not be saved, so old pages may stay in the output.",
        messageOf(error),
        "Make .cache/ writable, or set prune: false.",
      );
    }
  }
}
