// The facets and the sort control of `routerView`. What is missing is `false`.
import { joinTitle } from "../common/titles.ts";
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

/** About as many rows of the sidebar as a first screen holds. A link below them leads to its facet on the next page. */
const ROWS_IN_SIGHT = 16;

/** On an interactive rule, the base of the page that a link leads to. The script carries the visitor's filters there. */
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
    const own = names.map((one) => parameters.find((parameter) => parameter.name === one)!);
    const { inBase = false, isSort = false, plural } = own.length === 1 ? own[0]! : {};
    // Short, since most links of a page end with it.
    const id = `facet${own.map(({ index }) => index).join("-")}`;
    const inSight = ROWS_IN_SIGHT - ++rowsAbove;
    if (!isSort) rowsAbove += shown.length;

    const linkOf = ({ value, title, count, matches, url, active, depth }: Facet, at: number): object => {
      const href = toHref(url);
      const link = at < inSight ? href : `${href}#${id}`;
      return {
        value,
        title,
        count,
        matches,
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
      title: joinTitle(names.map((one) => wording.headingOf(one))) || wording.words.more,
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
  // An order with no page holds its place until the script shows it.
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
