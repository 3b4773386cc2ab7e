import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { fault, messageOf } from "../../problems.ts";
import type { Job } from "../templates/jobs.ts";
import type { VirtualTemplate } from "../templates/virtual-templates.ts";
import { renderFailure } from "./failure.ts";
import type { PageContent, Renderer } from "./renderer.ts";

/** Some jobs of one virtual template that are left out of Eleventy's own pass. */
export interface Batch {
  readonly virtualTemplate: VirtualTemplate;
  readonly renderer: Renderer;
  readonly jobs: readonly Job[];
}

/** Puts a file into the output folder. `file` is named from there. */
export type WriteFile = (file: string, content: PageContent) => void;

/** The content of each job. */
export async function renderBatch({
  virtualTemplate,
  renderer,
  jobs,
}: Batch): Promise<(PageContent | undefined)[]> {
  const contents: (PageContent | undefined)[] = [];
  try {
    for await (const content of renderer.render(jobs)) {
      contents.push(content);
      // A worker's answer is larger than its pipe, and moves on only when both processes let their I/O run.
      await setImmediate();
    }
  } catch (error) {
    throw renderFailure(error, virtualTemplate, jobs[contents.length]!.url);
  }
  return contents;
}

export function splitBatch(batch: Batch, size: number): Batch[] {
  return Array.from({ length: Math.ceil(batch.jobs.length / size) }, (_, at) => ({
    ...batch,
    jobs: batch.jobs.slice(at * size, (at + 1) * size),
  }));
}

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
