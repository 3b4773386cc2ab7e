import { setImmediate } from "node:timers/promises";
import type { Config } from "../../config/rule.ts";
import { lazy } from "../../data.ts";
import { fileOfUrl } from "../../pattern/url.ts";
import { messageOf, Problems } from "../../problems.ts";
import { isSearchIndex } from "../../view/search.ts";
import type { EleventyConfig } from "../api.ts";
import { log, reportWarnings } from "../log.ts";
import type { OutputFolder } from "../output/output-folder.ts";
import type { Batch } from "../render/batch.ts";
import type { WriteFile } from "../output/write.ts";
import { DevServer } from "./dev-server.ts";
import { LazyPages } from "./lazy-pages.ts";
import type { MainPass } from "../render/main-pass.ts";

/** How often the prune record is saved, which limits what a killed process can lose. */
const RECORD_EVERY_MS = 1000;

/** The files that no template renders, such as indexes, which are written when first requested. */
interface Unwritten {
  readonly search: (() => Promise<ReadonlyMap<string, Uint8Array>>) | undefined;
  /** The content of each pending file. A file is removed from the map when it is written. */
  readonly files: Map<string, () => string>;
}

/** Keeps track of the files that are written on request under `--serve`, from one build to the next. */
export class Serving {
  readonly #server: DevServer;
  #current: { output: OutputFolder; pages: LazyPages; unwritten: Unwritten } | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly eleventy: EleventyConfig,
    private readonly config: Config,
  ) {
    this.#server = DevServer.of(eleventy);
    process.on("exit", this.#saveRecord);
    eleventy.on("eleventy.reset", () => process.off("exit", this.#saveRecord));
    // Background writing of pages stops as soon as Eleventy sees a change. The start of the build would be too late,
    // because a config reload may have replaced this `Serving` object by then.
    eleventy.on("eleventy.beforeWatch", () => this.pause());
  }

  get isPossible(): boolean {
    return this.#server.isInUse(this.eleventy);
  }

  async pause(): Promise<void> {
    this.#server.buildStarted();
    await this.#current?.pages.stop();
    this.#saveRecord();
  }

  /** Ends a build that has written all of its files. */
  rest(): void {
    this.#current = undefined;
    this.#server.buildWorked(undefined);
  }

  /** Ends a build that left pages or indexes to be written on request. */
  serve(pass: MainPass, output: OutputFolder, unwritten: Unwritten): void {
    const rendered = [...pass.shares.values()].filter((share) => pass.hasRendered(share));
    const virtualTemplates = new Set(rendered.map(({ virtualTemplate }) => virtualTemplate));
    // If an incremental build skipped a virtual template, its pending jobs from the previous build are
    // carried over.
    const carried = (this.#current?.pages.remaining ?? []).filter(
      ({ virtualTemplate, jobs }) =>
        !virtualTemplates.has(virtualTemplate) && output.planned.has(fileOfUrl(jobs[0]!.url)),
    );
    this.#start(
      [...rendered.map((share) => pass.batchOf(share, share.later)), ...carried],
      output,
      unwritten,
    );
  }

  /** Ends a build that rendered no template, by going on with the previous build's pending files. */
  resume(): void {
    if (this.#current)
      this.#start(this.#current.pages.remaining, this.#current.output, this.#current.unwritten);
    else this.rest();
  }

  fail(error: unknown): void {
    this.#server.buildFailed(error);
  }

  #start(batches: readonly Batch[], output: OutputFolder, unwritten: Unwritten): void {
    const writeIndex = lazy(async () => {
      const files = await unwritten.search?.();
      if (!files || this.#current?.pages !== pages) return;
      const problems = new Problems(this.config.allow);
      output.writeSearchIndex(files);
      output.tidy(problems);
      reportWarnings(this.eleventy, problems, false);
    });
    const hasPages = batches.some(({ jobs }) => jobs.length > 0);
    const write: WriteFile = (file, content) => {
      output.write(file, content);
      this.#timer ??= setTimeout(this.#saveRecord, RECORD_EVERY_MS).unref();
    };
    const writeFile = (file: string): void => {
      const content = unwritten.files.get(file);
      if (content) write(file, content());
      unwritten.files.delete(file);
    };
    const pages: LazyPages = new LazyPages(batches, {
      write,
      onFailure: (error) => log(this.eleventy, "error", messageOf(error)),
      onAllWritten: async () => {
        for (const file of unwritten.files.keys()) {
          if (pages.isStopped) return;
          writeFile(file);
          await setImmediate();
        }
        await writeIndex();
        this.#saveRecord();
        if (hasPages) log(this.eleventy, "summary", "All router pages are written.");
      },
    });
    this.#current = { output, pages, unwritten };
    this.#server.buildWorked({
      has: (file) => output.planned.has(file) || (unwritten.search !== undefined && isSearchIndex(file)),
      request: (file) => {
        writeFile(file);
        return isSearchIndex(file) ? writeIndex() : pages.request(file);
      },
    });
  }

  readonly #saveRecord = (): void => {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const problems = new Problems(this.config.allow);
    this.#current?.output.saveRecord(problems);
    reportWarnings(this.eleventy, problems, false);
  };
}
