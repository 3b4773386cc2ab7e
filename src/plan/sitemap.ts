import type { Config } from "../config/rule.ts";
import { isoDay } from "../content/dates/day.ts";
import { absoluteUrl, trimSlashes } from "../pattern/url.ts";
import { escapeMarkup } from "../text.ts";
import { isIndexable, lastModified } from "./archives.ts";
import type { Page, RulePlan, SitemapFile } from "./types.ts";

/** The most URLs that the sitemap protocol allows in one file. */
const MAX_URLS = 50_000;

/**
 * Plans one sitemap file, or a sitemap index and its parts if there are too many URLs. `claim` takes a URL
 * for a file, and returns false if the URL is not free.
 */
export function planSitemap(
  rules: readonly RulePlan[],
  { sitemap }: Config,
  pathPrefix: string,
  claim: (url: string) => boolean,
): SitemapFile[] {
  if (!sitemap) return [];
  const { base, path } = sitemap;
  const indexable = rules.flatMap((rule) => rule.pages.filter(({ archive }) => isIndexable(archive, rule)));
  const url = `/${trimSlashes(path)}`;
  if (!claim(url)) return [];
  const loc = (target: string): string => `<loc>${escapeMarkup(absoluteUrl(target, base, pathPrefix))}</loc>`;
  const urlElement = ({ url: pageUrl, archive }: Page): string => {
    const newest = lastModified(archive);
    return `<url>${loc(pageUrl)}${newest ? `<lastmod>${isoDay(newest)}</lastmod>` : ""}</url>`;
  };
  const urlset = (listed: readonly Page[]): string => xmlDocument("urlset", listed.map(urlElement));

  if (indexable.length <= MAX_URLS) return [{ url, render: () => urlset(indexable) }];

  const parts = Array.from({ length: Math.ceil(indexable.length / MAX_URLS) }, (_, index) => ({
    url: url.replace(/\.\w+$/, `-${index + 1}$&`),
    render: () => urlset(indexable.slice(index * MAX_URLS, (index + 1) * MAX_URLS)),
  })).filter((part) => claim(part.url));
  const lines = parts.map((part) => `<sitemap>${loc(part.url)}</sitemap>`);
  return [{ url, render: () => xmlDocument("sitemapindex", lines) }, ...parts];
}

function xmlDocument(root: string, lines: readonly string[]): string {
  const open = `<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">`;
  return ['<?xml version="1.0" encoding="UTF-8"?>', open, ...lines, `</${root}>`, ""].join("\n");
}
