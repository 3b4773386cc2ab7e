import { existsSync, statSync } from "node:fs";
import type { Problems } from "../../problems.ts";
import { writeOutput } from "./write.ts";
import type { PageContent } from "../render/renderer.ts";

/**
 * Records the files that one build writes, to check afterwards that no `eleventy.after` handler removed them.
 */
export class WrittenFiles {
  /**
   * The content of each file, by its path in the output folder. HTML pages are recorded without their
   * content.
   */
  readonly #contents = new Map<string, PageContent | undefined>();
  #folderId: string | undefined;

  constructor(private readonly output: string) {}

  note(file: string, content: PageContent): void {
    this.#folderId ??= this.#idOfFolder();
    this.#contents.set(file, file.endsWith(".html") ? undefined : content);
  }

  #idOfFolder(): string {
    const stats = statSync(this.output, { throwIfNoEntry: false });
    return `${stats?.ino} ${stats?.birthtimeMs}`;
  }

  /**
   * Restores the non-HTML files if a bundler such as Vite has replaced the output folder, and warns of any
   * other missing file.
   */
  restoreOrWarn(problems: Problems): void {
    const { output } = this;
    const isRebuilt = existsSync(output) && this.#idOfFolder() !== this.#folderId;
    for (const [file, content] of this.#contents) {
      if (existsSync(output + file)) continue;
      if (isRebuilt && content !== undefined) writeOutput(output, file, content);
      else
        problems.warn(
          "missing-file",
          "A file of the router's was written, and is gone at the end of the build.",
          output + file,
          "An eleventy.after handler or a plugin has removed it. Change that handler so that it keeps the file, or remove the file from the rule.",
        );
    }
    this.#contents.clear();
  }
}
