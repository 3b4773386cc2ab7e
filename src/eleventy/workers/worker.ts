import { lazy } from "../../data.ts";
import { messageOf } from "../../problems.ts";
import { renderBatch, type Batch } from "../render/batch.ts";
import { Inbox, WORKER_VARIABLE, type FromWorker, type Sample, type ToWorker } from "./messages.ts";
import { withTightHeap } from "./tight-heap.ts";
import { withoutWrites } from "./without-writes.ts";

/** The code that runs in a worker process, which is Eleventy's command started again with `--dryrun`. */
export class Worker {
  readonly #inbox = new Inbox<ToWorker>();
  #isStopping = false;

  constructor(readonly buildTime: number) {
    process.on("message", (message: ToWorker) => this.#inbox.put(message));
    process.on("disconnect", () => this.#isStopping || process.exit(1));
  }

  async runBeforeHandlers(run: () => Promise<unknown>): Promise<void> {
    await send({ type: "configLoaded" });
    await this.#inbox.take();
    const failure = await withoutWrites(run).then(() => undefined, messageOf);
    await send({ type: "beforeHandlersRun", failure });
    await this.#inbox.take();
  }

  /**
   * Renders the batches that the main process asks for. It never returns, so that the worker renders none of
   * the site's own pages and runs no `eleventy.after` handler.
   */
  async serve(batches: readonly Batch[], takeSample: () => Promise<Sample>): Promise<never> {
    try {
      await send({ type: "ready", sample: await takeSample() });
      await withTightHeap(batches, async () => {
        for (let asked = await this.#inbox.take(); asked.type === "render"; asked = await this.#inbox.take())
          void send({ type: "rendered", contents: await renderBatch(batches[asked.batch]!) });
      });
      await send({ type: "stopped" });
    } catch (error) {
      await send({ type: "failed", message: messageOf(error) });
    }
    // The worker disconnects and does not call `process.exit`. Node then ends the process only after any work that a
    // plugin did not await, such as writing an image, has finished.
    this.#isStopping = true;
    process.disconnect();
    return new Promise(() => {});
  }
}

function send(message: FromWorker): Promise<unknown> {
  return new Promise((resolve) => process.send!(message, undefined, undefined, resolve));
}

/** Returns this process's `Worker`, or undefined in the main process. */
export const thisWorker = lazy((): Worker | undefined => {
  const [buildTime, parent] = process.env[WORKER_VARIABLE]?.split(" ").map(Number) ?? [];
  // This process is a worker only if the process id in the environment variable is that of its direct parent. The
  // variable alone proves nothing, because any process that a worker starts inherits it.
  return parent === process.ppid && process.send ? new Worker(buildTime!) : undefined;
});
