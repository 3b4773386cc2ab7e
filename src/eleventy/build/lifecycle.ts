import type { PlannedSite } from "../../plan-site.ts";
import type { BuildEvent, BuildResult } from "../api.ts";
import { Build, type Setup } from "./build.ts";
import { inspectorOf } from "../inspection.ts";
import { addMissingEvents } from "./missing-events.ts";
import { renderTrial } from "../render/trial.ts";
import { thisWorker } from "../workers/worker.ts";

/** Starts a `Build` for each of Eleventy's builds, and passes Eleventy's events on to it. */
export class Lifecycle {
  #current: Build | undefined;
  #lastPlanned: PlannedSite | undefined;
  #isRunning = false;
  #failure: unknown;
  readonly #seesWholeBuild: boolean;

  constructor(private readonly setup: Setup) {
    const { eleventy, serving } = setup;
    this.#seesWholeBuild = addMissingEvents(eleventy, {
      aroundBeforeHandlers: async (runHandlers, event) => {
        await this.#start(event);
        const worker = thisWorker();
        if (worker) return worker.runBeforeHandlers(runHandlers);
        await this.#reporting(() => this.current.rendering.startWorkers());
        await runHandlers();
        await this.#reporting(() => this.current.rendering.prepareWorkers());
      },
      beforeAfterHandlers: async (results) => {
        await this.#reporting(() => this.current.writeRest());
        // The build is finished before the site's handlers run, because one of them may move the output
        // folder.
        this.#finish(results);
        this.current.addBatchesTo(results);
      },
      afterAfterHandlers: () => this.current.checkOutput(),
      onEnd: () => {
        this.#current?.end();
        serving?.fail(this.#failure ?? this.#current?.failure);
      },
    });
    if (!this.#seesWholeBuild) eleventy.on("eleventy.before", (event) => this.#start(event));

    eleventy.on("eleventy.contentMap", async (map) => {
      this.current.throwIfFailed();
      await this.current.announce();
      await this.current.completeContentMap(map);
    });
    // At `eleventy.layouts`, every entry has its rendered content, and no layout has run yet.
    eleventy.on("eleventy.layouts", async () => {
      const { planned, rendering } = this.current;
      if (!planned) return;
      inspectorOf(eleventy)?.onTrial?.(await renderTrial(rendering.mainPass));
      await rendering.workIfWorker(planned);
    });
    eleventy.on("eleventy.passthrough", ({ map }) => this.current.noteCopies(Object.keys(map)));
    eleventy.on("eleventy.after", async ({ results }) => {
      if (this.#seesWholeBuild) return;
      await this.current.writeRest();
      this.#finish(results);
    });
  }

  #finish(results: readonly BuildResult[]): void {
    this.current.finish(results);
    this.#lastPlanned = this.current.planned ?? this.#lastPlanned;
    this.#isRunning = false;
  }

  /**
   * The running build, or else the latest. Eleventy calls none of the router's hooks before the first build
   * starts.
   */
  get current(): Build {
    return this.#current!;
  }

  /**
   * The plan that templates see. Between builds it is the last plan made, because a lazy page may render
   * after a build that only copied a file.
   */
  get planned(): PlannedSite | undefined {
    this.#current?.throwIfFailed();
    return this.#isRunning ? this.current.planned : this.#lastPlanned;
  }

  async #start(event: BuildEvent): Promise<void> {
    await this.setup.serving?.pause();
    this.#current = new Build(this.setup, event, this.#seesWholeBuild);
    [this.#isRunning, this.#failure] = [true, undefined];
  }

  async #reporting(step: () => Promise<void>): Promise<void> {
    try {
      await step();
    } catch (error) {
      this.#failure = error;
      throw this.current.rendering.shownOnce(error);
    }
  }
}
