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
  /** Runs the layouts and transforms. Eleventy writes no file for undefined. */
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
 * Eleventy shows a page's template object to nothing but the collection API's `add`. This hands `take` each page
 * first, and keeps the ones that it takes out of the collections. Returns false if this Eleventy works otherwise.
 */
export function interceptPages(api: Collector, take: (page: TemplatePage) => boolean): boolean {
  const [sample] = api.getAll() as Partial<TemplatePage>[];
  const isKnown = !sample || METHODS.every((name) => typeof sample.template?.[name] === "function");
  if (!isKnown || typeof api.add !== "function") return false;
  const add = api.add.bind(api);
  api.add = (page) => void (take(page) || add(page));
  return true;
}

/** Has Eleventy offer all pages of a paginated template to the collections, or none. */
export function offerToCollections(templateData: Data, isOffered: boolean): void {
  const pagination = templateData.pagination as Data;
  templateData.eleventyExcludeFromCollections = !isOffered;
  if (isOffered) pagination.addAllPagesToCollections = true;
  else delete pagination.addAllPagesToCollections;
}

/** Eleventy's clones copy every enumerable property, so an override must not be one. */
function override(template: Template, name: string, value: unknown): void {
  Object.defineProperty(template, name, { value, configurable: true });
}

/** Lets `around` run, skip or watch the layouts and transforms of a page in Eleventy's own pass. */
export function wrapRendering(
  page: TemplatePage,
  around: (render: () => Promise<PageContent | undefined>) => Promise<PageContent | undefined>,
): void {
  const render = page.template.renderPageEntry.bind(page.template, page);
  override(page.template, "renderPageEntry", () => around(render));
}

/** Drops or restores the line that Eleventy logs for each page of a page's template. */
export function setLogging({ template }: TemplatePage, isOn: boolean, eleventy: EleventyConfig): void {
  const { logger } = eleventy as { logger?: { warn(message: string): void } };
  // The paginated template writes its pages, and Eleventy keeps it from one build to the next.
  const writer = template.paging?.template;
  if (writer && logger)
    writer.logger = isOn
      ? logger
      : { isLoggingEnabled: () => false, log() {}, warn: logger.warn.bind(logger) };
}

/** Renders any of a virtual template's pages outside Eleventy's own pass, with the same layouts and transforms. */
export class Renderer {
  /** Taken before the page renders, because a template caches what it has rendered. */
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
    // Eleventy also marks a template that an incremental build passes over as a dry run.
    this.isDryRun = firstPage.template.isDryRun && !firstPage.template.isIncremental;
  }

  /** Yields the content of each job in turn. */
  async *render(jobs: readonly Job[]): AsyncGenerator<PageContent | undefined> {
    const template = await (await this.#blank).clone();
    // The preprocessors have had the template's data once, and may not be safe to run on it again.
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

  /** The bundle plugin keeps each page's CSS and scripts until the next build, so memory would grow with the pages. */
  #forgetBundles(url: string): void {
    const { getBundleManagers } = this.eleventy as { getBundleManagers?: () => Record<string, Data> };
    for (const { pages } of Object.values(getBundleManagers?.call(this.eleventy) ?? {}))
      if (isPlainObject(pages)) delete pages[url];
  }
}
