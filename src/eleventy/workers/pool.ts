import { availableParallelism, totalmem } from "node:os";
import { lazy } from "../../data.ts";
import { renderBatch, type Batch } from "../render/batch.ts";
import type { PageContent } from "../render/renderer.ts";
import type { Sample } from "./messages.ts";
import { WorkerProcess } from "./process.ts";
import { withTightHeap } from "./tight-heap.ts";

/**
 * The limit for `workers: "auto"`. With more workers, the one process that writes the files cannot keep up.
 */
const MOST_AUTO_WORKERS = 8;
const BYTES_FOR_EACH_WORKER = 2 ** 30;
/**
 * How many batches a worker is sent in advance, so that it never idles while the main process renders one.
 */
const BATCHES_IN_HAND = 3;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** The number of processes that render, the main one included. */
export function workerCount(wanted: number | "auto"): number {
  if (wanted !== "auto") return wanted;
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.max(
    1,
    Math.min(availableParallelism(), MOST_AUTO_WORKERS, Math.floor(memory / BYTES_FOR_EACH_WORKER)),
  );
}

export interface Workload {
  readonly batches: readonly Batch[];
  /** Whether a worker renders as the main process does, judged by its `sample`: a hash of its plan, and a few pages. */
  accepts(sample: Sample): Promise<boolean>;
  write(batch: Batch, contents: readonly (PageContent | undefined)[]): void;
}

/** Shares batches out among the main process and its workers. Only the main process writes pages. */
export class WorkerPool {
  readonly #workers: WorkerProcess[];

  constructor(processes: number, buildTime: number) {
    this.#workers = Array.from({ length: processes - 1 }, () => new WorkerProcess(buildTime));
    for (const signal of SIGNALS) process.on(signal, this.#onSignal);
  }

  /**
   * Waits until every worker has loaded the Eleventy config, because a config may empty the output folder as
   * it loads.
   */
  async start(): Promise<void> {
    await Promise.all(this.#workers.map((worker) => worker.receive("configLoaded")));
  }

  /**
   * Has each worker run the `eleventy.before` handlers, one at a time because a handler may start a program
   * that writes files. If a handler fails, this stops all workers and returns its error message.
   */
  async runBeforeHandlers(): Promise<string | undefined> {
    for (const worker of this.#workers) {
      worker.send({ type: "runBeforeHandlers" });
      const { failure } = await worker.receive("beforeHandlersRun");
      if (failure === undefined) continue;
      for (const leaving of this.#workers.splice(0)) leaving.kill();
      return failure;
    }
    return undefined;
  }

  /**
   * Tells the workers to read the site. The main process reads it first, so that any cache of fetched data is
   * warm.
   */
  readonly readSite = lazy(() => this.#workers.forEach((worker) => worker.send({ type: "readSite" })));

  /** Renders and writes all batches. Returns false if a worker had to be killed after its last page. */
  async render(workload: Workload): Promise<boolean> {
    const { batches } = workload;
    this.readSite();
    let next = 0;
    const renderHere = async (): Promise<boolean> => {
      while (next < batches.length) {
        const batch = batches[next++]!;
        workload.write(batch, await renderBatch(batch));
      }
      return true;
    };
    const renderThere = async (worker: WorkerProcess): Promise<boolean> => {
      const isAccepted = await workload.accepts((await worker.receive("ready")).sample);
      const inHand: Batch[] = [];
      while (isAccepted && (next < batches.length || inHand.length > 0)) {
        while (next < batches.length && inHand.length < BATCHES_IN_HAND) {
          inHand.push(batches[next]!);
          worker.send({ type: "render", batch: next++ });
        }
        workload.write(inHand.shift()!, (await worker.receive("rendered")).contents);
      }
      return worker.stop();
    };

    try {
      const endings = await withTightHeap(batches, () =>
        Promise.all([...this.#workers.map(renderThere), renderHere()]),
      );
      return endings.every(Boolean);
    } finally {
      next = batches.length;
    }
  }

  close(): void {
    for (const worker of this.#workers) worker.kill();
    for (const signal of SIGNALS) process.off(signal, this.#onSignal);
  }

  /**
   * Stops the workers on a signal. Having a handler also delays the signal until the file being written is
   * complete.
   */
  readonly #onSignal = (signal: NodeJS.Signals): void => {
    this.close();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
}
