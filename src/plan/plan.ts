import type { Config } from "../config/resolve.ts";
import type { Site } from "../content/site.ts";
import type { BoundRule } from "../filters/bind.ts";
import type { Problems } from "../problems.ts";
import { Claims } from "./clashes.ts";
import { warnOfEmptyPatterns } from "./empty-patterns.ts";
import { archivesWithinLimits } from "./max-pages.ts";
import { planSitemap } from "./sitemap.ts";
import type { Archive, Page, Plan, RulePlan } from "./types.ts";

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
    for (const archive of candidates) {
      const standIn = claims.standInFor(archive);
      if (archive.segments.length === 0) bases.push(standIn ?? archive);
      if (standIn) standIns.push(standIn);
      else for (const page of claims.pagesOf(archive)) pages.push(page);
    }
    const firstPages = pages.filter(({ number }) => number === 1);
    return {
      bound,
      archives: firstPages.map(({ archive }) => archive),
      standIns,
      bases,
      pages,
      outputs:
        bound.rule.outputs.length > 0
          ? firstPages.flatMap((first) => claims.outputsOf(first, config.portable))
          : [],
    };
  });

  const claimSitemap = (url: string): boolean => claims.file(url, "the router's sitemap");
  const sitemap = config.sitemap
    ? planSitemap(
        rules.flatMap(({ pages }) => pages),
        config.sitemap,
        pathPrefix,
        claimSitemap,
      )
    : [];
  claims.warnOfCaseTwins();
  return { config, pathPrefix, rules, sitemap, lost: claims.lost };
}
