import { messageOf } from "../../problems.ts";
import type { EleventyConfig, PageInfo } from "../api.ts";
import type { TrialPage } from "../inspection.ts";
import type { VirtualFiles } from "../templates/virtual-files.ts";
import type { VirtualTemplate } from "../templates/virtual-templates.ts";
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

/** Renders the first file of each rule and output. One that fails does not stop the others. */
export async function renderTrial(pass: MainPass): Promise<TrialPage[]> {
  const pages: TrialPage[] = [];
  for (const share of pass.shares.values()) {
    const { virtualTemplate, now } = share;
    const { rule, template, layout, isCards } = virtualTemplate;
    if (!rule || isCards || !now[0]) continue;
    const page: TrialPage = {
      rule: rule.name,
      url: now[0].url,
      role: roleOfFile(virtualTemplate),
      file: template ?? layout,
      entries: now[0].listing!.rows().map(({ entry: { title, link } }) => ({ title, link })),
      html: "",
    };
    try {
      const [content = ""] = await renderBatch(pass.batchOf(share, now));
      pages.push({ ...page, html: String(content) });
    } catch (error) {
      pages.push({ ...page, failure: messageOf(error) });
    }
  }
  return pages;
}

function roleOfFile({ output, template, layout }: VirtualTemplate): TrialPage["role"] {
  if (output) return "output";
  return template ? "template" : layout && "layout";
}
