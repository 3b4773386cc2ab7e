import { existsSync, statSync } from "node:fs";
import type { Problems } from "../../problems.ts";
import { writeOutput } from "./write.ts";
import type { PageContent } from "../render/renderer.ts";

/** What one build has written, to see whether the `eleventy.after` handlers leave it. Files are named from the output folder. */
export class WrittenFiles {
  /** Each file → its content, unless it is a page. */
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

  /** A bundler makes a new output folder of the pages alone, so the other files are put back. Any that is still missing is reported. */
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
          "An eleventy.after handler or a plugin has removed it. Have that keep the file, or take the file out of the rule.",
        );
    }
    this.#contents.clear();
  }
}
