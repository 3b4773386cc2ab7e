import type { Rule } from "../../config/rule.ts";
import { decode } from "../../browser/state.ts";
import { PAGE_NUMBER } from "../../config/schema.ts";
import type { Row } from "../../filters/bind.ts";
import { trimSlashes, urlOfFile, withSuffix } from "../../pattern/url.ts";
import type { PlannedSite } from "../../plan-site.ts";
import { browserUrlsOf, pageCount, patternText, rowsOfOutput, rowsOfPage } from "../../plan/archives.ts";
import type { Archive, RulePlan } from "../../plan/types.ts";
import { count, nearestHint, withCommas } from "../../text.ts";
import { paint } from "../terminal.ts";
import type { Explanation } from "./explanation.ts";
import { applyChoices, describeSteps, diagnosePath } from "./filter-trace.ts";
import { explainFragment } from "./fragment.ts";

export function explainUrl(given: string, planned: PlannedSite): Explanation {
  const { plan, content } = planned;
  const url = toSiteUrl(given, plan.pathPrefix);
  const urls = spellingsOf(url);
  const among = <Item extends { url: string }>(
    itemsOf: (rule: RulePlan) => readonly Item[],
  ): Item | undefined => plan.rules.flatMap(itemsOf).find((item) => urls.includes(item.url));
  const page = among(({ pages }) => pages);
  const [, fragment] = /#(.*=.*)/s.exec(given) ?? [];
  const view = planned.views.find(({ rulePlan }) => rulePlan.bound === page?.archive.bound);
  if (fragment && view?.rule.interactive) return explainFragment(fragment, page!.archive, view);
  if (page) {
    const last = pageCount(page.archive);
    const ignored = fragment ? " Its rule is not interactive, so the fragment changes nothing." : "";
    const verdict = `${page.url} is ${last > 1 ? `page ${page.number} of ${withCommas(last)}` : "a page"}.${ignored}`;
    return describeFound(verdict, page.archive, rowsOfPage(page), planned);
  }
  const output = among(({ outputs }) => outputs);
  if (output) {
    const verdict = `${output.url} is an output of ${output.first.url}.`;
    return describeFound(verdict, output.first.archive, rowsOfOutput(output), planned);
  }
  if ([...plan.assets, ...plan.rules.flatMap(browserUrlsOf)].some((own) => urls.includes(own)))
    return { found: true, text: `${given} is one of the router's own files for the browser.` };
  const sitemap = plan.sitemap.find((file) => urls.includes(file.url));
  if (sitemap) return { found: true, text: `${sitemap.url} is the router's sitemap.` };

  const redirect = plan.redirects().find(({ from }) => urls.includes(from));
  if (redirect) {
    const next = plan.config.redirects
      ? "Its page redirects there."
      : "It has no page: set redirects: true, or give your host the list from routerRedirects.";
    return {
      found: plan.config.redirects,
      text: `${redirect.from} spells a value by an alias. The page is ${redirect.archive.url}\n${next}`,
    };
  }

  const owner = urls.map((own) => content.site.ownPages.get(own)).find(Boolean);
  const standIn = among(({ standIns }) => standIns);
  if (standIn) {
    const verdict = `${standIn.url} is the site's own page ${owner}, which stands in for this archive.${fragment ? " It has no script, so the fragment changes nothing." : ""}`;
    return describeFound(verdict, standIn, standIn.rows, planned);
  }
  const why = owner ? `The site's own page ${owner} has this URL.` : whyMissing(url, planned);
  return { found: false, text: `${url} is no router page.\n${why}` };
}

/** Takes a full address or a path, with or without percent-encoding, the path prefix, ".html" and the last slash. */
function toSiteUrl(given: string, pathPrefix: string): string {
  const path = decode(given.replace(/^https?:\/\/[^/]+/, "").replace(/[?#].*/, ""));
  const url = `${urlOfFile(trimSlashes(path.normalize())).replace(/\.html$/, "")}/`.replace(/\/+$/, "/");
  const prefix = `/${trimSlashes(pathPrefix)}/`;
  return url.startsWith(prefix) ? url.slice(prefix.length - 1) : url;
}

/** The URLs that a path with a closing slash may stand for. */
function spellingsOf(path: string): string[] {
  return [path, path.slice(0, -1), withSuffix(path, ".html")];
}

function withoutNumber(path: string, { numbering }: Rule): string {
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
    ? ['Another combination wanted this URL too: see "eleventy-router check".']
    : [];
  const entries = rows.map(({ entry }) => `  ${entry.file}`);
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
    const folder = withoutNumber(url, bound.rule);
    return archives.filter((archive) => archive.folder === folder);
  });
  if (numbered)
    return `${numbered.url} has ${count(pageCount(numbered), "page")}, and the first has no number in its URL.`;
  const paths = [...new Set([url, ...views.map(({ rule }) => withoutNumber(url, rule))])];
  const lost = paths
    .flatMap(spellingsOf)
    .map((path) => plan.lost.get(path))
    .find(Boolean);
  if (lost) return `It lost a clash: ${lost}.`;

  // Patterns can read one path in several ways, and the reading that gets furthest is the likely one.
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
