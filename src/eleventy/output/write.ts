import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fault, messageOf } from "../../problems.ts";
import type { PageContent } from "../render/renderer.ts";

/** Puts a file into the output folder. `file` is named from there. */
export type WriteFile = (file: string, content: PageContent) => void;

/** Synchronous, so that neither a request nor a signal handler can come upon half a file. */
export function writeOutput(outputDir: string, file: string, content: PageContent): void {
  const path = join(outputDir, file);
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  } catch (error) {
    throw fault(
      "A router page could not be written.",
      messageOf(error),
      "Check that the output folder is writable and has room, and that no file stands where the page needs a folder.",
    );
  }
}
