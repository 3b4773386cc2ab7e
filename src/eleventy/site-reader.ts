import { readdirSync, statSync } from "node:fs";
import { join, parse } from "node:path";
import type { Site } from "../content/site.ts";
import { isPlainObject, lazy, type Data } from "../data.ts";
import { fileInOutput, withoutDotSlash } from "../paths.ts";
import { urlOfFile } from "../pattern/url.ts";
import type { CollectionItem } from "../types.ts";
import type { CollectionApi, EleventyConfig, PageInfo } from "./api.ts";
import type { VirtualFiles } from "./templates/virtual-files.ts";

const MARK = "eleventyRouterMark";

/**
 * Collects a site's pages and global data. `collections.all` is not enough: it lacks excluded pages, the
 * later pages of a pagination, and pages that themselves use `collections.all`.
 */
export class SiteReader {
  /** The data of each page, by input file. Eleventy fills in the output paths during the build. */
  readonly pages = new Map<string, Set<Data>>();
  /**
   * The data of each paginated page to which this class added a temporary computed key (`MARK`) in order to see the
   * page. The value says whether the page already had `eleventyComputed`, which decides how the key is removed.
   */
  readonly #marked = new Map<Data, boolean>();
  #globalData: Data = {};
  #collectionApi: CollectionApi | undefined;

  constructor(
    private readonly eleventy: EleventyConfig,
    virtualFiles: VirtualFiles,
    onCollectionApi: (api: CollectionApi) => void,
  ) {
    // The collected pages are cleared before each build, so that a page which has since been deleted or ignored drops
    // out.
    eleventy.on("eleventy.before", () => this.pages.clear());
    eleventy.on("eleventy.contentMap", () => this.#removeMarks());

    // An empty template gets only global data, so one is added to read that data, and is then dropped from
    // the build.
    const blank = virtualFiles.add("router-survey", "html", "", { eleventyExcludeFromCollections: true });
    eleventy.addPreprocessor("eleventy-plugin-router", "*", (data) => {
      const { inputPath = "" } = data.page as PageInfo;
      if (inputPath === blank) this.#globalData = data;
      else if (!virtualFiles.has(inputPath)) this.#watchPagesOf(inputPath, data);
      return inputPath === blank ? false : undefined;
    });

    // The collection is defined when the first build starts, so that a later plugin can still define "all"
    // itself.
    eleventy.on(
      "eleventy.before",
      lazy(() => this.#takeCollectionApi(onCollectionApi)),
    );
  }

  /**
   * Gets hold of the collection API by redefining "all" with its usual content, which adds no new key to
   * `collections`.
   */
  #takeCollectionApi(onCollectionApi: (api: CollectionApi) => void): void {
    const collections = this.eleventy.getCollections();
    const siteDefinition = collections.all;
    collections.all = (api) => {
      onCollectionApi(api);
      // If the site defines "all" itself, the site's list is used.
      return siteDefinition ? siteDefinition(api) : (this.#collectionApi = api).getAllSorted();
    };
  }

  #watchPagesOf(inputPath: string, data: Data): void {
    const pages = new Set<Data>();
    this.pages.set(withoutDotSlash(inputPath), pages);
    if (!("pagination" in data)) return void pages.add(data);
    // Eleventy has no hook for each page of a pagination, but it does run computed data for each. A temporary
    // computed key (`MARK`) is therefore added to collect those pages, and is removed before rendering.
    const computed = isPlainObject(data.eleventyComputed) ? data.eleventyComputed : undefined;
    const see = (page: Data): void => {
      pages.add(page);
      this.#marked.set(page, computed !== undefined);
    };
    data.eleventyComputed = { ...computed, [MARK]: see };
  }

  /**
   * Removes the temporary computed key (`MARK`) that was added to collect paginated pages. In `eleventyComputed` the
   * key is masked with undefined, because a paginated page's data is a proxy that would find a deleted key again in a
   * copy that the plugin cannot reach.
   */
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
      namesInDataFolder: (keys) => namesIn(join(directories.data, ...keys)),
      ownPages,
      slugify: (name) => this.eleventy.getFilter("slugify")?.(name),
      showDrafts,
      now,
    };
  }
}

function namesIn(folder: string): string[] {
  try {
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  } catch {
    // A path that cannot be checked counts as no folder. The path is made from a data key, which may not be a valid
    // file name, for example because it is too long.
    return [];
  }
  return readdirSync(folder, { withFileTypes: true }).map((item) =>
    item.isDirectory() ? item.name : parse(item.name).name,
  );
}

/** The path of Eleventy's config file, which it gives to every page. */
export function eleventyConfigFile(data: Data): string | undefined {
  return (data.eleventy as { env?: { config?: string } } | undefined)?.env?.config;
}
