import { setTimeout } from "node:timers/promises";
import { getOrCreate } from "../../data.ts";
import { fileOfUrl } from "../../pattern/url.ts";
import { renderBatch, type Batch } from "../render/batch.ts";
import type { WriteFile } from "../output/write.ts";

/**
 * How long background writing pauses after a build or a request, so that the browser's next requests go
 * first.
 */
const QUIET_MS = 300;
/** How long background writing runs before it yields to requests and saves. */
const SLICE_MS = 10;

export interface LazyHost {
  readonly write: WriteFile;
  /** Called for the first page that fails to render in the background. */
  onFailure(error: unknown): void;
  onAllWritten(): Promise<void>;
}

/** The pages of one plan that are not on disk yet. Each is written on request, or when nothing else is happening. */
export class LazyPages {
  /** The pages that are not written yet, by output file, each as a batch of one job. */
  readonly #pending = new Map<string, Batch>();
  readonly #rendering = new Map<string, Promise<void>>();
  #busyAt = performance.now();
  #sliceEnd = 0;
  isStopped = false;

  constructor(
    batches: readonly Batch[],
    private readonly host: LazyHost,
  ) {
    for (const batch of batches)
      for (const job of batch.jobs) this.#pending.set(fileOfUrl(job.url), { ...batch, jobs: [job] });
    void this.#writeRemaining();
  }

  get remaining(): Batch[] {
    return [...this.#pending.values()];
  }

  /** Resolves once a file that was pending is on disk. */
  async request(file: string): Promise<void> {
    this.#busyAt = performance.now();
    await this.#write(file);
  }

  /**
   * Stops writing pages in the background, and resolves once the pages that are already rendering have finished. A
   * new build must wait for this, because it resets the state that templates read.
   */
  async stop(): Promise<void> {
    this.isStopped = true;
    await Promise.allSettled(this.#rendering.values());
  }

  #write(file: string): Promise<void> | undefined {
    const batch = this.#pending.get(file);
    if (!batch) return undefined;
    const write = async (): Promise<void> => {
      const [content] = await renderBatch(batch);
      if (content !== undefined) this.host.write(file, content);
      this.#pending.delete(file);
    };
    return getOrCreate(this.#rendering, file, () => write().finally(() => this.#rendering.delete(file)));
  }

  async #writeRemaining(): Promise<void> {
    let hasFailed = false;
    const report = (error: unknown): void => {
      if (!hasFailed) this.host.onFailure(error);
      hasFailed = true;
    };
    for (const file of this.#pending.keys()) {
      if (!(await this.#isIdle())) return;
      await this.#write(file)?.catch(report);
    }
    if (!hasFailed && (await this.#isIdle())) await this.host.onAllWritten().catch(report);
  }

  /** Waits until background writing may go on. Returns false if a new build has started. */
  async #isIdle(): Promise<boolean> {
    while (!this.isStopped && performance.now() > this.#sliceEnd) {
      // The timer must not keep the process alive after Ctrl-C.
      await setTimeout(Math.max(0, this.#busyAt + QUIET_MS - performance.now()), undefined, { ref: false });
      if (performance.now() >= this.#busyAt + QUIET_MS) this.#sliceEnd = performance.now() + SLICE_MS;
    }
    return !this.isStopped;
  }
}
