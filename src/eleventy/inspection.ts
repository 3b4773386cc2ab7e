import type { Site } from "../content/site.ts";
import type { PlannedSite } from "../plan-site.ts";
import type { Problems } from "../problems.ts";

/** A registered symbol, because the command and the site may have loaded different copies of the plugin. */
export const INSPECTOR = Symbol.for("eleventy-plugin-router.inspector");

/** What the command leaves on Eleventy's config object to get the plan in place of a build. */
export interface Inspector {
  /** Called whenever the plugin starts a collection of problems. The last one holds them all. */
  onProblems(problems: Problems): void;
  /** Set by `init`, which wants the site and has no rules yet. Throws to end the build. */
  onSite?(site: Site): never;
  /** Throws to end the build before anything renders. */
  onPlan(planned: PlannedSite): never;
}

export function inspectorOf(eleventyConfig: object): Inspector | undefined {
  return (eleventyConfig as { [INSPECTOR]?: Inspector })[INSPECTOR];
}
