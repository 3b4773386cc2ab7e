import nunjucks from "nunjucks";
import { builtInTemplate } from "../../../dist/built-in/template.js";
import { selectionOf } from "../../../dist/view/links.js";
import { templateEngine } from "../in-process.js";
import { hrefs } from "../site.js";

let current;
const template = nunjucks.compile(
  builtInTemplate("fragment"),
  templateEngine(() => current),
);

export function printPage(planned, view, page) {
  current = planned;
  const router = view.routerOf(page);
  return template.render({ router, title: router.title });
}

/**
 * The URLs that a visitor reaches from a rule's first base page, along the links that the built-in template prints.
 * The site's own pages for archives are reached from its menu, and print their facets.
 */
export function crawl(planned, view) {
  const { pages, standIns } = view.rulePlan;
  const byUrl = new Map(pages.map((page) => [page.url, page]));
  const offered = standIns.flatMap((archive) => Object.values(view.facets.facetsOf(archive)).flat());
  const base = pages.find(({ archive }) => archive.segments.length === 0);
  const reached = new Set([base, ...offered].filter((start) => byUrl.has(start?.url)).map(({ url }) => url));
  // With no base page and no facet, the site must link to one page itself, which routerUrl gives it.
  if (reached.size === 0 && pages.length > 0)
    reached.add(view.links.find(selectionOf(pages.at(-1).archive)).url);
  for (const url of reached) {
    if (!byUrl.has(url)) continue;
    const html = printPage(planned, view, byUrl.get(url)).replace(
      /<ol class="router-entries[^]*?<\/ol>/g,
      "",
    );
    for (const href of hrefs(html)) reached.add(href.split("#")[0] || url);
  }
  return reached;
}
