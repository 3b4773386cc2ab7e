import { isPlainObject, type Data } from "../data.ts";
import { isVersion, type EleventyConfig } from "./api.ts";
import { ownedNames, type Job } from "./jobs.ts";
import type { Target } from "./targets.ts";
import type { VirtualFiles } from "./virtual-files.ts";

/** Eleventy makes no collection of a name in brackets. */
const LAST_IN_LINE = "[eleventy-plugin-router]";

/**
 * Adds the paginated virtual template that renders a target, one page for each job.
 * `jobsFor` runs once a build, when all of the site's own pages are known.
 */
export function addPageTemplate(
  target: Target,
  eleventy: EleventyConfig,
  virtualFiles: VirtualFiles,
  jobsFor: (data: Data, inputPath: string) => Job[],
): void {
  const layout = target.template ?? target.layout;
  // Eleventy renders a layout's computed data in the page's language, so the page takes the layout's.
  const language = !layout || (target.source && layout.language === "11ty.js") ? "njk" : layout.language;
  const inputPath = virtualFiles.add(target.name, language, target.source ?? "", {
    ...target.rule?.data,
    ...runLast(eleventy),
    layout: layout?.layout ?? false,
    dynamicPermalink: true,
    // A site's schema is for its own pages. This is also the one callback between computed data and rendering.
    eleventyDataSchema: target.source && language !== "njk" ? renderAsNunjucks : undefined,
    pagination: {
      data: "collections.all",
      size: 1,
      before(_: unknown, data: Data): Job[] {
        data.eleventyExcludeFromCollections = true;
        data.tags = [];
        keepOwnComputedData(data, target);
        // The page itself is empty, and with nothing to compute it needs no template engine.
        if (!target.source && !data.eleventyComputed) data.templateEngineOverride = false;
        return jobsFor(data, inputPath);
      },
    },
    // The first callback that sees a page's data, before anything is computed from it.
    permalink(data: Data): string {
      const [job] = (data.pagination as { items: [Job] }).items;
      job.fill?.(data);
      job.fill = undefined;
      return job.url;
    },
  });
}

function renderAsNunjucks(data: Data): void {
  data.templateEngineOverride = "njk";
}

/**
 * From 3.1 on, templates that use `collections.all` run in no set order, except that one which depends on itself
 * runs after all others. It leaves the collections again in `before`, so none ever holds a router page.
 */
function runLast(eleventy: EleventyConfig): Data {
  if (isVersion(eleventy, "3.0")) return { eleventyExcludeFromCollections: true };
  return {
    eleventyExcludeFromCollections: false,
    eleventyImport: { collections: [LAST_IN_LINE] },
    tags: [LAST_IN_LINE],
    "override:tags": [LAST_IN_LINE],
  };
}

/** Site-wide computed data must not move a router page or replace its variables. */
function keepOwnComputedData(data: Data, target: Target): void {
  if (!isPlainObject(data.eleventyComputed)) return;
  const owned = ["permalink", "layout", ...ownedNames(target.rule)];
  const hasLayout = Boolean(target.template ?? target.layout);
  const kept = Object.entries(data.eleventyComputed).filter(([key]) =>
    hasLayout ? !owned.includes(key) : key === "page",
  );
  if (kept.length > 0) data.eleventyComputed = Object.fromEntries(kept);
  else delete data.eleventyComputed;
}
