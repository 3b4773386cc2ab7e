import type { Config } from "../config/rule.ts";
import type { Site } from "../content/site.ts";
import { lazy } from "../data.ts";
import type { BoundRule } from "../filters/bind.ts";
import type { Problems } from "../problems.ts";
import type { ScriptHashes } from "../scripts.ts";
import { browserUrlsOf, firstPageOf, sortOf } from "./archives.ts";
import { assetsOf, checkEntryCount, indexUrlOf, planCardFiles } from "./browser-files.ts";
import { Claims } from "./clashes.ts";
import { findRepeats } from "./distinct.ts";
import { warnOfEmptyPatterns } from "./empty-patterns.ts";
import { archivesWithinLimits, roomAfter, withinMaxPages } from "./max-pages.ts";
import { findRedirects } from "./redirects.ts";
import { planSitemap } from "./sitemap.ts";
import { standInFinder } from "./stand-ins.ts";
import type { Archive, Page, Plan, Redirect, RulePlan } from "./types.ts";

/** Decides every file that the router writes. */
export function makePlan(
  boundRules: readonly BoundRule[],
  config: Config,
  { ownPages, pathPrefix }: Pick<Site, "ownPages" | "pathPrefix">,
  scriptHashes: () => ScriptHashes,
  problems: Problems,
): Plan {
  const claims = new Claims(ownPages, problems);
  const rules = archivesWithinLimits(boundRules, config, problems).map((candidates, index): RulePlan => {
    const bound = boundRules[index]!;
    warnOfEmptyPatterns(bound, candidates, problems);
    const pages: Page[] = [];
    const standIns: Archive[] = [];
    const bases: Archive[] = [];
    const standInFor = standInFinder(bound, ownPages);
    for (const archive of candidates) {
      let standIn = standInFor(archive);
      const claimed = claims.claimPages(standIn ?? archive);
      for (const page of claimed) pages.push(page);
      // If a stand-in's numbered pages could not be written because a URL was taken, the stand-in becomes the
      // archive's only page.
      if (standIn && claimed.length === 0) standIn = { ...standIn, isOnlyPage: true };
      if (archive.segments.length === 0) bases.push(standIn ?? archive);
      if (standIn) standIns.push(standIn);
    }
    const firstPages = pages.filter(({ number }) => number === 1);
    const archives = firstPages.map(({ archive }) => archive);
    const repeats = lazy(() =>
      findRepeats([...standIns, ...archives].filter((archive) => sortOf(archive) === undefined)),
    );
    const pagesWithOutputs =
      bound.rule.outputs.length > 0 ? [...standIns.map(firstPageOf), ...firstPages] : [];
    const outputs = pagesWithOutputs.flatMap((first) => claims.claimOutputs(first, config.portable));
    const indexedBases = bound.rule.interactive ? bases : [];
    indexedBases.forEach(checkEntryCount);
    const indexes = new Map(indexedBases.map((base) => [base, indexUrlOf(base, config.rules)]));
    const cardFiles = bound.rule.interactive ? planCardFiles(bound, bases, config.rules) : [];
    return { bound, archives, repeats, standIns, bases, pages, outputs, indexes, cardFiles };
  });

  const assets = assetsOf(config, scriptHashes);
  for (const url of [...assets, ...rules.flatMap(browserUrlsOf)]) claims.assertFree(url);

  const sitemap = planSitemap(rules, config, pathPrefix, (url) =>
    claims.claimFile(url, "the router's sitemap"),
  );
  claims.warnOfCaseClashes();
  const generateRedirects = (): Iterable<Redirect> =>
    findRedirects(rules, config.portable, (url) => claims.isFree(url));
  const room = roomAfter(rules, assets, config);
  const redirectPages = config.redirects ? withinMaxPages(generateRedirects(), room, config) : [];
  const redirects = lazy(() => (config.redirects ? redirectPages : [...generateRedirects()]));
  return {
    config,
    pathPrefix,
    rules,
    sitemap,
    assets,
    scriptHashes,
    redirects,
    redirectPages,
    room: room - redirectPages.length,
    lost: claims.lost,
  };
}
