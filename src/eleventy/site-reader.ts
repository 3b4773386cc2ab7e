import type { Site } from "../content/site.ts";
import { isPlainObject, lazy, type Data } from "../data.ts";
import { fileInOutput, withoutDotSlash } from "../paths.ts";
import { urlOfFile } from "../pattern/url.ts";
import type { CollectionItem } from "../types.ts";
import type { CollectionApi, EleventyConfig, PageInfo } from "./api.ts";
import type { VirtualFiles } from "./templates/virtual-files.ts";

const MARK = "eleventyRouterMark";

/**
 * Learns what a site holds. `collections.all` alone is not enough: it lacks excluded pages, the later pages of a
 * pagination, and pages that themselves use `collections.all`.
 */
export class SiteReader {
  /** Input file → the data of each page that it makes. Eleventy fills in their output paths as it goes. */
  readonly pages = new Map<string, Set<Data>>();
  /** Pages that have the key `MARK` → whether they have computed data of their own. */
  readonly #marked = new Map<Data, boolean>();
  #globalData: Data = {};
  #collectionApi: CollectionApi | undefined;

  constructor(
    private readonly eleventy: EleventyConfig,
    virtualFiles: VirtualFiles,
    onCollectionApi: (api: CollectionApi) => void,
  ) {
    // Every build preprocesses every page, so one that is not seen again has been deleted or ignored.
    eleventy.on("eleventy.before", () => this.pages.clear());
    eleventy.on("eleventy.contentMap", () => this.#removeMarks());

    // An empty template has only the global data, so it is added to read that, and then dropped.
    const blank = virtualFiles.add("router-survey", "html", "", { eleventyExcludeFromCollections: true });
    eleventy.addPreprocessor("eleventy-plugin-router", "*", (data) => {
      const { inputPath = "" } = data.page as PageInfo;
      if (inputPath === blank) this.#globalData = data;
      else if (!virtualFiles.has(inputPath)) this.#watchPagesOf(inputPath, data);
      return inputPath === blank ? false : undefined;
    });

    // Not before the first build, so that a later plugin is still free to define "all".
    eleventy.on(
      "eleventy.before",
      lazy(() => this.#takeCollectionApi(onCollectionApi)),
    );
  }

  /** Defining "all" as what it is anyway gets hold of the collection API without adding a key to `collections`. */
  #takeCollectionApi(onCollectionApi: (api: CollectionApi) => void): void {
    const collections = this.eleventy.getCollections();
    const sitesOwn = collections.all;
    collections.all = (api) => {
      onCollectionApi(api);
      // Where the site defines "all" itself, that list is what counts.
      return sitesOwn ? sitesOwn(api) : (this.#collectionApi = api).getAllSorted();
    };
  }

  #watchPagesOf(inputPath: string, data: Data): void {
    const pages = new Set<Data>();
    this.pages.set(withoutDotSlash(inputPath), pages);
    if (!("pagination" in data)) return void pages.add(data);
    // Computed data is the one callback that sees each page of a pagination. It is taken out again before rendering.
    const computed = isPlainObject(data.eleventyComputed) ? data.eleventyComputed : undefined;
    const see = (page: Data): void => {
      pages.add(page);
      this.#marked.set(page, computed !== undefined);
    };
    data.eleventyComputed = { ...computed, [MARK]: see };
  }

  /** A paginated page's data falls back on a copy that cannot be reached, so its keys are hidden and not deleted. */
  #removeMarks(): void {
    const hide = (data: unknown, key: string): void =>
      void Object.defineProperty(data, key, {
        value: undefined,
        enumerable: false,
        configurable: true,
        writable: true,
      });
    for (const [page, hadComputed] of this.#marked) {
      delete page[MARK];
      if (hadComputed) hide(page.eleventyComputed, MARK);
      else hide(page, "eleventyComputed");
    }
    this.#marked.clear();
  }

  site(collections: Data, showDrafts: boolean, now: number): Site {
    const { directories, pathPrefix } = this.eleventy;
    const ownPages = new Map<string, string>();
    for (const [file, pages] of this.pages) {
      for (const { page } of pages) {
        const { outputPath } = page as PageInfo;
        if (outputPath) ownPages.set(urlOfFile(fileInOutput(outputPath, directories.output)), file);
      }
    }
    return {
      items: this.#collectionApi?.getAll() ?? (collections.all as CollectionItem[]),
      collections,
      inputDir: directories.input,
      pathPrefix,
      globalData: this.#globalData,
      ownPages,
      slugify: (name) => this.eleventy.getFilter("slugify")?.(name),
      showDrafts,
      now,
    };
  }
}

/** The path of Eleventy's config file, which it gives to every page. */
export function eleventyConfigFile(data: Data): string | undefined {
  return (data.eleventy as { env?: { config?: string } } | undefined)?.env?.config;
}
