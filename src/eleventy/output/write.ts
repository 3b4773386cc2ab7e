import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fault, messageOf } from "../../problems.ts";
import type { PageContent } from "../render/renderer.ts";

/** Writes a file. `file` is relative to the output folder. */
export type WriteFile = (file: string, content: PageContent) => void;

/**
 * Writes one output file synchronously, so that neither a request nor a signal handler can meet a
 * half-written file.
 */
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
