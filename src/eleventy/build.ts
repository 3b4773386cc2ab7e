import type { Config } from "../config/resolve.ts";
import type { Data } from "../data.ts";
import { fileOfUrl } from "../pattern/url.ts";
import { planSite, type PlannedSite } from "../plan-site.ts";
import { plannedUrls } from "../plan/lists.ts";
import { summarize } from "../plan/summary.ts";
import { fault, Problems } from "../problems.ts";
import { count, withCommas } from "../text.ts";
import type { Router } from "../types.ts";
import type { BuildEvent, BuildResult, ContentMap, EleventyConfig } from "./api.ts";
import { inspectorOf } from "./inspection.ts";
import { jobsOf, type Job } from "./jobs.ts";
import { log, reportWarnings } from "./log.ts";
import type { Rebuilds } from "./rebuilds.ts";
import { isInShard, type Shard } from "./shard.ts";
import { fileInOutput, type Survey } from "./survey.ts";
import type { Target } from "./targets.ts";
import { tidyOutput } from "./tidy-output.ts";

/** What stays the same from one build to the next, until the config changes. */
export interface Setup {
  readonly eleventy: EleventyConfig;
  readonly config: Config;
  readonly configProblems: Problems;
  readonly targets: readonly Target[];
  readonly shard: Shard | undefined;
  readonly survey: Survey;
  readonly rebuilds: Rebuilds;
}

/** The router's part in one of Eleventy's builds. */
export class Build {
  planned: PlannedSite | undefined;
  /** Why there is no plan. Thrown from inside a pagination it would be buried, and Eleventy 4 would not show it. */
  #failure: { error: unknown } | undefined;
  /** The pages of the built-in template inside a layout, by output file. */
  readonly routersInLayouts = new Map<string, Router>();
  #copied: string[] = [];
  readonly #jobs = new Map<Target, { inputPath: string; rendered: Job[]; skipped: Job[] }>();
  #isStale: (job: Job) => boolean = () => true;

  constructor(
    private readonly setup: Setup,
    private readonly event: BuildEvent,
  ) {}

  /** The files that a target renders in this build. The first call makes the plan. */
  jobsFor(target: Target, data: Data, inputPath: string): Job[] {
    const { shard, rebuilds } = this.setup;
    try {
      if (!this.#failure) this.planned ??= this.#plan(data.collections as Data);
    } catch (error) {
      this.#failure = { error };
    }
    if (!this.planned) return [];
    const jobs = { inputPath, rendered: [] as Job[], skipped: [] as Job[] };
    for (const job of jobsOf(target, this.planned, data)) {
      const isDue = (!shard || isInShard(job.url, shard)) && this.#isStale(job);
      jobs[isDue ? "rendered" : "skipped"].push(job);
      const { fill } = job;
      if (!isDue || !(this.event.incremental || target.layout)) continue;
      job.fill = (page) => {
        fill?.(page);
        if (this.event.incremental) rebuilds.trackCollections(page, job.url);
        if (target.layout) this.routersInLayouts.set(fileOfUrl(job.url), page.router as Router);
      };
    }
    this.#jobs.set(target, jobs);
    return jobs.rendered;
  }

  throwIfFailed(): void {
    if (this.#failure) throw this.#failure.error;
  }

  #plan(collections: Data): PlannedSite {
    const { eleventy, config, configProblems, survey, rebuilds } = this.setup;
    const inspector = inspectorOf(eleventy);
    const problems = configProblems.fork();
    inspector?.onProblems(problems);
    let planned: PlannedSite;
    try {
      planned = planSite(config, survey.site(collections, this.event.runMode !== "build"), problems);
    } catch (error) {
      if (!inspector) reportWarnings(eleventy, problems, false);
      throw error;
    }
    rejectColonsOnWindows(planned);
    inspector?.onPlan(planned);
    reportWarnings(eleventy, problems, config.strict);
    if (this.event.incremental) this.#isStale = rebuilds.begin(planned);
    return planned;
  }

  /** Plugins such as i18n look URLs up in this map, so it must also hold the pages that this build skips. */
  async completeContentMap(map: ContentMap): Promise<void> {
    let added = false;
    for (const { inputPath, skipped } of this.#jobs.values()) {
      for (const { url, eleventyPaginationGroupNumber: groupNumber } of skipped) {
        if (Object.hasOwn(map.urlToInputPath, url)) continue;
        map.urlToInputPath[url] = { inputPath, groupNumber };
        added = true;
      }
    }
    if (added) await this.setup.eleventy.emit("eleventy.contentMap", map);
  }

  noteCopies(encodedUrls: readonly string[]): void {
    this.#copied = encodedUrls.map((url) => decodeURI(url).slice(1));
  }

  finish(results: readonly BuildResult[]): void {
    const { eleventy, config, targets, shard, rebuilds } = this.setup;
    const { planned } = this;
    // An incremental build that only copies a file runs no template at all.
    if (!planned && (this.event.incremental || results.length === 0)) return;
    if (!planned || targets.some((target) => !this.#jobs.has(target))) {
      throw fault(
        "Eleventy left out the router's pages.",
        `the virtual templates ${targets.map(({ name }) => name).join(", ")}`,
        "Check that no preprocessor returns false for them, that no script calls setFormats(), and that a plugin which adds the router awaits addPlugin.",
      );
    }

    const inputPaths = new Set([...this.#jobs.values()].map(({ inputPath }) => inputPath));
    const written = new Map<string, BuildResult["content"]>();
    for (const { inputPath, outputPath, content } of results) {
      if (outputPath && inputPaths.has(inputPath))
        written.set(fileInOutput(outputPath, eleventy.directories.output), content);
    }
    const due = [...this.#jobs.values()].reduce((sum, { rendered }) => sum + rendered.length, 0);
    const isPartial = [...this.#jobs.values()].some(({ skipped }) => skipped.length > 0);
    if (this.event.incremental && written.size === due) rebuilds.complete(planned);

    // A dry run has no results.
    const hasWritten = this.event.outputMode === "fs" && results.length > 0;
    const problems = new Problems();
    const removed = hasWritten
      ? tidyOutput(planned, eleventy.directories, written, this.#copied, problems)
      : 0;
    reportWarnings(eleventy, problems, config.strict);
    const notes = [
      summarize(planned.plan),
      isPartial && `rendered ${withCommas(due)}${shard ? ` as shard ${shard.number}/${shard.count}` : ""}`,
      removed > 0 && `removed ${count(removed, "old page")}`,
    ];
    log(eleventy, "summary", notes.filter(Boolean).join("; "));
  }
}

function rejectColonsOnWindows({ plan }: PlannedSite): void {
  const url = process.platform === "win32" && plannedUrls(plan).find((candidate) => candidate.includes(":"));
  if (!url) return;
  throw fault(
    'Windows does not allow ":" in a folder name.',
    url,
    `Set portable: true in ${plan.config.path.source}, which spells ":" as "-" and "," as "~".`,
  );
}
