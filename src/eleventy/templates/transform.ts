import { completePage, holdsList, withEntryHeadings } from "../../built-in/finish-page.ts";
import { builtInTemplate } from "../../built-in/template.ts";
import type { Rule } from "../../config/rule.ts";
import { memoize } from "../../data.ts";
import { fileInOutput } from "../../paths.ts";
import type { LocatedPage } from "../../view/rule-view.ts";
import type { EleventyConfig, PageInfo } from "../api.ts";
import { CardPage } from "./card-file.ts";
import { prefixersOf } from "./path-prefix.ts";
import type { FileRenderer } from "./render-file.ts";
import type { VirtualFiles } from "./virtual-files.ts";
import { hasVite, hiddenFromVite } from "./vite.ts";

export interface TransformHost {
  readonly virtualFiles: VirtualFiles;
  /** The pages that the transform must finish, by output file: card files, and built-in pages inside a layout. */
  readonly pagesToComplete: ReadonlyMap<string, LocatedPage>;
  readonly fileRenderer: FileRenderer | undefined;
  /** Called for a page whose layout prints no list. */
  onBlank(page: LocatedPage): void;
}

/** Adds the transform that finishes the router's pages after their layouts, and cuts card files down to their cards. */
export function addPageTransform(eleventy: EleventyConfig, host: TransformHost): void {
  // URLs that this transform adds to a page get `pathPrefix` from these functions. Eleventy's HTML base plugin cannot
  // add it, because that plugin has already run.
  const { withPrefix, prefixPictures } = prefixersOf(eleventy);
  const isBundled = hasVite();
  const builtInSource = memoize((rule: Rule) => builtInTemplate("document", rule));
  /**
   * When a site's template prints no list, `builtInPageOf` renders the built-in page and runs the site's transforms
   * on it, which calls the plugin's transform again. This map lets that inner call recognise the page, and hand back
   * the HTML as the earlier transforms left it.
   */
  const nested = new WeakMap<PageInfo, { html?: string }>();

  /** Renders the built-in template for a card file, through the transforms that come before this one. */
  async function builtInPageOf({ view, page }: LocatedPage, pageInfo: PageInfo): Promise<string> {
    const router = view.routerOf(page);
    const nestedPage = { ...pageInfo };
    const reached: { html?: string } = {};
    nested.set(nestedPage, reached);
    const html = await host.fileRenderer!.nunjucks(builtInSource(view.rule), {
      router,
      title: router.title,
      page: pageInfo,
    });
    const renderTransforms = eleventy.getFilter("renderTransforms") as (
      html: string,
      page: PageInfo,
    ) => Promise<string>;
    await renderTransforms(html, nestedPage);
    return reached.html ?? html;
  }

  async function toCardFile(content: string, located: LocatedPage, pageInfo: PageInfo): Promise<string> {
    const cardPage = await CardPage.of(withEntryHeadings(content), located);
    let cards = cardPage.cards();
    if (!cards && located.view.rule.template)
      cards = (await CardPage.of(withEntryHeadings(await builtInPageOf(located, pageInfo)), located)).cards();
    // A layout that prints no list at all is not an error here, because the no-content notice reports it.
    return cards ? cardPage.toFile(cards) : content;
  }

  eleventy.addTransform("eleventy-plugin-router", function (rendered) {
    const { inputPath, outputPath } = this.page;
    if (!host.virtualFiles.has(inputPath) || !outputPath || typeof rendered !== "string") return rendered;
    const content = outputPath.endsWith(".html") ? prefixPictures(rendered) : rendered;
    const reached = nested.get(this.page);
    if (reached) return (reached.html = content);
    const located = host.pagesToComplete.get(fileInOutput(outputPath, eleventy.directories.output));
    if (located?.page.rows) return toCardFile(content, located, this.page);
    if (located && !holdsList(content)) host.onBlank(located);
    const html = withEntryHeadings(located ? completePage(content, located, withPrefix) : content);
    return isBundled && outputPath.endsWith(".html") ? hiddenFromVite(html) : html;
  });
}
