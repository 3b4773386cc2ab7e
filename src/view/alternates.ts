import { isSameLanguage, localeOf } from "../locales.ts";
import { absoluteUrl } from "../pattern/url.ts";
import { isIndexable } from "../plan/archives.ts";
import type { Page } from "../plan/types.ts";
import type { RuleView } from "./rule-view.ts";

/**
 * Returns a page's `hreflang` links. Search engines accept only full addresses of indexable pages. Only first
 * pages get links, because page 2 in one language does not match page 2 in another.
 */
export function alternatesOf(view: RuleView, page: Page): { lang: string; href: string }[] {
  const { config, pathPrefix } = view.sitePlan;
  const { siteUrl } = config;
  if (!siteUrl || page.number > 1 || !isIndexable(page.archive, view.rulePlan)) return [];
  const links = view
    .routerOf(page)
    .translations.filter(({ url }) => isIndexable(view.archiveOf({ url })!, view.rulePlan))
    .map(({ locale, url }) => ({ lang: localeOf(locale), href: absoluteUrl(url, siteUrl, pathPrefix) }));
  const main =
    links.find(({ lang }) => isSameLanguage(lang, view.rule.languages?.omit ?? config.locale)) ?? links[0];
  return links.length < 2 ? [] : [...links, { lang: "x-default", href: main!.href }];
}
