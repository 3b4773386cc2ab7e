// Plans a site with no process and no Eleventy, and prints its pages with plain Nunjucks.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { posix, sep } from "node:path";
import matter from "gray-matter";
import nunjucks from "nunjucks";
import { defineFilter } from "../../dist/config/define.js";
import { findConfigFile, loadConfigFile } from "../../dist/config/load.js";
import { resolveConfig } from "../../dist/config/resolve.js";
import { memoize } from "../../dist/data.js";
import { throwIfStrict } from "../../dist/eleventy/log.js";
import { OutputFolder } from "../../dist/eleventy/output/output-folder.js";
import { withEntryHeadings } from "../../dist/built-in/finish-page.js";
import { addTemplateHelpers } from "../../dist/eleventy/templates/helpers.js";
import { jobsOf } from "../../dist/eleventy/templates/jobs.js";
import { findVirtualTemplates } from "../../dist/eleventy/templates/virtual-templates.js";
import { fileOfUrl } from "../../dist/pattern/url.js";
import { planSite } from "../../dist/plan-site.js";
import { summarize } from "../../dist/plan/summary.js";
import { describeProblems, Problems, RouterError } from "../../dist/problems.js";
import { assertHolds, Folder, LIST, routerConfig } from "./site.js";

const DIRECTORIES = { input: "./", includes: "./_includes/", output: "./_site/" };

/** A collection item as Eleventy makes it, for a page with nothing in its data cascade. */
function readItem(site, file) {
  const { data, content } = matter(site.read(file), {});
  if ("tags" in data)
    data.tags =
      typeof data.tags === "string"
        ? data.tags.split(",").map((tag) => tag.trim())
        : [data.tags ?? []].flat().map(String);
  const stem = file.replace(/\.\w+$/, "").replace(/(^|\/)index$/, "");
  return {
    inputPath: `./${file}`,
    fileSlug: posix.basename(stem).replace(/^\d{4}-\d\d-\d\d-/, ""),
    url: data.permalink ?? posix.join("/", stem, "/"),
    date: data.date instanceof Date ? data.date : new Date(0),
    data,
    rawInput: content,
    content,
  };
}

/** Nunjucks with the router's filters. */
export function templateEngine(plannedNow) {
  const engine = new nunjucks.Environment(new nunjucks.FileSystemLoader("_includes", { noCache: true }));
  const addFilter = (name, filter) =>
    engine.addFilter(name, function (...args) {
      return filter.apply(this.ctx, args);
    });
  const getFilter = (name) => (name === "url" ? (url) => url : undefined);
  const eleventy = { addFilter, addAsyncFilter() {}, addNunjucksAsyncFilter() {}, getFilter };
  addTemplateHelpers(eleventy, { plannedNow, noteRead() {} });
  // Only Eleventy can render a rule's own card.
  engine.addFilter("routerCards", () => []);
  return engine;
}

/** The plan whose pages are being printed. */
let rendering;
const sharedEngine = templateEngine(() => rendering);
/** Many sites have the same built-in template, which takes longer to compile than to print. */
const compile = memoize((source) => nunjucks.compile(source, sharedEngine));

/** The config that some source text gives, or undefined if the text needs a real loader, as TypeScript does. */
function evaluated(source) {
  try {
    return new Function("defineFilter", `return (${source})`)(defineFilter);
  } catch {
    return undefined;
  }
}

/** Has the methods of `Site`, for tests of what the plugin itself decides. */
export class InProcessSite extends Folder {
  /** Set this to have pages written and pruned. Otherwise they stay in memory, where any system can hold their URLs. */
  writes = false;

  constructor(config, files = {}) {
    super({
      "_includes/list.njk": LIST,
      "router.config.ts": config === null ? null : routerConfig(config),
      ...files,
    });
    // Loading a config file takes longer than all the rest.
    if (!("router.config.ts" in files)) this.config = typeof config === "string" ? evaluated(config) : config;
  }

  readSite() {
    process.chdir(this.root);
    const files = readdirSync(this.root, { recursive: true })
      .map((file) => file.replaceAll(sep, "/"))
      .sort();
    const pages = files
      .filter((file) => /^(?!_|terms\/).*\.(md|njk)$/.test(file))
      .map((file) => readItem(this, file));
    const items = pages.filter(({ data }) => !data.eleventyExcludeFromCollections);
    const collections = Object.create(null);
    for (const item of items)
      for (const tag of ["all", ...(item.data.tags ?? [])]) (collections[tag] ??= []).push(item);
    const dataFiles = files.filter((file) => /^_data\/.*\.json$/.test(file));
    return {
      items,
      collections,
      inputDir: "./",
      pathPrefix: "/",
      globalData: Object.fromEntries(
        dataFiles.map((file) => [posix.basename(file, ".json"), JSON.parse(this.read(file))]),
      ),
      ownPages: new Map(
        pages.filter(({ url }) => url).map(({ url, inputPath }) => [url, inputPath.slice(2)]),
      ),
      showDrafts: false,
      now: Date.now(),
    };
  }

  /** Changes the process's folder, so a test must wait for one site before it starts the next. */
  async plan(problems = new Problems()) {
    process.chdir(this.root);
    const file = findConfigFile();
    const config = resolveConfig(this.config ?? (await loadConfigFile(file, new Set())), file, problems);
    const virtualTemplates = findVirtualTemplates(config, { directories: DIRECTORIES }, problems);
    const planned = planSite(config, this.readSite(), problems);
    throwIfStrict(problems, config.strict);
    return { ...planned, virtualTemplates, problems };
  }

  /** Renders the router's files and any of the site's own Nunjucks pages. */
  async build() {
    const planned = await this.plan();
    const { items, collections, globalData, ownPages } = planned.content.site;
    rendering = planned;

    const output = this.writes && new OutputFolder(DIRECTORIES, planned, []);
    const rendered = new Map();
    const write = (url, source, data) => {
      const content = withEntryHeadings(compile(source).render({ ...globalData, collections, ...data }));
      rendered.set(url, content.trim());
      if (output) output.write(fileOfUrl(url), content);
    };
    for (const virtualTemplate of planned.virtualTemplates) {
      const { source, template, rule } = virtualTemplate;
      for (const { url, fill } of jobsOf(virtualTemplate, planned, {})) {
        const data = { ...rule?.data, page: { url } };
        fill(data);
        write(url, source ?? this.read(template.file), data);
      }
    }
    for (const file of ownPages.values()) {
      if (!file.endsWith(".njk")) continue;
      const page = items.find(({ inputPath }) => inputPath === `./${file}`) ?? readItem(this, file);
      write(page.url, page.rawInput, { ...page.data, page });
    }
    const removed = output && output.tidy(planned.problems);

    const pages = Object.fromEntries(
      (output ? Object.entries(this.output()) : [...rendered].sort(([a], [b]) => (a < b ? -1 : 1))).filter(
        ([, content]) => content !== "",
      ),
    );
    return {
      pages,
      removed,
      summary: summarize(planned.plan),
      warnings: describeProblems(planned.problems.warnings),
    };
  }

  async pages() {
    const { pages, warnings } = await this.build();
    assert.equal(warnings, "");
    return pages;
  }

  /** Planning must stop with these texts. Returns the warnings that came with the error. */
  async fails(...expected) {
    const problems = new Problems();
    await assert.rejects(this.plan(problems), (error) => {
      if (!(error instanceof RouterError)) throw error;
      assertHolds(error.message, ...expected, "Fix: ");
      return true;
    });
    return describeProblems(problems.warnings);
  }
}
