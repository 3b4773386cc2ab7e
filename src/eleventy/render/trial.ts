import { getOrCreate } from "../../data.ts";
import { languageOf } from "../../plan/archives.ts";
import { messageOf } from "../../problems.ts";
import type { EleventyConfig, PageInfo } from "../api.ts";
import type { TrialPage } from "../inspection.ts";
import type { Job } from "../templates/jobs.ts";
import type { VirtualFiles } from "../templates/virtual-files.ts";
import type { VirtualTemplate } from "../templates/virtual-templates.ts";
import { wholePagination } from "../templates/whole-pagination.ts";
import { renderBatch } from "./batch.ts";
import type { MainPass } from "./main-pass.ts";

/**
 * Blanks the site's own pages for a trial, which tests only layouts. Those pages would be slow, and their
 * shortcodes may write files.
 */
export function emptyOwnPages(eleventy: EleventyConfig, virtualFiles: VirtualFiles): void {
  eleventy.addPreprocessor("eleventy-plugin-router-trial", "*", (data, content) =>
    typeof content === "string" && !virtualFiles.has((data.page as PageInfo).inputPath) ? " " : undefined,
  );
}

/**
 * Chooses the jobs that a trial renders: in each language, one base page, one filtered page and one later numbered
 * page. If the rule has its own `template`, every card file is chosen, because one entry's text can break the HTML of
 * the list around it.
 */
export function trialJobsOf(jobs: readonly Job[], { isCards, template }: VirtualTemplate): readonly Job[] {
  if (isCards && template) return jobs;
  const byKind = new Map<string, Job>();
  for (const job of jobs) {
    const { archive, number = 1 } = job.listing?.page ?? {};
    const kind = number > 1 ? "numbered" : archive?.segments.length ? "filtered" : "base";
    getOrCreate(byKind, `${archive && languageOf(archive)} ${kind}`, () => job);
  }
  return [...byKind.values()];
}

/** Renders the trial's files of each rule and output. One that fails does not stop the others. */
export async function renderTrial(pass: MainPass): Promise<TrialPage[]> {
  const pages: TrialPage[] = [];
  for (const share of pass.shares.values()) {
    const { virtualTemplate, now } = share;
    const { rule, template, layout } = virtualTemplate;
    if (!rule) continue;
    const role = roleOfFile(virtualTemplate);
    const render = async (job: Job): Promise<string> =>
      String((await renderBatch(pass.batchOf(share, [job])))[0] ?? "");
    for (const job of now) {
      const entries = job.listing!.rows().map(({ entry: { title, link } }) => ({ title, link }));
      const page = { rule: rule.name, url: job.url, role, file: template ?? layout, entries };
      try {
        const html = await render(job);
        const isFirstPage = job === now[0] && (role === "template" || role === "layout");
        // To find out whether the template prints Eleventy's `pagination` variable, the page is rendered again with
        // other values in that variable, and the HTML is compared. A third rendering, with the original values, rules
        // out a page that differs every time, such as one with a clock.
        const printsPagination =
          isFirstPage && (await render(withOtherPagination(job))) !== html && (await render(job)) === html;
        pages.push({ ...page, html, printsPagination });
      } catch (error) {
        pages.push({ ...page, html: "", failure: messageOf(error) });
      }
    }
  }
  return pages;
}

/** Returns a job for the same page with a different Eleventy `pagination`: the second of three pages. */
function withOtherPagination(job: Job): Job {
  const setPagination = wholePagination([{ ...job, url: "/before/" }, job, { ...job, url: "/after/" }]);
  return {
    ...job,
    fill(data) {
      job.fill?.(data);
      setPagination(data, 1);
    },
  };
}

function roleOfFile({ output, template, layout, isCards }: VirtualTemplate): TrialPage["role"] {
  if (isCards) return "cards";
  if (output) return "output";
  return template ? "template" : layout && "layout";
}
