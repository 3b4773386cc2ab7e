import { isPlainObject, type Data } from "../../data.ts";
import { isVersion, type EleventyConfig } from "../api.ts";
import { COMPUTED_KEYS, DISPLACING_KEYS } from "../../eleventy-keys.ts";
import { ownedNames, type Job } from "./jobs.ts";
import type { VirtualTemplate } from "./virtual-templates.ts";
import type { VirtualFiles } from "./virtual-files.ts";

/**
 * The tag that makes the router's templates run last. Eleventy creates no collection for a name in brackets.
 */
const LAST_IN_LINE = "[eleventy-plugin-router]";

/**
 * Adds a virtual template to Eleventy, paginated into one page for each job.
 * `jobsFor` runs once a build, when all of the site's own pages are known.
 */
export function addPageTemplate(
  virtualTemplate: VirtualTemplate,
  eleventy: EleventyConfig,
  virtualFiles: VirtualFiles,
  jobsFor: (data: Data, inputPath: string) => Job[],
): void {
  const layout = virtualTemplate.template ?? virtualTemplate.layout;
  // The page takes its layout's template language, because Eleventy renders a layout's computed data in the language
  // of the page.
  const language =
    !layout || (virtualTemplate.source && layout.language === "11ty.js") ? "njk" : layout.language;
  const inputPath = virtualFiles.add(virtualTemplate.name, language, virtualTemplate.source ?? "", {
    ...virtualTemplate.rule?.data,
    ...runLast(eleventy),
    layout: layout?.layout ?? false,
    dynamicPermalink: true,
    // This overrides the site's data schema, which is meant for the site's own pages. Eleventy runs a schema after
    // computed data and before rendering, so it also serves as the hook that switches the page from its layout's
    // language to Nunjucks, which the plugin's own templates use.
    eleventyDataSchema: virtualTemplate.source && language !== "njk" ? renderAsNunjucks : undefined,
    pagination: {
      data: "collections.all",
      size: 1,
      before(_: unknown, data: Data): Job[] {
        data.eleventyExcludeFromCollections = true;
        data.tags = [];
        for (const key of DISPLACING_KEYS) delete data[key];
        for (const key of COMPUTED_KEYS) keepOwnComputedData(data, key, virtualTemplate);
        // A page that is empty and has no computed data needs no template engine, which saves time.
        if (!virtualTemplate.source && !COMPUTED_KEYS.some((key) => key in data))
          data.templateEngineOverride = false;
        return jobsFor(data, inputPath);
      },
    },
    // Eleventy calls `permalink` before it computes any data, so this is where the page gets its variables.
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
 * Returns the data that makes Eleventy process a virtual template after all of the site's templates. From Eleventy
 * 3.1 on, the template must have a tag and also import that tag's collection. The pagination's `before` callback
 * removes the tag again, so that no collection holds a router page.
 */
function runLast(eleventy: EleventyConfig): Data {
  if (isVersion(eleventy, "3.0")) return { eleventyExcludeFromCollections: true };
  return {
    eleventyExcludeFromCollections: false,
    ...(isVersion(eleventy, ">=4.0.0-0") && { buildawesomeExcludeFromCollections: false }),
    eleventyImport: { collections: [LAST_IN_LINE] },
    tags: [LAST_IN_LINE],
    "override:tags": [LAST_IN_LINE],
  };
}

/** Removes the site-wide computed keys that would move a router page or replace one of its variables. */
function keepOwnComputedData(data: Data, computedKey: string, virtualTemplate: VirtualTemplate): void {
  const computed = data[computedKey];
  if (!isPlainObject(computed)) return;
  const owned = ["permalink", "layout", ...ownedNames(virtualTemplate.rule)];
  const hasLayout = Boolean(virtualTemplate.template ?? virtualTemplate.layout);
  const kept = Object.entries(computed).filter(([key]) =>
    hasLayout ? !owned.includes(key) : key === "page",
  );
  if (kept.length > 0) data[computedKey] = Object.fromEntries(kept);
  else delete data[computedKey];
}
