import { setImmediate } from "node:timers/promises";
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
