import { withCommas } from "../text.ts";

const QUIET_START_MS = 1000;

/** A count of rendered router pages, on the terminal line below Eleventy's log. */
export class Progress {
  #total = 0;
  #done = 0;
  #startedAt: number | undefined;
  #isShown = false;

  constructor(
    private readonly write: (text: string) => void,
    private readonly clock: () => number = () => performance.now(),
  ) {}

  reset(): void {
    if (this.#isShown) this.write("\x1b[J");
    [this.#total, this.#done, this.#startedAt, this.#isShown] = [0, 0, undefined, false];
  }

  expect(pages: number): void {
    this.#total += pages;
  }

  /** Eleventy logs a line after each page, which takes the place of the count. So each page draws it anew. */
  advance(isRouterPage: boolean): void {
    if (isRouterPage) this.#done++;
    this.#startedAt ??= this.clock();
    if (this.#done === 0 || this.clock() - this.#startedAt < QUIET_START_MS) return;
    const percent = Math.floor((this.#done / this.#total) * 100);
    this.write(
      `\x1b[J\n[router] ${withCommas(this.#done)} of ${withCommas(this.#total)} (${percent}%)\x1b[A\r`,
    );
    this.#isShown = true;
  }
}
