import { readFileSync } from "node:fs";
import { browserScript } from "../../scripts.ts";
import type { Config } from "../../config/rule.ts";
import { getOrCreate, lazy, type Data } from "../../data.ts";
import { fileInOutput } from "../../paths.ts";
import { fileOfUrl } from "../../pattern/url.ts";
import { planSite, type PlannedSite } from "../../plan-site.ts";
import { plannedUrls } from "../../plan/archives.ts";
import { summarize } from "../../plan/summary.ts";
import { fault, Problems } from "../../problems.ts";
import { count, withCommas } from "../../text.ts";
import { locateRouter, type LocatedPage, type RuleView } from "../../view/rule-view.ts";
import { SEARCH_SCRIPT } from "../../view/search.ts";
import type { BuildEvent, BuildResult, ContentMap, EleventyConfig } from "../api.ts";
import { inspectorOf } from "../inspection.ts";
import { log, reportWarnings } from "../log.ts";
import { browserFiles } from "../output/browser-files.ts";
import { OutputFolder } from "../output/output-folder.ts";
import { WrittenFiles } from "../output/written-files.ts";
import { announcePlan } from "./plan-event.ts";
import { Rendering } from "./rendering.ts";
import type { Serving } from "../serve/serving.ts";
import { isInShard, type Shard } from "./shard.ts";
import { trialJobsOf } from "../render/trial.ts";
import { wholePagination } from "../templates/whole-pagination.ts";
import { buildSearchIndex } from "../search/search-index.ts";
import type { SiteReader } from "../site-reader.ts";
import { warnOfBlankPage } from "../../built-in/finish-page.ts";
import { prefixersOf } from "../templates/path-prefix.ts";
import { jobsOf, type Job } from "../templates/jobs.ts";
import { renderTermFiles, type FileRenderer } from "../templates/render-file.ts";
import type { VirtualTemplate } from "../templates/virtual-templates.ts";
import type { IncrementalBuilds } from "../watch/incremental.ts";
import { checkForWindows } from "./windows.ts";
import { thisWorker } from "../workers/worker.ts";

/** Everything that lasts from one build to the next, until the config changes. */
export interface Setup {
  readonly eleventy: EleventyConfig;
  readonly config: Config;
  readonly configProblems: Problems;
  readonly virtualTemplates: readonly VirtualTemplate[];
  readonly shard: Shard | undefined;
  readonly siteReader: SiteReader;
  readonly incremental: IncrementalBuilds;
  /** The files that the dev server writes on request. Undefined unless Eleventy runs with `--serve`. */
  readonly serving: Serving | undefined;
  /** The URL of the Pagefind module. Undefined unless a rule searches with it. */
  readonly pagefindUrl: string | undefined;
  /** Renders cards and the files of terms. Undefined unless the config has either. */
  readonly fileRenderer: FileRenderer | undefined;
  /**
   * The pages that the plugin's transform must finish, by output file: card files, and built-in pages inside
   * a layout.
   */
  readonly pagesToComplete: Map<string, LocatedPage>;
}

/** The router's part in one of Eleventy's builds. */
export class Build {
  planned: PlannedSite | undefined;
  readonly rendering: Rendering;
  /**
   * The error that stopped planning. It is thrown later, because Eleventy hides an error that comes from a
   * pagination.
   */
  failure: unknown;
  #copied: string[] = [];
  /** One page of each rule whose layout printed no list. */
  readonly #blank = new Map<RuleView, LocatedPage>();
  #output: OutputFolder | undefined;
  /**
   * Tracks the files that this build writes, in case a bundler such as Vite replaces the output folder afterwards.
   * Undefined under `--serve` and `--watch`, where that does not happen.
   */
  readonly #written: WrittenFiles | undefined;
  #writtenAt: number | undefined;
  #isStale: (job: Job) => boolean = () => true;

  constructor(
    private readonly setup: Setup,
    private readonly event: BuildEvent,
    seesWholeBuild: boolean,
  ) {
    this.rendering = new Rendering(setup, event, seesWholeBuild);
    this.#written =
      event.runMode === "build" ? new WrittenFiles(setup.eleventy.directories.output) : undefined;
  }

  /**
   * Returns the files that a virtual template renders in Eleventy's own pass. The first call makes the plan.
   */
  jobsFor(virtualTemplate: VirtualTemplate, templateData: Data, inputPath: string): Job[] {
    const { shard } = this.setup;
    try {
      if (!this.failure) this.planned ??= this.#plan(templateData.collections as Data);
    } catch (error) {
      this.failure = error;
    }
    if (!this.planned) return [];

    const jobs = jobsOf(virtualTemplate, this.planned, templateData);
    const inspector = inspectorOf(this.setup.eleventy);
    const trialJobs = inspector?.onTrial
      ? new Set(trialJobsOf(jobs, virtualTemplate))
      : inspector?.rendersFirstOnly && new Set(jobs.slice(0, 1));
    const due: Job[] = [];
    const skipped: Job[] = [];
    const isApart = (): boolean => skipped.length > 0 || this.rendering.mode !== "normal";
    const setPagination = wholePagination(jobs);
    jobs.forEach((job, position) => {
      const isDue = trialJobs
        ? trialJobs.has(job)
        : (!shard || isInShard(job.url, shard)) && this.#isStale(job);
      (isDue ? due : skipped).push(job);
      const { fill } = job;
      job.fill = (data) => {
        fill?.(data);
        if (isApart()) setPagination(data, position);
        if (this.event.incremental)
          data.collections = this.setup.incremental.watching(data.collections as Data, job.url);
        if (virtualTemplate.layout ?? virtualTemplate.isCards)
          this.setup.pagesToComplete.set(fileOfUrl(job.url), locateRouter(data.router)!);
      };
    });
    return this.rendering.divide({ virtualTemplate, inputPath, templateData, skipped }, due);
  }

  throwIfFailed(): void {
    if (this.failure) throw this.failure as Error;
  }

  #plan(collections: Data): PlannedSite {
    const { eleventy, config, configProblems, siteReader, incremental, pagesToComplete } = this.setup;
    const inspector = inspectorOf(eleventy);
    const problems = configProblems.fork();
    inspector?.onProblems?.(problems);
    let planned: PlannedSite;
    try {
      const site = siteReader.site(collections, this.event.runMode !== "build", this.rendering.time);
      inspector?.onSite?.(site, siteReader.pages);
      planned = planSite(config, site, problems);
    } catch (error) {
      if (!inspector) reportWarnings(eleventy, problems, false);
      throw error;
    }
    const urls = plannedUrls(planned.plan);
    if (process.platform === "win32") checkForWindows(urls, config);
    inspector?.onPlan?.(planned);
    if (!inspector) reportWarnings(eleventy, problems, config.strict);
    pagesToComplete.clear();
    this.rendering.chooseMode(urls.length);
    // Lazy pages may never reach the disk, so a later incremental build must not assume that they are there.
    if (this.rendering.mode === "lazy") incremental.forget();
    else if (this.event.incremental) this.#isStale = incremental.begin(planned);
    return planned;
  }

  /**
   * Renders the files of terms, and runs the site's `router.plan` handlers once. A worker skips the handlers,
   * since the main process has run them.
   */
  readonly announce = lazy(async () => {
    const { fileRenderer } = this.setup;
    if (this.planned && fileRenderer) await renderTermFiles(this.planned, fileRenderer);
    if (!this.planned || thisWorker() || !(await announcePlan(this.setup.eleventy, this.planned))) return;
    this.rendering.objection =
      'a "router.plan" handler changed the pages\' data, and it runs in that process only';
  });

  /**
   * Adds the pages that render outside Eleventy's own pass to its content map, where plugins such as i18n
   * look URLs up.
   */
  async completeContentMap(map: ContentMap): Promise<void> {
    let added = false;
    for (const { inputPath, later, skipped } of this.rendering.shares) {
      for (const { url, eleventyPaginationGroupNumber: groupNumber } of [...later, ...skipped]) {
        if (Object.hasOwn(map.urlToInputPath, url)) continue;
        map.urlToInputPath[url] = { inputPath, groupNumber };
        added = true;
      }
    }
    if (added) await this.setup.eleventy.emit("eleventy.contentMap", map);
  }

  noteBlank(located: LocatedPage): void {
    getOrCreate(this.#blank, located.view, () => located);
  }

  noteCopies(encodedUrls: readonly string[]): void {
    this.#copied = encodedUrls.map((url) => decodeURI(url).slice(1));
  }

  /**
   * Writes everything that Eleventy's own pass did not: batches, the browser's files and the search index.
   */
  async writeRest(): Promise<void> {
    const { planned } = this;
    if (planned) await this.rendering.finish(planned, () => this.#outputOf(planned));
    if (planned && !this.#isServed)
      for (const [file, content] of this.#browserFiles(planned))
        this.#outputOf(planned).write(file, content());
    if (planned && this.#writesSearch) {
      if (this.setup.pagefindUrl) this.#outputOf(planned).write(SEARCH_SCRIPT, browserScript(SEARCH_SCRIPT));
      if (!this.#isServed) this.#outputOf(planned).writeSearchIndex(await this.#searchIndex(planned));
    }
    this.#writtenAt = Date.now();
  }

  /** Whether the dev server writes indexes on request, so that a save does not wait for them. */
  get #isServed(): boolean {
    return this.setup.serving?.isPossible ?? false;
  }

  #browserFiles(planned: PlannedSite): Map<string, () => string> {
    const { shard } = this.setup;
    const files = this.rendering.writesFiles ? [...browserFiles(planned)] : [];
    return new Map(files.filter(([file]) => !shard || isInShard(`/${file}`, shard)));
  }

  /** Whether this build writes the search index. Of several shards, the first writes all of it. */
  get #writesSearch(): boolean {
    const { config, shard } = this.setup;
    return (
      config.rules.some(({ search }) => search) && (shard?.number ?? 1) === 1 && this.rendering.writesFiles
    );
  }

  #searchIndex(planned: PlannedSite): Promise<Map<string, Uint8Array>> {
    return buildSearchIndex(planned, this.setup.pagefindUrl, prefixersOf(this.setup.eleventy).withPrefix);
  }

  /**
   * Adds the pages that were written in batches to `results`, because plugins such as Vite's treat that as
   * the whole site.
   */
  addBatchesTo(results: BuildResult[]): void {
    if (this.rendering.mode !== "batches" || !this.rendering.writesFiles) return;
    for (const { inputPath, later } of this.rendering.shares) {
      for (const { url } of later) {
        const outputPath = this.setup.eleventy.directories.output + fileOfUrl(url);
        // The content is read from disk on demand, because batches exist to keep pages out of memory.
        results.push({
          inputPath,
          outputPath,
          url,
          get content() {
            return readFileSync(outputPath, "utf8");
          },
        });
      }
    }
  }

  /** Checks that the `eleventy.after` handlers have not removed any of the router's files. */
  checkOutput(): void {
    const problems = new Problems(this.setup.config.allow);
    this.#written?.restoreOrWarn(problems);
    reportWarnings(this.setup.eleventy, problems, this.setup.config.strict);
  }

  /** Cleans up, after the last `eleventy.after` handler or after a failure. */
  end(): void {
    this.rendering.end();
    const problems = new Problems(this.setup.config.allow);
    if (this.#writtenAt !== undefined) this.#output?.noteRewrites(this.#writtenAt, problems);
    reportWarnings(this.setup.eleventy, problems, false);
  }

  #outputOf(planned: PlannedSite): OutputFolder {
    return (this.#output ??= new OutputFolder(
      this.setup.eleventy.directories,
      planned,
      this.#copied,
      this.#written,
    ));
  }

  /** Hands the files that this build has not written to the dev server. */
  #serve(planned: PlannedSite, serving: Serving): void {
    const { mode, mainPass } = this.rendering;
    const search = this.#writesSearch ? () => this.#searchIndex(planned) : undefined;
    const files = this.#browserFiles(planned);
    if (mode === "lazy" || search || files.size > 0)
      serving.serve(mainPass, this.#outputOf(planned), { search, files });
    else serving.rest();
  }

  finish(results: readonly BuildResult[]): void {
    const { eleventy, config, virtualTemplates, shard, incremental, serving } = this.setup;
    const { planned, rendering } = this;
    const { shares } = rendering;
    // An incremental build that only copies a file runs no template at all.
    if (!planned && (this.event.incremental || results.length === 0)) return serving?.resume();
    if (!planned || shares.length < virtualTemplates.length) {
      throw fault(
        "Eleventy left out the router's pages.",
        `the virtual templates ${virtualTemplates.map(({ name }) => name).join(", ")}`,
        "Check that no preprocessor returns false for them, that no script calls setFormats(), and that a plugin which adds the router awaits addPlugin.",
      );
    }

    const inputPaths = new Set(shares.map(({ inputPath }) => inputPath));
    const written = results.filter(({ inputPath, outputPath }) => outputPath && inputPaths.has(inputPath));
    const due = shares.reduce((sum, { now, later }) => sum + now.length + later.length, 0);
    if (this.event.incremental && written.length === due) incremental.complete(planned);

    const problems = new Problems(this.setup.config.allow);
    for (const located of this.#blank.values()) warnOfBlankPage(located, problems);
    let removed = 0;
    // Files are recorded and pruned only if the build wrote to disk. An empty `results` is taken as a dry run, which
    // writes nothing.
    if (this.event.outputMode === "fs" && results.length > 0) {
      const output = this.#outputOf(planned);
      for (const { outputPath, content } of written)
        output.note(fileInOutput(outputPath as string, eleventy.directories.output), content);
      removed = output.tidy(problems);
    }
    reportWarnings(eleventy, problems, config.strict);
    if (this.#isServed) this.#serve(planned, serving!);
    else serving?.rest();

    const isPartial = shares.some(({ skipped }) => skipped.length > 0);
    const notes = [
      summarize(planned.plan),
      isPartial && `rendered ${withCommas(due)}${shard ? ` as shard ${shard.number}/${shard.count}` : ""}`,
      removed > 0 && `removed ${count(removed, "old page")}`,
      rendering.note,
    ];
    // Under --to=json, the standard output holds nothing but the JSON.
    if (this.event.outputMode === "fs") log(eleventy, "summary", notes.filter(Boolean).join("; "));
  }
}
