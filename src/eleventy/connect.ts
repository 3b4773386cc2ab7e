import type { Config } from "../config/rule.ts";
import { fault, type Problems } from "../problems.ts";
import type { LocatedPage } from "../view/rule-view.ts";
import type { EleventyConfig } from "./api.ts";
import { addDateParsing } from "./date-parsing.ts";
import { inspectorOf } from "./inspection.ts";
import { Lifecycle } from "./build/lifecycle.ts";
import { rememberLinks } from "./templates/link-transforms.ts";
import { Serving } from "./serve/serving.ts";
import { parseShard } from "./build/shard.ts";
import { emptyOwnPages } from "./render/trial.ts";
import { findPagefind } from "./search/pagefind.ts";
import { eleventyConfigFile, SiteReader } from "./site-reader.ts";
import { cardRenderer } from "./templates/render-card.ts";
import { addTemplateHelpers } from "./templates/helpers.ts";
import { addPageTemplate } from "./templates/paginate.ts";
import { addFileRenderer } from "./templates/render-file.ts";
import { addPageTransform } from "./templates/transform.ts";
import { VirtualFiles } from "./templates/virtual-files.ts";
import { findVirtualTemplates } from "./templates/virtual-templates.ts";
import { isWatching, WatchBackstop } from "./watch/backstop.ts";
import { IncrementalBuilds } from "./watch/incremental.ts";

/** Registers everything that the router needs with Eleventy. */
export async function connect(
  eleventy: EleventyConfig,
  config: Config,
  configProblems: Problems,
  configFiles: string[],
): Promise<void> {
  checkHost(eleventy, config);
  const pagefindUrl = findPagefind(config);
  const virtualTemplates = findVirtualTemplates(config, eleventy, configProblems);
  const cards = new Map(virtualTemplates.flatMap(({ rule, card }) => (card ? [[rule!, card]] : [])));
  const hasTermFiles = Object.values(config.groups).some((terms) => typeof terms === "string");
  const mayNeedBuiltInCards = config.rules.some(({ interactive, template }) => interactive && template);
  const fileRenderer =
    cards.size > 0 || hasTermFiles || mayNeedBuiltInCards ? await addFileRenderer(eleventy) : undefined;
  const shard = parseShard(process.env.ROUTER_SHARD);
  const virtualFiles = new VirtualFiles(eleventy);
  const siteReader: SiteReader = new SiteReader(eleventy, virtualFiles, (api) =>
    lifecycle.current.rendering.watchPages(api),
  );
  const incremental = new IncrementalBuilds();
  const serving = process.env.ELEVENTY_RUN_MODE === "serve" ? new Serving(eleventy, config) : undefined;
  const pagesToComplete = new Map<string, LocatedPage>();
  const host = { eleventy, config, configProblems, virtualTemplates, shard, pagefindUrl, fileRenderer };
  const lifecycle: Lifecycle = new Lifecycle({ ...host, siteReader, incremental, serving, pagesToComplete });
  const backstop = isWatching() ? new WatchBackstop(eleventy, configFiles) : undefined;
  eleventy.on("eleventy.beforeWatch", (files) => incremental.noteChanges(files));

  for (const virtualTemplate of virtualTemplates) {
    addPageTemplate(virtualTemplate, eleventy, virtualFiles, (data, inputPath) => {
      const build = lifecycle.current;
      const isFirst = !build.planned;
      const jobs = build.jobsFor(virtualTemplate, data, inputPath);
      if (isFirst)
        backstop?.follow(
          [...siteReader.pages.keys(), ...(build.planned?.termFiles.byData.values() ?? [])],
          eleventyConfigFile(data),
        );
      return jobs;
    });
  }

  addTemplateHelpers(eleventy, {
    plannedNow: () => lifecycle.planned,
    noteRead: (what, url) => incremental.noteRead(what, url),
    renderCard:
      fileRenderer && cardRenderer(cards, fileRenderer, (collections) => incremental.watching(collections)),
  });

  addPageTransform(eleventy, {
    virtualFiles,
    pagesToComplete,
    fileRenderer,
    onBlank: (page) => lifecycle.current.noteBlank(page),
  });

  // The link cache is reset with each content map, because an input path may now have another URL.
  eleventy.on("eleventy.contentMap", () =>
    rememberLinks(eleventy, ({ inputPath }) => virtualFiles.has(inputPath)),
  );

  eleventy.addLinter("eleventy-plugin-router", function () {
    lifecycle.current.rendering.noteRendered(virtualFiles.has(this.page.inputPath));
  });

  for (const terms of Object.values(config.groups))
    if (typeof terms === "string") eleventy.addWatchTarget(terms);

  if (inspectorOf(eleventy)?.onTrial) emptyOwnPages(eleventy, virtualFiles);
  addDateParsing(eleventy, config.locale);
}

function checkHost(eleventy: EleventyConfig, config: Config): void {
  if (eleventy.getFilter("routerUrl")) {
    throw fault(
      "The router plugin was added twice.",
      config.path.source,
      "Add it once, with all rules in one config.",
    );
  }
  if (eleventy.dynamicPermalinks === false) {
    throw fault(
      "The router's pages need dynamic permalinks, and the site has turned them off.",
      "setDynamicPermalinks(false) in the Eleventy config",
      'Replace it with addGlobalData("dynamicPermalink", false), which turns them off for your own pages only.',
    );
  }
}
