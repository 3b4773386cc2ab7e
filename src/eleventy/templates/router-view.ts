import type { Content } from "../../content/content.ts";
import { dateTitle, isoDay } from "../../content/date-text.ts";
import type { Row } from "../../filters/bind.ts";
import { rowsOfPage } from "../../plan/archives.ts";
import { pageLinks } from "../../view/page-links.ts";
import type { RuleView } from "../../view/rule-view.ts";
import type { Page } from "../../plan/types.ts";
import { titleFromHandle } from "../../text.ts";
import type { Facet } from "../../types.ts";
import { pictureOf } from "./picture.ts";

/** Gives a URL its path prefix where it needs one. */
type ToHref = (url: string) => string;

/** A card or a link is the same on every page that has it. */
const made = new WeakMap<Row | Facet, object>();

function once<Key extends Row | Facet>(make: (key: Key) => object): (key: Key) => object {
  return (key) => made.get(key) ?? made.set(key, make(key)).get(key)!;
}

/** What the `routerView` filter gives: all that the built-in template prints, in one call because each call is slow. */
export function routerView(view: RuleView, page: Page, content: Content, toHref: ToHref): object {
  const router = view.routerOf(page);
  const href = (url: string | undefined): string | false => url !== undefined && toHref(url);
  const link = once((facet: Facet) => ({ ...facet, href: toHref(facet.url) }));
  return {
    chips: router.active.flatMap(({ title, removeUrl }) =>
      removeUrl ? [{ title, href: toHref(removeUrl) }] : [],
    ),
    facets: view.sidebar.of(page).map(({ name, shown, rest, restUrl }) => ({
      name,
      title: titleFromHandle(name),
      shown: shown.map(link),
      rest: rest.map(link),
      restHref: href(restUrl),
    })),
    cards: rowsOfPage(page).map(once((row: Row) => cardOf(row, view, content, toHref))),
    pages: pageLinks(page).map((other) => ({ ...other, href: toHref(other.url) })),
    previousHref: href(router.pagination.previous),
    nextHref: href(router.pagination.next),
  };
}

/** What is missing is `false`, which a site's `throwOnUndefined` lets pass. */
function cardOf(
  { entry, posted }: Row,
  { rule, sitePlan }: RuleView,
  content: Content,
  toHref: ToHref,
): object {
  const { item, data } = entry;
  const picture = rule.image === undefined ? undefined : pictureOf(entry, rule.image, content);
  const written = entry.isRecord
    ? (content.fields.get(data, "title") ?? content.fields.get(data, "name"))
    : data.title;
  const title = written instanceof Date ? content.name(entry, "title") : written;
  return {
    entry: item,
    title: title || item.fileSlug || item.url || entry.file,
    href: item.url ? toHref(item.url) : false,
    description: data.description || false,
    date: posted ? { iso: isoDay(posted), title: dateTitle(posted, sitePlan.config.locale) } : false,
    image: picture ? { src: toHref(picture.url), alt: picture.alt } : false,
  };
}
