import type { Rule } from "../../config/rule.ts";
import { decode } from "../../browser/state.ts";
import { PAGE_NUMBER } from "../../config/schema.ts";
import type { Row } from "../../filters/bind.ts";
import { trimSlashes, urlOfFile, withSuffix } from "../../pattern/url.ts";
import type { PlannedSite } from "../../plan-site.ts";
import {
  browserUrlsOf,
  firstPageOf,
  listedRows,
  pageCount,
  patternText,
  rowsOfOutput,
  rowsOfPage,
} from "../../plan/archives.ts";
import type { Archive, RulePlan } from "../../plan/types.ts";
import { count, nearestHint, withCommas } from "../../text.ts";
import { paint } from "../../paint.ts";
import { describeEntry } from "./entry.ts";
import type { Explanation } from "./explanation.ts";
import { applyChoices, describeSteps, diagnosePath } from "./filter-trace.ts";
import { explainFragment } from "./fragment.ts";

export function explainUrl(given: string, planned: PlannedSite): Explanation {
  const { plan, content } = planned;
  const url = toSiteUrl(given, plan.pathPrefix);
  const folder = url.replace(/(\.html|\/)?$/, "/");
  const urls = urlVariants(folder);
  const findByUrl = <Item extends { url: string }>(
    itemsOf: (rule: RulePlan) => readonly Item[],
  ): Item | undefined => plan.rules.flatMap(itemsOf).find((item) => urls.includes(item.url));
  const page = findByUrl(({ pages }) => pages);
  const [, fragment] = /#(.*=.*)/s.exec(given) ?? [];
  const standIn = findByUrl(({ standIns }) => standIns);
  const archive = page?.archive ?? standIn;
  const view = planned.views.find(({ rulePlan }) => rulePlan.bound === archive?.bound);
  const inBrowser = view?.rule.interactive && explainFragment(given, archive!, view, content);
  if (inBrowser) return inBrowser;
  const why = view?.rule.interactive ? "It has no such parameter" : "Its rule is not interactive";
  const fragmentNote = fragment ? ` ${why}, so the fragment changes nothing.` : "";
  if (page) {
    const lastPage = pageCount(page.archive);
    const position = lastPage > 1 ? `page ${page.number} of ${withCommas(lastPage)}` : "a page";
    const endingNote = url.endsWith(".html") && url !== page.url ? ` No file is written at ${url}.` : "";
    const verdict = `${page.url} is ${position}.${endingNote}${fragmentNote}`;
    return describeFound(verdict, page.archive, rowsOfPage(page), planned);
  }
  const output = findByUrl(({ outputs }) => outputs);
  if (output) {
    const verdict = `${output.url} is an output of ${output.first.url}.`;
    return describeFound(verdict, output.first.archive, rowsOfOutput(output), planned);
  }
  if ([...plan.assets, ...plan.rules.flatMap(browserUrlsOf)].some((fileUrl) => urls.includes(fileUrl)))
    return { found: true, text: `${given} is one of the router's own files for the browser.` };
  const sitemap = plan.sitemap.find((file) => urls.includes(file.url));
  if (sitemap) return { found: true, text: `${sitemap.url} is the router's sitemap.` };

  const redirect = plan.redirects().find(({ from }) => urls.includes(from));
  if (redirect) {
    const redirectNote = plan.config.redirects
      ? "Its page redirects there."
      : "It has no page: set redirects: true, or give your host the list from routerRedirects.";
    return {
      found: plan.config.redirects,
      text: `${redirect.from} uses an old name (an alias) of a value. The page is ${redirect.archive.url}\n${redirectNote}`,
    };
  }

  const owner = urls.map((variant) => content.site.ownPages.get(variant)).find(Boolean);
  if (standIn) {
    const verdict = `${standIn.url} is the site's own page ${owner}, which stands in for this archive.${fragmentNote}`;
    const rows = standIn.isOnlyPage ? listedRows(standIn) : rowsOfPage(firstPageOf(standIn));
    return describeFound(verdict, standIn, rows, planned);
  }
  const reason = owner ? `The site's own page ${owner} has this URL.` : whyMissing(folder, planned);
  return { found: false, text: `${url} is no router page.\n${reason}` };
}

/**
 * Normalizes a full URL or a path to a site path that ends in a slash or in ".html". It decodes percent-encoding and
 * removes the path prefix, the query and the fragment: `https://example.com/blog/index.html` gives `/blog/`.
 */
function toSiteUrl(given: string, pathPrefix: string): string {
  const path = decode(given.replace(/^https?:\/\/[^/]+/, "").replace(/[?#].*/, ""));
  const url = urlOfFile(trimSlashes(path.normalize())).replace(/(?<!\.html|\/)$/, "/");
  const prefix = `/${trimSlashes(pathPrefix)}/`;
  return url.startsWith(prefix) ? url.slice(prefix.length - 1) : url;
}

/**
 * Returns the URLs that a folder may stand for: `/blog/` gives `/blog/`, `/blog` and `/blog.html`.
 */
function urlVariants(path: string): string[] {
  return [path, path.slice(0, -1), withSuffix(path, ".html")];
}

/** Removes the page number from a path: `/blog/page/2/` gives `/blog/`. */
function withoutPageNumber(path: string, { numbering }: Rule): string {
  const parts = numbering.split(PAGE_NUMBER).map((part) => part.replace(/[^\w/]/g, "\\$&"));
  return path.replace(new RegExp(`(?<=/)${parts.join("\\d+")}/$`), "");
}

function describeFound(
  verdict: string,
  archive: Archive,
  rows: readonly Row[],
  { plan }: PlannedSite,
): Explanation {
  const { bound, segments, choices, url } = archive;
  const clash = plan.lost.has(url)
    ? ['Another combination wanted this URL too: see "npx eleventy-plugin-router check".']
    : [];
  const entries = rows.map(({ entry }) => `  ${describeEntry(entry)}`);
  const blocks = [
    [verdict, `Rule "${bound.rule.name}", pattern ${patternText(bound.rule, segments)}`, ...clash].join("\n"),
    describeSteps(bound, applyChoices(bound, choices)),
    [paint("bold", `${count(rows.length, "entry", "entries")} here:`), ...entries].join("\n"),
  ];
  return { found: true, text: blocks.join("\n\n") };
}

function whyMissing(url: string, planned: PlannedSite): string {
  const { plan, views } = planned;
  const [numbered] = plan.rules.flatMap(({ bound, archives }) => {
    const folder = withoutPageNumber(url, bound.rule);
    return archives.filter((archive) => archive.folder === folder);
  });
  if (numbered)
    return `${numbered.url} has ${count(pageCount(numbered), "page")}, and the first has no number in its URL.`;
  const paths = [...new Set([url, ...views.map(({ rule }) => withoutPageNumber(url, rule))])];
  const lost = paths
    .flatMap(urlVariants)
    .map((path) => plan.lost.get(path))
    .find(Boolean);
  if (lost) return `Its archive lost a URL clash with another page: ${lost}.`;

  // A path can match the patterns in several ways. The match that came closest to a page is most likely the
  // one that was meant.
  const [likeliest] = views
    .flatMap((view) => paths.flatMap((path) => diagnosePath(view, trimSlashes(path))))
    .sort((a, b) => b.progress - a.progress);
  if (likeliest) return likeliest.text;
  const patterns = views.map(
    ({ rule }) =>
      `  ${patternText(rule, [])} then any of ${rule.segments.map(({ source }) => source).join("  ") || "nothing"}`,
  );
  const known = plan.rules.flatMap(({ archives }) => archives.map((archive) => archive.url));
  return [`No pattern matches it${nearestHint(url, known)}. The rules have:`, ...patterns].join("\n");
}
