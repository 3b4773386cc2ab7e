import type { PageContent } from "../render/renderer.ts";

/** Marks a worker's process. It holds the time of the build, so that all agree on what is scheduled or expired, and the main process's id. */
export const WORKER_VARIABLE = "ELEVENTY_ROUTER_WORKER";

/** What a process has planned and rendered so far. Two that agree on it render alike. */
export interface Sample {
  readonly planDigest: string;
  /** The first page of each virtual template. */
  readonly pages: readonly (PageContent | undefined)[];
}

export type ToWorker =
  { type: "runBeforeHandlers" } | { type: "readSite" } | { type: "render"; batch: number } | { type: "stop" };

export type FromWorker =
  | { type: "configLoaded" }
  | { type: "beforeHandlersRun"; failure: string | undefined }
  | { type: "ready"; sample: Sample }
  | { type: "rendered"; contents: (PageContent | undefined)[] }
  | { type: "failed"; message: string }
  | { type: "stopped" };

/** Messages in the order of their arrival, for a reader that takes one at a time. */
export class Inbox<Message> {
  readonly #unread: Message[] = [];
  #wake: (() => void) | undefined;

  put(message: Message): void {
    this.#unread.push(message);
    this.#wake?.();
  }

  async take(): Promise<Message> {
    while (this.#unread.length === 0) await new Promise<void>((resolve) => (this.#wake = resolve));
    return this.#unread.shift()!;
  }
}
