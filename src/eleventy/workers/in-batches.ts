import { isDeepStrictEqual } from "node:util";
import { lazy } from "../../data.ts";
import { fileOfUrl } from "../../pattern/url.ts";
import type { PlannedSite } from "../../plan-site.ts";
import { planDigest } from "../plan-digest.ts";
import { renderBatch, splitBatch, type Batch } from "../render/batch.ts";
import type { WriteFile } from "../output/write.ts";
import type { MainPass } from "../render/main-pass.ts";
import type { Sample } from "./messages.ts";
import type { WorkerPool } from "./pool.ts";

const BATCH_SIZE = 25;

/** Splits the remaining jobs into batches. Every process with the same plan gets the same list. */
export function batchesOf(pass: MainPass): Batch[] {
  return pass.laterBatches.flatMap((batch) => splitBatch(batch, BATCH_SIZE));
}

export async function takeSample(pass: MainPass, planned: PlannedSite): Promise<Sample> {
  const pages = [];
  for (const batch of pass.firstBatches) pages.push(...(await renderBatch(batch)));
  return { planDigest: planDigest(planned), pages };
}

export interface BatchHost {
  readonly write: WriteFile;
  /** The reason why workers cannot be used, if one is known before rendering. */
  readonly objection: string | undefined;
  onWritten(pages: number): void;
  say(line: string): void;
}

/** Renders and writes the jobs that Eleventy's own pass left. */
export async function renderInBatches(
  pass: MainPass,
  planned: PlannedSite,
  pool: WorkerPool,
  host: BatchHost,
): Promise<void> {
  const digest = lazy(() => planDigest(planned));
  const again = lazy(() => takeSample(pass, planned));
  const objectionTo = async ({ planDigest: workerDigest, pages }: Sample): Promise<string | undefined> => {
    if (workerDigest !== digest())
      return "a worker found other entries, so the site's data changes from one run to the next";
    for (const [position, mainContent] of pass.firstContents.entries()) {
      // A worker's page passes if it equals the main process's. It also passes if the main process itself gets
      // different HTML on a second rendering, as with a timestamp, because the difference is then not the worker's
      // fault.
      if (
        isDeepStrictEqual(mainContent, pages[position]) ||
        !isDeepStrictEqual(mainContent, (await again()).pages[position])
      )
        continue;
      const { url } = pass.firstBatches[position]!.jobs[0]!;
      return `a worker rendered ${url} differently, so something on it belongs to one process, such as a build time or a random ID`;
    }
    return undefined;
  };

  let objection: string | undefined;
  const hasEndedWell = await pool.render({
    batches: batchesOf(pass),
    async accepts(sample) {
      const reason = host.objection ?? (await objectionTo(sample));
      if (reason && !objection)
        host.say(`"workers": router pages render in the main process, because ${reason}.`);
      objection ??= reason;
      return reason === undefined;
    },
    write({ jobs }, contents) {
      contents.forEach(
        (content, position) => content !== undefined && host.write(fileOfUrl(jobs[position]!.url), content),
      );
      host.onWritten(jobs.length);
    },
  });
  if (!hasEndedWell)
    host.say(
      '"workers": a worker was still busy long after its last page, and was stopped. Await all work that a template starts, and start no server or watcher where process.env.ELEVENTY_ROUTER_WORKER is set.',
    );
}
