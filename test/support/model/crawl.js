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
 * The site's own pages for archives are reached from its menu, and print their facets and pager.
 */
export function crawl(planned, view) {
  const { pages, standIns } = view.rulePlan;
  const byUrl = new Map(pages.map((page) => [page.url, page]));
  const offered = standIns.flatMap((archive) => Object.values(view.facets.facetsOf(archive)).flat());
  const secondPages = standIns.map((archive) => ({ url: view.routerOfArchive(archive).pagination.next }));
  const base = pages.find(({ archive }) => archive.segments.length === 0 && !archive.isStandIn);
  const reached = new Set(
    [base, ...offered, ...secondPages].filter((start) => byUrl.has(start?.url)).map(({ url }) => url),
  );
  // With no base page and no facet, the site must link to one page itself, which routerUrl gives it.
  const written = pages.filter(({ archive }) => !archive.isStandIn);
  if (written.length > 0 && !written.some(({ url }) => reached.has(url)))
    reached.add(view.links.find(selectionOf(written.at(-1).archive)).url);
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
