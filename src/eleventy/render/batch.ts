import { setImmediate } from "node:timers/promises";
import type { Job } from "../templates/jobs.ts";
import type { VirtualTemplate } from "../templates/virtual-templates.ts";
import { renderFailure } from "./failure.ts";
import type { PageContent, Renderer } from "./renderer.ts";

/** A group of jobs from one virtual template, rendered outside Eleventy's own pass. */
export interface Batch {
  readonly virtualTemplate: VirtualTemplate;
  readonly renderer: Renderer;
  readonly jobs: readonly Job[];
}

/** Renders a batch, and returns the content of each job in order. */
export async function renderBatch({
  virtualTemplate,
  renderer,
  jobs,
}: Batch): Promise<(PageContent | undefined)[]> {
  const contents: (PageContent | undefined)[] = [];
  try {
    for await (const content of renderer.render(jobs)) {
      contents.push(content);
      // Lets I/O run after each page. A worker's rendered batch is larger than the buffer of its pipe to the main
      // process, so the transfer stalls unless both processes pause like this.
      await setImmediate();
    }
  } catch (error) {
    throw renderFailure(error, virtualTemplate, jobs[contents.length]!.url);
  }
  return contents;
}

export function splitBatch(batch: Batch, size: number): Batch[] {
  return Array.from({ length: Math.ceil(batch.jobs.length / size) }, (_, index) => ({
    ...batch,
    jobs: batch.jobs.slice(index * size, (index + 1) * size),
  }));
}
