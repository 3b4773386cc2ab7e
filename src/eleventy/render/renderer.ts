// Everything that rendering needs from Eleventy's undocumented Template class is in this file.
import { isPlainObject, type Data } from "../../data.ts";
import type { CollectionApi, EleventyConfig } from "../api.ts";
import type { Job } from "../templates/jobs.ts";

export type PageContent = string | Uint8Array;

interface Template {
  readonly config: object;
  readonly isDryRun: boolean;
  readonly isIncremental?: boolean;
  readonly paging?: { template?: Template };
  logger: object;
  clone(): Promise<Template> | Template;
  getTemplates(data: Data): Promise<TemplatePage[]>;
  resolveRemainingComputedData(data: Data): Promise<unknown>;
  renderPageEntryWithoutLayout(page: TemplatePage): Promise<string>;
  /** Runs the layouts and transforms. If the result is undefined, Eleventy writes no file. */
  renderPageEntry(page: TemplatePage): Promise<PageContent | undefined>;
}

/** One page of a paginated template. */
export interface TemplatePage {
  readonly template: Template;
  readonly inputPath: string;
  readonly url: string;
  readonly data: Data;
  rawInput: unknown;
  templateContent: string;
}

const METHODS = [
  "clone",
  "getTemplates",
  "resolveRemainingComputedData",
  "renderPageEntryWithoutLayout",
  "renderPageEntry",
] as const satisfies (keyof Template)[];

type Collector = CollectionApi & { add?: (page: TemplatePage) => void };

/**
 * Shows each page to `take`, and keeps a page out of the collections if `take` returns true. It wraps the
 * collection API's `add`, the only place where Eleventy exposes a page's template object. Returns false if
 * this Eleventy lacks those internals.
 */
export function interceptPages(api: Collector, take: (page: TemplatePage) => boolean): boolean {
  const [sample] = api.getAll() as Partial<TemplatePage>[];
  const isKnown = !sample || METHODS.every((name) => typeof sample.template?.[name] === "function");
  if (!isKnown || typeof api.add !== "function") return false;
  const add = api.add.bind(api);
  api.add = (page) => void (take(page) || add(page));
  return true;
}

/** Sets whether Eleventy passes all pages of a paginated template to the collection API, or none of them. */
export function offerToCollections(templateData: Data, isOffered: boolean): void {
  const pagination = templateData.pagination as Data;
  templateData.eleventyExcludeFromCollections = !isOffered;
  if (isOffered) pagination.addAllPagesToCollections = true;
  else delete pagination.addAllPagesToCollections;
}

/**
 * Overrides a property of one template. The property is not enumerable, or Eleventy would copy it to every
 * clone.
 */
function override(template: Template, name: string, value: unknown): void {
  Object.defineProperty(template, name, { value, configurable: true });
}

/**
 * Replaces the step that runs a page's layouts and transforms in Eleventy's own pass. The callback `around` gets the
 * original step as `render`, and may call it, inspect its result or skip it.
 */
export function wrapRendering(
  page: TemplatePage,
  around: (render: () => Promise<PageContent | undefined>) => Promise<PageContent | undefined>,
): void {
  const render = page.template.renderPageEntry.bind(page.template, page);
  override(page.template, "renderPageEntry", () => around(render));
}

/** Turns on or off the "Writing …" line that Eleventy logs for each page of a template. */
export function setLogging({ template }: TemplatePage, isOn: boolean, eleventy: EleventyConfig): void {
  const { logger } = eleventy as { logger?: { warn(message: string): void } };
  // The logger is replaced on the template that the page was paginated from, and not on the page's own. That template
  // is the one that writes the pages, and it lasts from one build to the next.
  const writer = template.paging?.template;
  if (writer && logger)
    writer.logger = isOn
      ? logger
      : { isLoggingEnabled: () => false, log() {}, warn: logger.warn.bind(logger) };
}

/** Renders any of a virtual template's pages outside Eleventy's own pass, with the same layouts and transforms. */
export class Renderer {
  /** A clone of the template from before it rendered anything, because a template caches its output. */
  readonly #blank: Promise<Template>;
  readonly #rawInput: unknown;
  readonly isDryRun: boolean;

  constructor(
    firstPage: TemplatePage,
    private readonly templateData: Data,
    private readonly eleventy: EleventyConfig,
  ) {
    this.#blank = Promise.resolve(firstPage.template.clone());
    this.#rawInput = firstPage.rawInput;
    // Eleventy sets `isDryRun` in a real dry run, but also on a template that an incremental build skips. Checking
    // `isIncremental` rules out the second case.
    this.isDryRun = firstPage.template.isDryRun && !firstPage.template.isIncremental;
  }

  /** Yields the content of each job in turn. */
  async *render(jobs: readonly Job[]): AsyncGenerator<PageContent | undefined> {
    const template = await (await this.#blank).clone();
    // Preprocessors are turned off, because they have already run on this data and may not be safe to run
    // twice.
    override(template, "config", { ...template.config, preprocessors: {} });
    override(template, "getPreRender", () => this.#rawInput);
    const pagination = {
      ...(this.templateData.pagination as Data),
      before: () => jobs.map((job) => ({ ...job })),
    };

    for (const page of await template.getTemplates({ ...this.templateData, pagination })) {
      await page.template.resolveRemainingComputedData(page.data);
      await (page.data.eleventyDataSchema as ((data: Data) => unknown) | undefined)?.(page.data);
      page.templateContent = await page.template.renderPageEntryWithoutLayout(page);
      const content = await page.template.renderPageEntry(page);
      this.#forgetBundles(page.url);
      yield content;
    }
  }

  /** Frees a page's CSS and scripts, which the bundle plugin would otherwise hold until the next build. */
  #forgetBundles(url: string): void {
    const { getBundleManagers } = this.eleventy as { getBundleManagers?: () => Record<string, Data> };
    for (const { pages } of Object.values(getBundleManagers?.call(this.eleventy) ?? {}))
      if (isPlainObject(pages)) delete pages[url];
  }
}
