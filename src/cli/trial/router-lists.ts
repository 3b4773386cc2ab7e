// Checks each <router-list> on a rendered page against the index that it names.
import { ATTRIBUTE_PREFIX, mistakesIn } from "../../browser/attributes.ts";
import type { IndexFile } from "../../browser/format.ts";
import { findValue } from "../../browser/state.ts";
import { Urls } from "../../browser/urls.ts";
import { ancestorOf, attributeOf, elementsIn, parseHtml, textsOf, type HtmlElement } from "../../html.ts";
import type { PlannedSite } from "../../plan-site.ts";
import { withoutDotSlash } from "../../paths.ts";
import type { Archive } from "../../plan/types.ts";
import { describeProblems, Problems } from "../../problems.ts";
import { nearestHint, show } from "../../text.ts";
import { BrowserIndexes } from "../../view/browser-index.ts";
import type { RuleView } from "../../view/rule-view.ts";
import type { Flags } from "../command.ts";
import { renderSiteHere } from "../open-site.ts";

const isList = ({ tagName }: HtmlElement): boolean => tagName === "router-list";
const has = (element: HtmlElement, attribute: string): boolean =>
  attributeOf(element, attribute) !== undefined;
const holdsCards = (element: HtmlElement): boolean => has(element, `${ATTRIBUTE_PREFIX}entries`);

/** Renders the site, and returns an error message for each kind of mistake in its lists, or for a failed build. */
export async function mistakesInLists(flags: Flags): Promise<string[] | string> {
  const rendered = await renderSiteHere(flags, (html) => html.includes("<router-list"));
  if (typeof rendered === "string") return rendered;
  const { planned, pages } = rendered;
  const problems = new Problems();
  for (const { page, html } of pages) {
    if (String(page.url).startsWith("/router-data/")) continue;
    const view = planned.views.find((candidate) => candidate.archiveOf(page));
    const isOwnPage = !view || planned.content.site.ownPages.has(String(page.url));
    const source = isOwnPage
      ? withoutDotSlash(page.inputPath!)
      : `the template ${show(view.rule.template ?? view.rule.layout)}`;
    await checkRouterLists(html, `${page.url}, with ${source}`, isOwnPage, planned, problems);
  }
  return problems.errors.map((error) => describeProblems([error]));
}

/** Reports the mistakes in the lists of one page. `place` names the page and its template. */
async function checkRouterLists(
  html: string,
  place: string,
  isOwnPage: boolean,
  planned: PlannedSite,
  problems: Problems,
): Promise<void> {
  const report = (cause: string, found: string, fix: string): void =>
    problems.error(cause, `${place}: ${found}`, fix);
  const elements = elementsIn(await parseHtml(html));
  const lists = elements.filter(isList);
  const loadsElement = elements.some(
    (element) =>
      element.tagName === "script" &&
      attributeOf(element, "type") === "module" &&
      /\/router-data\/element-/.test(attributeOf(element, "src") ?? ""),
  );
  // An inline script of the site's own may import the element.
  const mayImportIt = elements.some(
    (element) => element.tagName === "script" && /\/router-data\/element-/.test(textsOf(element).join("")),
  );
  if (lists.length > 0 && !loadsElement && !mayImportIt)
    report(
      "A page has a <router-list>, but does not load its script.",
      "no such <script>",
      'Add <script type="module" src="{{ router.interactive.element | routerHref }}"></script>.',
    );
  const inLists = new Set(lists.flatMap((list) => [list, ...elementsIn(list)]));
  for (const element of elements.filter((candidate) => !inLists.has(candidate)))
    for (const { name } of element.attrs)
      if (/^data-router-(text|pick|clear|when|each|more|next|previous)$/.test(name))
        report(
          "An attribute of <router-list> is outside that element, where it does nothing.",
          `<${element.tagName} ${name}>`,
          "Move it inside, or make the <router-list> enclose more of the page.",
        );
  for (const list of lists) {
    const named = viewOf(list, planned);
    if (!named) {
      report(
        "A <router-list> names no index.",
        `index is ${show(attributeOf(list, "index") ?? "")}`,
        'Write index="{{ router.interactive.index }}", and give the rule interactive: true. On a page of your own, `router` must come from routerArchive, which gives nothing for a combination that has no page.',
      );
      continue;
    }
    const file = new BrowserIndexes(named.view).of(named.base);
    const url = withoutPrefix(attributeOf(list, "url") ?? "", planned);
    const urls = new Urls(file);
    if (!urls.read(url) && !urls.read(attributeOf(list, "url")!))
      report(
        "A <router-list> has a URL that is not in its index.",
        `url is ${show(url)}`,
        'Write url="{{ router.url }}".',
      );

    const inside = elementsIn(list).filter((element) => (ancestorOf(element, isList) ?? list) === list);
    if (!inside.some(holdsCards))
      report(
        "A <router-list> has no place for its cards.",
        "no data-router-entries",
        "Put that attribute on the element that holds the cards.",
      );
    const { rule } = named.view;
    const printsCards = inside.some((element) => holdsCards(element) && elementsIn(element).length > 0);
    if (isOwnPage && printsCards && rule.template === undefined && rule.card === undefined)
      report(
        "A <router-list> would swap its cards for the built-in ones at the first click.",
        `the rule ${show(rule.name)} has no template`,
        "Move the <router-list> into an include, and use that on this page and in the rule's template.",
      );
    for (const element of inside) {
      for (const { name, value } of element.attrs) {
        if (name === "data-router-empty" || (name === "name" && !isFilterControl(element))) continue;
        for (const [, word, allowed] of mistakesIn(name, value, file))
          report(
            "A <router-list> has a word that means nothing to it.",
            `${show(word)}${nearestHint(word, allowed)} in <${element.tagName} ${name}="${value}">`,
            `Use one of ${allowed.join(", ")}.`,
          );
      }
      if (
        has(element, `${ATTRIBUTE_PREFIX}each`) &&
        !element.childNodes.some(({ nodeName }) => nodeName === "template")
      )
        report(
          "A <router-list> has no row to repeat.",
          `<${element.tagName} data-router-each>`,
          "Put a <template> with one row directly inside that element.",
        );
      const href = element.tagName === "a" ? attributeOf(element, "href") : undefined;
      if (href && !/^([/#]|[a-z]+:)/i.test(href) && ancestorOf(element, holdsCards))
        report(
          "A card has a relative link, which leads somewhere else after each click on a filter.",
          `<a href="${href}">`,
          'Start it with "/", as entry.url does.',
        );
      for (const [order, allowed] of unknownOrdersOf(element, file))
        report(
          "A <router-list> names an order that its rule lacks.",
          `${show(order)}${nearestHint(order, allowed)}`,
          `Use one of ${allowed.join(", ")}.`,
        );
    }
  }
}

function withoutPrefix(url: string, { plan: { pathPrefix } }: PlannedSite): string {
  return url.startsWith(pathPrefix) ? url.slice(pathPrefix.replace(/\/$/, "").length) : url;
}

/** The rule and the base whose index a list names. */
function viewOf(list: HtmlElement, { views }: PlannedSite): { view: RuleView; base: Archive } | undefined {
  const written = attributeOf(list, "index") ?? "";
  for (const view of views)
    for (const [base, url] of view.rulePlan.indexes) if (written.endsWith(url)) return { view, base };
  return undefined;
}

/** Whether an element looks meant to filter. A control in a card or in a form that posts is the site's own. */
function isFilterControl(element: HtmlElement): boolean {
  const { tagName } = element;
  const isChoice =
    tagName === "select" || /^(checkbox|radio|search)$/.test(attributeOf(element, "type") ?? "");
  const isSearchOrBound = tagName === "input" && /^q$|\.|[-_](from|to)$/.test(attributeOf(element, "name")!);
  const isSitesOwn = (parent: HtmlElement): boolean =>
    holdsCards(parent) || attributeOf(parent, "method")?.toLowerCase() === "post";
  return (isChoice || isSearchOrBound) && !ancestorOf(element, isSitesOwn);
}

/** A filter's value may just have no entries today, but the orders are all in the config, so an unknown one is a slip. */
function unknownOrdersOf(
  element: HtmlElement,
  { parameters }: IndexFile,
): [order: string, allowed: readonly string[]][] {
  const sort = parameters.find(({ orders }) => orders);
  if (!sort) return [];
  const [picked, steps = ""] = attributeOf(element, `${ATTRIBUTE_PREFIX}pick`)?.split("=") ?? [];
  const control =
    element.tagName === "option" ? ancestorOf(element, ({ tagName }) => tagName === "select") : element;
  const written = [
    ...(picked === sort.name ? steps.split("|") : []),
    ...(control && attributeOf(control, "name") === sort.name ? [attributeOf(element, "value") ?? ""] : []),
  ];
  return written
    .filter((order) => order && findValue(sort, order) === undefined)
    .map((order) => [order, sort.values]);
}
