// Checks each <router-list> on a rendered page against the index that it names.
import { ATTRIBUTE_PREFIX, mistakesIn } from "../../browser/attributes.ts";
import { Engine } from "../../browser/engine.ts";
import type { IndexFile } from "../../browser/format.ts";
import { findValue } from "../../browser/state.ts";
import type { Rule } from "../../config/rule.ts";
import { lazy } from "../../data.ts";
import { cardsIn } from "../../eleventy/templates/card-file.ts";
import { ancestorOf, attributeOf, elementsIn, parseHtml, textsOf, type HtmlElement } from "../../html.ts";
import type { PlannedSite } from "../../plan-site.ts";
import { withoutDotSlash } from "../../paths.ts";
import { describeProblems, Problems } from "../../problems.ts";
import { nearestHint, show } from "../../text.ts";
import { BrowserIndexes } from "../../view/browser-index.ts";
import type { Flags } from "../command.ts";
import { renderSiteHere, type RenderedSite } from "../open-site.ts";

/** Reports one mistake on the page that is being checked. */
type Report = (cause: string, found: string, fix: string) => void;

/** An index that a list can name by its URL. */
interface NamedIndex {
  readonly url: string;
  readonly rule: Rule;
  readonly engine: () => Engine;
}

const ELEMENT_SCRIPT = /\/router-data\/element-/;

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
  const indexes = indexesOf(planned);
  for (const { page, html } of pages) {
    if (String(page.url).startsWith("/router-data/")) continue;
    const view = planned.views.find((candidate) => candidate.archiveOf(page));
    const isOwnPage = !view || planned.content.site.ownPages.has(String(page.url));
    const source = isOwnPage
      ? withoutDotSlash(page.inputPath!)
      : `the template ${show(view.rule.template ?? view.rule.layout)}`;
    const report: Report = (cause, found, fix) =>
      problems.error(cause, `${page.url}, with ${source}: ${found}`, fix);
    const elements = elementsIn(await parseHtml(html));
    checkAroundLists(elements, report);
    checkPrefixes(elements, rendered, report);
    for (const list of elements.filter(isList)) {
      const written = attributeOf(list, "index") ?? "";
      const index = indexes.find(({ url }) => written.endsWith(url));
      if (index) checkList(list, index, isOwnPage, planned, report);
      else
        report(
          "A <router-list> names no index.",
          `index is ${show(written)}`,
          'Write index="{{ router.interactive.index }}", and give the rule interactive: true. On a page of your own, `router` must come from routerArchive, which gives nothing for a combination that has no page.',
        );
    }
  }
  return problems.errors.map((error) => describeProblems([error]));
}

/** Lists the indexes of all rules. Each is made once, when the first list names it. */
function indexesOf({ views }: PlannedSite): NamedIndex[] {
  return views.flatMap((view) => {
    const indexes = new BrowserIndexes(view);
    return [...view.rulePlan.indexes].map(([base, url]) => ({
      url,
      rule: view.rule,
      engine: lazy(() => new Engine(indexes.of(base))),
    }));
  });
}

/** Reports a missing script, and attributes that stand outside every list. */
function checkAroundLists(elements: readonly HtmlElement[], report: Report): void {
  const lists = elements.filter(isList);
  // Whether a <script> loads the code of <router-list>: either as a module's `src`, or by naming the file in inline
  // code, as an `import` does.
  const loadsElement = (script: HtmlElement): boolean =>
    (attributeOf(script, "type") === "module" && ELEMENT_SCRIPT.test(attributeOf(script, "src") ?? "")) ||
    ELEMENT_SCRIPT.test(textsOf(script).join(""));
  if (lists.length > 0 && !elements.some((element) => element.tagName === "script" && loadsElement(element)))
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
}

/** Reports the element's script, and the first card link to a page of the site, if they lack the `pathPrefix`. */
function checkPrefixes(
  elements: readonly HtmlElement[],
  { planned, toHref }: RenderedSite,
  report: Report,
): void {
  const lacksPrefix = (url: string): boolean =>
    !url.startsWith(planned.plan.pathPrefix) && toHref(url) !== url;
  const script = elements
    .map((element) => attributeOf(element, "src") ?? "")
    .find((url) => url.startsWith("/router-data/") && lacksPrefix(url));
  if (script)
    report(
      "The script of a <router-list> lacks the site's pathPrefix, so the browser will not find it.",
      script,
      'Write src="{{ router.interactive.element | routerHref }}".',
    );
  const cardLink = elements
    .filter((element) => ancestorOf(element, holdsCards))
    .map((element) => attributeOf(element, "href") ?? "")
    .find((url) => planned.content.site.ownPages.has(url) && lacksPrefix(url));
  if (cardLink)
    report(
      "A card's link lacks the site's pathPrefix, so it leads to no page.",
      cardLink,
      'Write href="{{ entry.url | routerHref }}".',
    );
}

function checkList(
  list: HtmlElement,
  { rule, engine }: NamedIndex,
  isOwnPage: boolean,
  planned: PlannedSite,
  report: Report,
): void {
  const { file, urls } = engine();
  const written = attributeOf(list, "url") ?? "";
  const url = withoutPrefix(written, planned);
  const state = urls.read(url) ?? urls.read(written);
  if (!state)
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
  const printsCards = inside.some((element) => holdsCards(element) && cardsIn(element, false).length > 0);
  // A list with no `url` claims no state, so it may be printed empty on purpose, for the browser to fill.
  if (written && state && inside.some(holdsCards) && !printsCards && engine().answer(state).answer.total > 0)
    report(
      "A <router-list> prints none of its entries, so a visitor without JavaScript gets an empty list.",
      "data-router-entries has no cards",
      "Loop over `router.entries`. A page of your own has no `entries` variable.",
    );
  if (isOwnPage && printsCards && rule.template === undefined && rule.card === undefined)
    report(
      "A <router-list> would swap its cards for the built-in ones at the first click.",
      `the rule ${show(rule.name)} has no template`,
      "Move the <router-list> into an include, and use that on this page and in the rule's template.",
    );
  for (const element of inside) checkElement(element, file, report);
}

/** Reports the mistakes of one element inside a list. */
function checkElement(element: HtmlElement, file: IndexFile, report: Report): void {
  for (const { name, value } of element.attrs) {
    if (name === "data-router-empty" || (name === "name" && !isFilterControl(element))) continue;
    for (const [, word, allowed] of mistakesIn(name, value, file))
      report(
        "A <router-list> has an unknown attribute, name or value.",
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

function withoutPrefix(url: string, { plan: { pathPrefix } }: PlannedSite): string {
  return url.startsWith(pathPrefix) ? url.slice(pathPrefix.replace(/\/$/, "").length) : url;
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

/**
 * Lists the sort values that an element names and the rule lacks. Other parameters' values are not checked, because
 * they may just have no entries today.
 */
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
