import type { Config } from "../../config/rule.ts";
import type { PlannedSite } from "../../plan-site.ts";
import { RouterError } from "../../problems.ts";
import type { BuildEvent, CollectionApi, EleventyConfig } from "../api.ts";
import { eleventyFlags, isEleventyCommand } from "../command-line.ts";
import { log } from "../log.ts";
import type { OutputFolder } from "../output/output-folder.ts";
import type { Job } from "../templates/jobs.ts";
import { batchesOf, renderInBatches, takeSample } from "../workers/in-batches.ts";
import { workerCount, WorkerPool } from "../workers/pool.ts";
import { thisWorker } from "../workers/worker.ts";
import { MainPass, type Share } from "../render/main-pass.ts";
import { Progress, type ProgressOutput } from "./progress.ts";
import { interceptPages, offerToCollections } from "../render/renderer.ts";
import type { Serving } from "../serve/serving.ts";

const MOST_FILES_WITHOUT_LAZY = 200;
const MOST_FILES_LOGGED = 100;
const SLOW_SECONDS = 10;

interface Host {
  readonly eleventy: EleventyConfig;
  readonly config: Config;
  readonly serving: Serving | undefined;
}

/** Decides how the router's pages are rendered in one build, and runs that. */
export class Rendering {
  /**
   * How the pages after the first of each virtual template render: in Eleventy's own pass, on request, or in
   * batches.
   */
  mode: "normal" | "lazy" | "batches" = "normal";
  readonly mainPass: MainPass;
  readonly time = thisWorker()?.buildTime ?? Date.now();
  /** The reason why workers cannot be used in this build, if there is one. */
  objection: string | undefined;
  readonly #progress: Progress;
  readonly #isCommand = isEleventyCommand();
  #pool: WorkerPool | undefined;
  #seesPages = false;
  #isPastMainPass = false;

  constructor(
    private readonly host: Host,
    private readonly event: BuildEvent,
    private readonly seesWholeBuild: boolean,
  ) {
    this.mainPass = new MainPass(host.eleventy);
    this.#progress = new Progress(progressOutput(host.eleventy, event));
  }

  get shares(): Share[] {
    return [...this.mainPass.shares.values()];
  }

  /** A remark about rendering for the build's summary line, if there is anything to say. */
  get note(): string | undefined {
    if (this.mode === "lazy") return "each renders when it is asked for";
    const { seconds } = this.#progress;
    const { workers, rules } = this.host.config;
    const cures = [
      !rules.some(({ interactive }) => interactive) && "interactive: true with a lower maxSegments",
      workers === undefined && 'workers: "auto"',
    ].filter(Boolean);
    const couldBeFaster = cures.length > 0 && this.#isWholeBuild && seconds > SLOW_SECONDS;
    return couldBeFaster
      ? `they took ${seconds.toFixed(0)} s, which ${cures.join(" or ")} can shorten`
      : undefined;
  }

  /** Whether the build writes to disk, which it does not under `--dryrun` or `--to=json`. */
  get writesFiles(): boolean {
    return this.event.outputMode === "fs" && !eleventyFlags().isDryRun && !this.mainPass.isDryRun;
  }

  get #isWholeBuild(): boolean {
    const { runMode, outputMode, incremental } = this.event;
    const writes = outputMode === "fs" && (thisWorker() !== undefined || !eleventyFlags().isDryRun);
    return runMode === "build" && writes && !incremental;
  }

  get #copiesLinkedFiles(): boolean {
    return Boolean(this.host.eleventy.passthroughCopiesHtmlRelative?.size);
  }

  async startWorkers(): Promise<void> {
    const { workers } = this.host.config;
    if (workers === undefined || !this.#isWholeBuild || this.#copiesLinkedFiles) return;
    const processes = workerCount(workers);
    // A worker reruns the command, which is unsafe for a site's own build script, because that may have side
    // effects.
    if (processes > 1 && !this.#isCommand)
      this.#say(
        `"workers": router pages render in the main process, because only Eleventy's own command can start others.`,
      );
    this.#pool = new WorkerPool(this.#isCommand ? processes : 1, this.time);
    await this.#pool.start();
  }

  async prepareWorkers(): Promise<void> {
    const failure = await this.#pool?.runBeforeHandlers();
    if (failure !== undefined)
      this.#say(
        `"workers": router pages render in the main process, because an eleventy.before handler failed in a worker, where it writes no files: ${failure}`,
      );
  }

  watchPages(api: CollectionApi): void {
    this.#pool?.readSite();
    this.#seesPages ||= this.seesWholeBuild && interceptPages(api, (page) => this.mainPass.take(page));
  }

  chooseMode(fileCount: number): void {
    const { config, serving } = this.host;
    this.mainPass.isQuiet =
      this.#seesPages && this.event.outputMode === "fs" && fileCount > MOST_FILES_LOGGED;
    // Under `lazy: "auto"`, only a large site renders its pages on request. A site with an interactive rule always
    // counts as large, because a card file takes far longer to render than a page.
    const isLarge =
      fileCount > MOST_FILES_WITHOUT_LAZY || config.rules.some(({ interactive }) => interactive);
    const isLazy = config.lazy === "auto" ? isLarge : config.lazy;
    const inBatches = config.workers !== undefined && this.#isWholeBuild;
    if (!inBatches && !(isLazy && serving?.isPossible && this.writesFiles)) return;

    let obstacle: string | undefined;
    if (!this.#seesPages) obstacle = "this version of Eleventy lacks what the option needs";
    else if (this.#copiesLinkedFiles)
      obstacle = 'passthrough copy in "html-relative" mode would miss the files that they use';
    if (obstacle)
      this.#say(
        `"${inBatches ? "workers" : "lazy"}": router pages render the normal way, because ${obstacle}.`,
      );
    else this.mode = inBatches ? "batches" : "lazy";
  }

  /**
   * Splits a virtual template's files between Eleventy and the plugin's renderer, and returns those for Eleventy's own
   * pass. That pass always gets the first job, so that
   * a broken template fails at once.
   */
  divide(share: Omit<Share, "now" | "later">, due: readonly Job[]): Job[] {
    const cut = this.mode === "normal" ? due.length : 1;
    const [now, later] = [due.slice(0, cut), due.slice(cut)];
    this.mainPass.shares.set(share.inputPath, { ...share, now, later });
    this.#progress.expect(this.mode === "lazy" ? now.length : due.length);
    return now.map(({ fill, ...job }) => ({
      ...job,
      fill: (data) => {
        // Makes Eleventy pass this virtual template's pages to the collection API, where the plugin intercepts them.
        // Eleventy has already copied the template's data for each page, so the change does not show in the pages'
        // own data.
        if (this.#seesPages) offerToCollections(share.templateData, true);
        fill?.(data);
      },
    }));
  }

  /** Advances the progress count when a page has been through its layouts. */
  noteRendered(isRouterPage: boolean): void {
    if (!this.#isPastMainPass)
      this.#progress.advance(isRouterPage ? 1 : 0, !isRouterPage || !this.mainPass.isQuiet);
  }

  /** In a worker, renders for the main process and never returns. */
  async workIfWorker(planned: PlannedSite): Promise<void> {
    await thisWorker()?.serve(batchesOf(this.mainPass), () => takeSample(this.mainPass, planned));
  }

  /** Renders the remaining batches, after Eleventy's own pass. */
  async finish(planned: PlannedSite, output: () => OutputFolder): Promise<void> {
    this.#isPastMainPass = true;
    try {
      if (this.mainPass.failure) throw this.mainPass.failure;
      if (!this.#pool || !this.writesFiles) return;
      await renderInBatches(this.mainPass, planned, this.#pool, {
        write: (file, content) => output().write(file, content),
        objection: this.objection,
        onWritten: (pages) => this.#progress.advance(pages, false),
        say: (line) => this.#say(line),
      });
    } finally {
      this.end();
    }
  }

  end(): void {
    this.#progress.end();
    this.#pool?.close();
  }

  /**
   * Logs an error's long message and returns a short one to throw, because Eleventy's command prints a thrown error
   * twice.
   */
  shownOnce(error: unknown): unknown {
    if (!(error instanceof RouterError) || !this.#isCommand || this.event.runMode !== "build") return error;
    log(this.host.eleventy, "error", error.message);
    return new RouterError("A router page failed. The cause is in the [router] lines above.");
  }

  #say(line: string): void {
    log(this.host.eleventy, "news", line);
  }
}

function progressOutput(eleventy: EleventyConfig, { outputMode }: BuildEvent): ProgressOutput | undefined {
  if (eleventy.quietMode || outputMode !== "fs") return undefined;
  if (process.stderr.isTTY && process.stdout.isTTY)
    return { draw: (text) => void process.stderr.write(text) };
  return { log: (text) => log(eleventy, "summary", text) };
}
