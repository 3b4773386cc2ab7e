import type { Data } from "../../data.ts";
import { fault, type RouterError } from "../../problems.ts";
import type { EleventyConfig } from "../api.ts";
import type { Job } from "../templates/jobs.ts";
import type { VirtualTemplate } from "../templates/virtual-templates.ts";
import type { Batch } from "./batch.ts";
import { renderFailure } from "./failure.ts";
import { offerToCollections, Renderer, setLogging, wrapRendering } from "./renderer.ts";
import type { PageContent, TemplatePage } from "./renderer.ts";

/** How one virtual template's jobs are divided in one build. */
export interface Share {
  readonly virtualTemplate: VirtualTemplate;
  readonly inputPath: string;
  readonly templateData: Data;
  /** The jobs that Eleventy's own pass renders. */
  readonly now: readonly Job[];
  /** The jobs that render later, on request or in a batch. */
  readonly later: readonly Job[];
  /** The jobs that this build skips, because they belong to another shard or have not changed. */
  readonly skipped: readonly Job[];
}

interface Seen {
  readonly renderer: Renderer;
  count: number;
  isRendered: boolean;
  firstContent?: PageContent;
}

/** Follows the router's pages through Eleventy's own pass, and keeps what is needed to render the others. */
export class MainPass {
  /**
   * How each virtual template's jobs are divided in this build (rendered now, later or not at all), by the template's
   * `inputPath`.
   */
  readonly shares = new Map<string, Share>();
  /**
   * The first error from rendering a router page. It is held until Eleventy's own pass ends, because Eleventy would
   * otherwise print every page of the virtual template along with the error.
   */
  failure: RouterError | undefined;
  isQuiet = false;
  readonly #seen = new Map<Share, Seen>();

  constructor(private readonly eleventy: EleventyConfig) {}

  /**
   * Returns whether a page comes from one of the router's virtual templates. If so, this keeps a renderer for that
   * template, and wraps the page's rendering to observe its result or error.
   */
  take(page: TemplatePage): boolean {
    const share = this.shares.get(page.inputPath);
    if (!share) return false;
    const seen = this.#seen.get(share) ?? {
      renderer: new Renderer(page, share.templateData, this.eleventy),
      count: 0,
      isRendered: false,
    };
    this.#seen.set(share, seen);
    const position = seen.count++;
    if (seen.count === share.now.length) offerToCollections(share.templateData, false);
    if (position === 0) setLogging(page, !this.isQuiet, this.eleventy);

    wrapRendering(page, async (render) => {
      if (this.failure) return undefined;
      try {
        const content = await render();
        if (position === 0) Object.assign(seen, { isRendered: true, firstContent: content });
        return content;
      } catch (error) {
        this.failure ??= renderFailure(error, share.virtualTemplate, share.now[position]!.url);
        return undefined;
      }
    });
    return true;
  }

  /**
   * Whether a virtual template was rendered. An incremental build skips one that the edit cannot have
   * changed.
   */
  hasRendered(share: Share): boolean {
    return this.#seen.get(share)?.isRendered ?? false;
  }

  /** Whether a script has asked for a dry run through Eleventy's API, which no command-line flag shows. */
  get isDryRun(): boolean {
    return [...this.#seen.values()].some(({ renderer }) => renderer.isDryRun);
  }

  get firstContents(): (PageContent | undefined)[] {
    return this.#deferring.map((share) => this.#seen.get(share)?.firstContent);
  }

  /**
   * For each virtual template that has jobs left to render after Eleventy's own pass, a batch with the one job that
   * the pass renders.
   */
  get firstBatches(): Batch[] {
    return this.#deferring.map((share) => this.batchOf(share, share.now));
  }

  get laterBatches(): Batch[] {
    return this.#deferring.map((share) => this.batchOf(share, share.later));
  }

  /**
   * The division of jobs for each virtual template that has jobs left to render after Eleventy's own pass. The list
   * is sorted by input path, so that the main process and its workers have the same order.
   */
  get #deferring(): Share[] {
    return [...this.shares.keys()]
      .sort()
      .map((inputPath) => this.shares.get(inputPath)!)
      .filter(({ later }) => later.length > 0);
  }

  batchOf(share: Share, jobs: readonly Job[]): Batch {
    const renderer = this.#seen.get(share)?.renderer;
    if (renderer) return { virtualTemplate: share.virtualTemplate, renderer, jobs };
    throw fault(
      "This version of Eleventy did not hand over the template of the router's pages.",
      share.inputPath,
      'Set lazy: false and remove "workers" in the router config.',
    );
  }
}
