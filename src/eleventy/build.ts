import type { Config } from "../config/resolve.ts";
import type { Data } from "../data.ts";
import { fileOfUrl } from "../pattern/url.ts";
import { planSite, type PlannedSite } from "../plan-site.ts";
import { plannedUrls } from "../plan/lists.ts";
import { describeProblems, fault, messageOf, Problems, RouterError } from "../problems.ts";
import { count, withCommas } from "../text.ts";
import type { Router } from "../types.ts";
import type { BuildEvent, BuildResult, ContentMap, EleventyConfig } from "./api.ts";
import { inspectorOf } from "./inspection.ts";
import { jobsOf, type Job } from "./jobs.ts";
import { prune } from "./prune.ts";
import type { Rebuilds } from "./rebuilds.ts";
import { isInShard, type Shard } from "./shard.ts";
import { summarize } from "./summary.ts";
import { fileInOutput, type Survey } from "./survey.ts";
import type { Target } from "./targets.ts";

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
  /** The pages of the built-in template inside a layout, by output file. */
  readonly routersInLayouts = new Map<string, Router>();
  readonly #copied = new Set<string>();
  readonly #jobs = new Map<Target, { inputPath: string; rendered: Job[]; skipped: Job[] }>();
  #isStale: (job: Job) => boolean = () => true;

  constructor(
    private readonly setup: Setup,
    private readonly event: BuildEvent,
  ) {}

  /** The files that a target renders in this build. The first call makes the plan. */
  jobsFor(target: Target, data: Data, inputPath: string): Job[] {
    const { shard, rebuilds } = this.setup;
    this.planned ??= this.#plan(data.collections as Data);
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

  #plan(collections: Data): PlannedSite {
    const { eleventy, config, configProblems, survey, rebuilds } = this.setup;
    const inspector = inspectorOf(eleventy);
    const problems = configProblems.fork();
    inspector?.onProblems(problems);
    let planned: PlannedSite;
    try {
      planned = planSite(config, survey.site(collections, this.event.runMode !== "build"), problems);
    } catch (error) {
      if (!inspector) this.#log(describeProblems(problems.warnings), "warning");
      throw error;
    }
    rejectColonsOnWindows(planned);
    inspector?.onPlan(planned);
    this.#report(problems);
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
    for (const url of encodedUrls) this.#copied.add(decodeURI(url).slice(1));
  }

  finish(results: readonly BuildResult[]): void {
    const { eleventy, targets, shard, rebuilds } = this.setup;
    const { planned } = this;
    // An incremental build that only copies a file runs no template at all.
    if (!planned && (this.event.incremental || results.length === 0)) return;
    if (!planned || targets.some((target) => !this.#jobs.has(target))) {
      throw fault(
        "Eleventy left out the router's pages.",
        `the virtual templates ${targets.map(({ name }) => name).join(", ")}`,
        "Check that no preprocessor returns false for them, and that a plugin which adds the router awaits addPlugin.",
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
    const removed =
      this.event.outputMode === "fs" && results.length > 0 ? this.#tidyOutput(planned, written) : 0;
    const notes = [
      summarize(planned.plan),
      isPartial && `rendered ${withCommas(due)}${shard ? ` as shard ${shard.number}/${shard.count}` : ""}`,
      removed > 0 && `removed ${count(removed, "old page")}`,
    ];
    this.#log(notes.filter(Boolean).join("; "), "summary");
  }

  #tidyOutput({ plan, content }: PlannedSite, written: ReadonlyMap<string, BuildResult["content"]>): number {
    const { directories } = this.setup.eleventy;
    const problems = new Problems();
    const planned = new Set(plannedUrls(plan).map(fileOfUrl));
    for (const file of [...this.#copied].filter((copy) => planned.has(copy))) {
      problems.warn(
        "A passthrough copy and a router page were written to the same file, and either may have won.",
        directories.output + file,
        'Remove the copy, or "exclude" the value in the rule.',
      );
    }

    let removed = 0;
    // A build of one file sees only that file, and must not take the other pages for gone.
    if (plan.config.prune && !directories.inputFile && !directories.inputGlob) {
      const foreign = new Set([...this.#copied, ...[...content.site.ownPages.keys()].map(fileOfUrl)]);
      try {
        removed = prune(directories, { planned, written, foreign });
      } catch (error) {
        problems.warn(
          "The record of router pages could not be saved, so old pages may stay in the output.",
          messageOf(error),
          "Make .cache/ writable, or set prune: false.",
        );
      }
    }
    this.#report(problems);
    return removed;
  }

  #report({ warnings }: Problems): void {
    const text = describeProblems(warnings);
    if (text && this.setup.config.strict)
      throw new RouterError(`Warnings stop the build, because "strict" is on.\n\n${text}`);
    this.#log(text, "warning");
  }

  #log(message: string, kind: "summary" | "warning"): void {
    const style = kind === "warning" ? { type: "warn", color: "yellow", force: true } : {};
    if (message) this.setup.eleventy.logger.logWithOptions({ message, prefix: "[router]", ...style });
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
