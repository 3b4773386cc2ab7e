import type { Config } from "../config/rule.ts";
import type { Site } from "../content/site.ts";
import { lazy } from "../data.ts";
import type { BoundRule } from "../filters/bind.ts";
import type { Problems } from "../problems.ts";
import { browserUrlsOf, firstPageOf, sortOf } from "./archives.ts";
import {
  BROWSER_MODULE,
  BROWSER_SCRIPT,
  checkEntryCount,
  DOCUMENT_STYLES,
  indexUrlOf,
  planCardFiles,
  STYLES,
} from "./browser-files.ts";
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
      const standIn = standInFor(archive);
      if (archive.segments.length === 0) bases.push(standIn ?? archive);
      if (standIn) standIns.push(standIn);
      else for (const page of claims.claimPages(archive)) pages.push(page);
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

  const assets = [
    ...(config.rules.some(({ interactive }) => interactive) ? [BROWSER_MODULE, BROWSER_SCRIPT] : []),
    ...(config.styles === "file" ? [STYLES, DOCUMENT_STYLES] : []),
  ];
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
  return { config, pathPrefix, rules, sitemap, assets, redirects, redirectPages, lost: claims.lost };
}
