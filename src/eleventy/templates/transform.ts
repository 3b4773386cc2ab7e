import { fileInOutput } from "../../paths.ts";
import type { LocatedPage } from "../../view/rule-view.ts";
import type { EleventyConfig } from "../api.ts";
import { completePage, holdsList, withEntryHeadings } from "../../built-in/finish-page.ts";
import { noCards, toCardFile } from "./card-file.ts";
import { prefixersOf } from "./path-prefix.ts";
import type { VirtualFiles } from "./virtual-files.ts";
import { hasVite, hiddenFromVite } from "./vite.ts";

/**
 * Adds the transform that finishes the router's pages after their layouts, and cuts card files down to their
 * cards.
 */
export function addPageTransform(
  eleventy: EleventyConfig,
  virtualFiles: VirtualFiles,
  pagesToComplete: ReadonlyMap<string, LocatedPage>,
  onBlank: (page: LocatedPage) => void,
): void {
  // The HTML base plugin runs before this transform, so a URL that is added here needs its prefix at once.
  const { withPrefix } = prefixersOf(eleventy);
  const isBundled = hasVite();
  eleventy.addTransform("eleventy-plugin-router", function (content) {
    const { inputPath, outputPath } = this.page;
    if (!virtualFiles.has(inputPath) || !outputPath || typeof content !== "string") return content;
    const page = pagesToComplete.get(fileInOutput(outputPath, eleventy.directories.output));
    if (page?.page.rows) {
      const cards = toCardFile(withEntryHeadings(content), page.page.rows.length);
      // A layout that prints no list at all is not an error here, because the no-content notice reports it.
      if (cards === undefined && holdsList(content)) throw noCards(page);
      return cards ?? content;
    }
    if (page && !holdsList(content)) onBlank(page);
    const html = withEntryHeadings(page ? completePage(content, page, withPrefix) : content);
    return isBundled && outputPath.endsWith(".html") ? hiddenFromVite(html) : html;
  });
}
