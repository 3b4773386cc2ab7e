import type { Entry } from "../content/entry.ts";
import type { Site } from "../content/site.ts";
import type { Data } from "../data.ts";
import type { PlannedSite } from "../plan-site.ts";
import type { Problems } from "../problems.ts";
import type { TemplateFile } from "./templates/find-template.ts";

/**
 * The key of the `Inspector` on Eleventy's config. It is a registered symbol, because the command and the
 * site may load different copies of the plugin.
 */
export const INSPECTOR = Symbol.for("eleventy-plugin-router.inspector");

/** A page of a rule, or a file of one of its outputs, rendered and not written. */
export interface TrialPage {
  readonly rule: string;
  readonly url: string;
  /**
   * What the site's template file (`file`) does for this page: it draws the whole page, wraps the built-in page as a
   * layout, or renders an output. The role is "cards" for any card file, and undefined for a built-in page with no
   * layout.
   */
  readonly role: "template" | "layout" | "output" | "cards" | undefined;
  readonly file: TemplateFile | undefined;
  readonly entries: readonly Pick<Entry, "title" | "link">[];
  readonly html: string;
  /** Whether the page prints something from Eleventy's `pagination`, which counts the pages of the whole rule. */
  readonly printsPagination?: boolean;
  /** The error message, if the page could not be rendered. */
  readonly failure?: string;
}

/**
 * The hooks with which the eleventy-router command inspects a site without building it. A hook throws to end
 * the build.
 */
export interface Inspector {
  /**
   * A router config to use in place of the site's. The `init` command sets this to try out a config before writing it
   * to disk.
   */
  readonly config?: object;
  /** Called each time the plugin creates a `Problems` list. The last list holds every problem. */
  onProblems?(problems: Problems): void;
  /**
   * Called when the site has been read. `pages` holds the data of every page by input file, even of pages in
   * no collection.
   */
  onSite?(site: Site, pages: ReadonlyMap<string, ReadonlySet<Data>>): never;
  onPlan?(planned: PlannedSite): void;
  /** Renders only the first file of each of the router's templates. */
  readonly rendersFirstOnly?: boolean;
  readonly onTrial?: (pages: TrialPage[]) => never;
}

export function inspectorOf(eleventyConfig: object): Inspector | undefined {
  return (eleventyConfig as { [INSPECTOR]?: Inspector })[INSPECTOR];
}
