import { withCommas } from "../../text.ts";

const QUIET_START_MS = 1000;
const REDRAW_MS = 100;
const LOG_EVERY_MS = 5000;

/** Where progress goes: a line that a terminal redraws, or lines in a log. */
export type ProgressOutput = { draw(text: string): void } | { log(text: string): void };

/** Counts and times the router pages of a build as they render. */
export class Progress {
  #total = 0;
  #done = 0;
  #startedAt: number | undefined;
  #lastPageAt = 0;
  #shownAt: number | undefined;

  constructor(private output: ProgressOutput | undefined) {}

  /** The time from the first router page to the last, in seconds. */
  get seconds(): number {
    return this.#startedAt === undefined ? 0 : (this.#lastPageAt - this.#startedAt) / 1000;
  }

  expect(pages: number): void {
    this.#total += pages;
  }

  /**
   * Counts rendered pages. `isLogged` says that Eleventy printed a line, which overwrites the count on a
   * terminal, so the count is redrawn.
   */
  advance(routerPages: number, isLogged: boolean): void {
    const now = performance.now();
    if (routerPages > 0) {
      this.#startedAt ??= now;
      this.#lastPageAt = now;
    }
    this.#done += routerPages;
    if (!this.output || this.#startedAt === undefined || now - this.#startedAt < QUIET_START_MS) return;

    const waited = now - (this.#shownAt ?? this.#startedAt);
    const isDue =
      "log" in this.output ? !isLogged && waited >= LOG_EVERY_MS : isLogged || waited >= REDRAW_MS;
    if (!isDue) return;
    this.#shownAt = now;
    const text = `${withCommas(this.#done)} of ${withCommas(this.#total)} (${Math.floor((this.#done / this.#total) * 100)}%)`;
    if ("log" in this.output) this.output.log(text);
    else this.output.draw(`\x1b[J\n[router] ${text}\x1b[A\r`);
  }

  end(): void {
    if (this.output && "draw" in this.output && this.#shownAt !== undefined) this.output.draw("\x1b[J");
    this.output = undefined;
  }
}
