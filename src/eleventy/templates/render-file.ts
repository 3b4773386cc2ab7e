import type { Data } from "../../data.ts";
import type { PlannedSite } from "../../plan-site.ts";
import type { EleventyConfig } from "../api.ts";
import { runningEleventy } from "../site-package.ts";

/** Renders a template's file or text with the site's languages, filters and shortcodes, and with no layout. */
export interface FileRenderer {
  file(path: string, data: Data): Promise<string>;
  markdown(text: string, data: Data): Promise<string>;
  nunjucks(text: string, data: Data): Promise<string>;
}

type RenderPlugin = (eleventy: EleventyConfig, options: object) => void;

/**
 * Adds Eleventy's Render plugin under the router's own names, so that the site can still add it under the
 * usual ones.
 */
export async function addFileRenderer(eleventy: EleventyConfig): Promise<FileRenderer> {
  const { RenderPlugin: plugin } = (await import(runningEleventy())) as { RenderPlugin: RenderPlugin };
  plugin(eleventy, { tagName: false, tagNameFile: "routerRenderFile", filterName: "routerRenderText" });
  const run = async (
    render: ((this: object, ...args: never[]) => unknown) | undefined,
    data: Data,
    ...args: unknown[]
  ): Promise<string> =>
    String(await render!.call({ page: data.page, eleventy: data.eleventy }, ...(args as never[])));
  return {
    file: (path, data) => run(eleventy.getShortcode("routerRenderFile"), data, path, data),
    markdown: (text, data) => run(eleventy.getFilter("routerRenderText"), data, text, "md", data),
    nunjucks: (text, data) => run(eleventy.getFilter("routerRenderText"), data, text, "njk", data),
  };
}

/** Renders the body of each term file that Eleventy does not build, as that term's `content`. */
export async function renderTermFiles(
  { termFiles, content }: PlannedSite,
  renderer: FileRenderer,
): Promise<void> {
  for (const item of termFiles.unrendered)
    item.content ??= await renderer.markdown(String(item.rawInput), {
      eleventy: content.site.globalData.eleventy,
      page: { inputPath: item.inputPath },
    });
}
