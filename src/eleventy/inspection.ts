import type { Entry } from "../content/entry.ts";
import type { Site } from "../content/site.ts";
import type { Data } from "../data.ts";
import type { PlannedSite } from "../plan-site.ts";
import type { Problems } from "../problems.ts";
import type { TemplateFile } from "./templates/find-template.ts";

/** A registered symbol, because the command and the site may have loaded different copies of the plugin. */
export const INSPECTOR = Symbol.for("eleventy-plugin-router.inspector");

/** The first page of a rule, or the first file of one of its outputs, rendered and not written. */
export interface TrialPage {
  readonly rule: string;
  readonly url: string;
  /** What the site's file is to the rule. */
  readonly role: "template" | "layout" | "output" | undefined;
  readonly file: TemplateFile | undefined;
  readonly entries: readonly Pick<Entry, "title" | "link">[];
  readonly html: string;
  /** Why it could not be rendered. */
  readonly failure?: string;
}

/** What the command leaves on Eleventy's config object to look at a site in place of building it. A hook throws to end the build. */
export interface Inspector {
  /** In place of the site's own, which `init` has yet to write. */
  readonly config?: object;
  /** Called whenever the plugin starts a collection of problems. The last one holds them all. */
  onProblems?(problems: Problems): void;
  /** `pages` is the data of each page that a file makes, whether or not it is in a collection. */
  onSite?(site: Site, pages: ReadonlyMap<string, ReadonlySet<Data>>): never;
  onPlan?(planned: PlannedSite): never;
  onTrial?(pages: TrialPage[]): never;
}

export function inspectorOf(eleventyConfig: object): Inspector | undefined {
  return (eleventyConfig as { [INSPECTOR]?: Inspector })[INSPECTOR];
}
