import type { Rule } from "../../config/rule.ts";
import type { Data } from "../../data.ts";
import { isEleventyKey } from "../../eleventy-keys.ts";
import type { Row } from "../../filters/bind.ts";
import type { PlannedSite } from "../../plan-site.ts";
import { firstPageOf, newestDay, rowsOfOutput, rowsOfPage } from "../../plan/archives.ts";
import type { Page } from "../../plan/types.ts";
import type { PageInfo } from "../api.ts";
import { setsTitle } from "./find-template.ts";
import type { VirtualTemplate } from "./virtual-templates.ts";

/** One file for Eleventy to render. */
export interface Job {
  readonly url: string;
  /** The page and rows that the file shows. Undefined for the sitemap and the redirects. */
  readonly listing?: { readonly page: Page; rows(): readonly Row[] };
  /** Eleventy's i18n plugin treats pages with the same template and the same value here as translations. */
  readonly eleventyPaginationGroupNumber: string;
  /** Puts the file's variables into its data. */
  fill: ((data: Data) => void) | undefined;
}

/** The variables that the router gives to every page. */
const ROUTER_VARIABLES = ["entries", "router", "title"];

/** Whether a parameter cannot have a variable of its name. Such a parameter is available only in `router.params`. */
export function isTakenName(name: string): boolean {
  return isEleventyKey(name) || ROUTER_VARIABLES.includes(name);
}

function variableNames(rule: Rule | undefined): string[] {
  return [...(rule?.slots ?? [])].flatMap(([name, places]) =>
    places.length > 0 && !isTakenName(name) ? name : [],
  );
}

export function ownedNames(rule: Rule | undefined): string[] {
  return ["entries", "router", ...variableNames(rule)];
}

/**
 * Lists the files that a virtual template renders. `templateData` is the template's data after Eleventy's
 * data cascade.
 */
export function jobsOf(
  { rule, output, template, isRedirects, isCards }: VirtualTemplate,
  { plan, views }: PlannedSite,
  templateData: Data,
): Job[] {
  if (isRedirects) {
    return plan.redirectPages.map(({ from, archive }) =>
      job(from, undefined, (data) => {
        const view = views.find(({ rulePlan }) => rulePlan.bound === archive.bound)!;
        const { url: to, title, locale, canonical } = view.routerOf(firstPageOf(archive));
        data.routerRedirect = { to, title, locale, canonical: canonical ?? false };
      }),
    );
  }
  const view = views.find((candidate) => candidate.rule === rule);
  if (!view)
    return plan.sitemap.map((file) =>
      job(file.url, undefined, (data) => (data.routerSitemap = file.render())),
    );

  const names = variableNames(rule);
  const keepsTitle =
    Object.hasOwn(view.rule.data, "title") || (template && setsTitle(template, templateData.title));
  const pageJob = (url: string, page: Page, rows: () => readonly Row[]): Job =>
    job(url, { page, rows }, (data) => {
      const router = view.routerOf(page);
      const shown = rows();
      data.router = router;
      data.entries = shown.map(({ entry }) => entry.templateItem);
      for (const name of names)
        data[name] = Object.hasOwn(router.params, name) ? router.params[name] : undefined;
      if (!keepsTitle) data.title = router.title;
      data.date = (data.page as PageInfo).date = new Date(newestDay(shown, "posted")?.time ?? 0);
    });

  if (!output)
    return view.rulePlan[isCards ? "cardFiles" : "pages"].map((page) =>
      pageJob(page.url, page, () => rowsOfPage(page)),
    );
  return view.rulePlan.outputs
    .filter(({ config }) => config === output)
    .map((file) => pageJob(file.url, file.first, () => rowsOfOutput(file)));
}

function job(url: string, listing: Job["listing"], fill: (data: Data) => void): Job {
  const eleventyPaginationGroupNumber = url.replace(/^\/[a-z]{2}(-\w+)*(?=\/)/, "/:language");
  return { url, listing, fill, eleventyPaginationGroupNumber };
}
