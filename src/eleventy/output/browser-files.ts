import { browserScript } from "../../scripts.ts";
import { fileOfUrl } from "../../pattern/url.ts";
import type { PlannedSite } from "../../plan-site.ts";
import { BrowserIndexes } from "../../view/browser-index.ts";
import { styleSheet } from "../../built-in/template.ts";

/**
 * Returns the content of each index, script and style sheet, by output file. No template or transform touches
 * these files.
 */
export function browserFiles({ plan, views }: PlannedSite): Map<string, () => string> {
  const files = new Map(
    plan.assets.map((url) => [
      fileOfUrl(url),
      () => (url.endsWith(".css") ? styleSheet(url) : browserScript(url)),
    ]),
  );
  for (const view of views) {
    const indexes = new BrowserIndexes(view);
    for (const [base, url] of view.rulePlan.indexes)
      files.set(fileOfUrl(url), () => JSON.stringify(indexes.of(base)));
  }
  return files;
}
