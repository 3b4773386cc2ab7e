import { readdirSync } from "node:fs";
import { posix } from "node:path";
import type { Problems } from "../../problems.ts";
import { readSourceStart } from "./front-matter.ts";

const OTHER_MARKDOWN = /\.(markdown|mdown|mkd|mkdn)$/;

/**
 * Warns of Markdown files that Eleventy skips because of their extension, such as Jekyll's `.markdown`.
 * `folders` are those in which a rule has or expects entries.
 */
export function warnOfSkippedFiles(
  folders: Iterable<string>,
  pageFiles: Iterable<string>,
  problems: Problems,
): void {
  const builtExtensions = new Set([...pageFiles].map((file) => OTHER_MARKDOWN.exec(file)?.[1]));
  for (const folder of folders) {
    for (const name of namesIn(folder)) {
      const [, extension] = OTHER_MARKDOWN.exec(name) ?? [];
      const file = posix.join(folder, name);
      if (!extension || builtExtensions.has(extension) || !/^\ufeff?(---|\+\+\+)/.test(readSourceStart(file)))
        continue;
      problems.warn(
        "skipped-file",
        `Eleventy skips .${extension} files, so no rule can list them.`,
        file,
        `Rename them to .md, or add eleventyConfig.addTemplateFormats("${extension}") and eleventyConfig.addExtension("${extension}", { key: "md" }).`,
      );
    }
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}
