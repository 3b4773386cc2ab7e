// Builds the facets and the sort control that `routerView` gives to the template. A missing value is `false`.
import { joinTitle } from "../common/titles.ts";
import { inDigitsOf } from "../common/words.ts";
import type { Archive } from "../plan/types.ts";
import type { Facet } from "../types.ts";
import type { RuleView } from "../view/rule-view.ts";
import { sidebarOf, type LimitedFacet } from "./sidebar.ts";
import type { Wording } from "../view/titles.ts";

export interface Printing {
  readonly view: RuleView;
  readonly archive: Archive;
  readonly wording: Wording;
  readonly toHref: (url: string) => string;
}

/**
 * Roughly how many rows of the sidebar fit on a screen. A link further down gets an anchor, so that the next
 * page opens at the same facet.
 */
const ROWS_IN_SIGHT = 16;

/**
 * Returns the link to the base page of the archive at `url`, such as /shop/ for /shop/red/. The browser's script adds
 * the visitor's current filters to that link. Returns false if the rule is not interactive, or if no base page is
 * found.
 */
export function baseHrefOf(url: string, { view, toHref }: Printing): string | false {
  const target = view.rule.interactive ? view.archiveOf({ url }) : undefined;
  const base = target && view.baseOf(target);
  return base ? toHref(base.url) : false;
}

export function printedFacets(sidebar: readonly LimitedFacet[], printing: Printing): { isSort: boolean }[] {
  const { view, archive, wording, toHref } = printing;
  const { parameters } = archive.bound;
  let rowsAbove = 0;

  return sidebar.map(({ names, shown, rest, restUrl }) => {
    const name = names.join("-");
    const facetParameters = names.map((parameterName) =>
      parameters.find((parameter) => parameter.name === parameterName)!,
    );
    const {
      inBase = false,
      isSort = false,
      plural,
    } = facetParameters.length === 1 ? facetParameters[0]! : {};
    // The facet's id is kept short, because most links on a page end with it as their anchor.
    const id = `facet${facetParameters.map(({ index }) => index).join("-")}`;
    const inSight = ROWS_IN_SIGHT - ++rowsAbove;
    if (!isSort) rowsAbove += shown.length;

    const linkOf = (
      { value, title, count, matches, url, active, depth }: Facet,
      position: number,
    ): object => {
      const href = toHref(url);
      const link = position < inSight ? href : `${href}#${id}`;
      return {
        value,
        title,
        count,
        matches,
        matchesText: inDigitsOf(wording.locale, matches),
        url,
        active,
        depth,
        href,
        link,
        base: inBase && baseHrefOf(url, printing),
      };
    };
    return {
      name,
      id,
      title: joinTitle(names.map((parameterName) => wording.headingOf(parameterName))) || wording.words.more,
      isSort,
      isPlural: plural !== undefined,
      isFull: sidebarOf(view).isFull(archive, name),
      firstActive: shown.findIndex(({ active }) => active),
      shown: shown.map(linkOf),
      rest: rest.map((facet) => linkOf(facet, Infinity)),
      restHref: restUrl !== undefined && toHref(restUrl),
    };
  });
}

export function printedSort(
  sidebar: readonly LimitedFacet[],
  { view, archive, wording, toHref }: Printing,
): object | false {
  const sorter = archive.bound.parameters.find(({ isSort }) => isSort);
  if (!sorter) return false;
  const offered = sidebar.find(({ names }) => names.join() === sorter.name)?.shown ?? [];
  const linked = offered.map(({ title, url, active }) => ({
    title,
    href: toHref(active ? archive.url : url),
    active,
  }));
  // On an interactive rule, a sort order that has no page is listed too, with no link. The template prints it
  // invisibly, so that the layout does not shift when the browser's script shows it.
  const orders =
    view.rule.interactive && !sorter.inBase && linked.length < sorter.values.length
      ? sorter.values.map((_, value) => {
          const { title } = wording.titlesOf(sorter, value);
          return linked.find((order) => order.title === title) ?? { title, href: false, active: false };
        })
      : linked;
  if (orders.length === 0) return false;

  const sorted = offered.find(({ active }) => active);
  const unsorted = {
    title: wording.words.unsorted,
    href: toHref(sorted?.url ?? archive.url),
    active: !sorted,
  };
  return {
    title: wording.headingOf(sorter.name),
    waits: offered.length === 0,
    orders: sorter.inBase ? orders : [unsorted, ...orders],
  };
}
