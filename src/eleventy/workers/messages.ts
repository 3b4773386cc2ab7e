import type { PageContent } from "../render/renderer.ts";

/**
 * The environment variable that marks a worker. It holds the build's time, so that all processes agree on
 * what is scheduled or expired, and the main process's id.
 */
export const WORKER_VARIABLE = "ELEVENTY_ROUTER_WORKER";

/**
 * A summary of what a process has planned and rendered. A worker is used only if its sample matches the main
 * process's.
 */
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

/** A queue of messages, for a reader that awaits them one at a time. */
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
