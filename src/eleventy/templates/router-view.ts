import type { Content } from "../../content/content.ts";
import { dateTitle, isoDay } from "../../content/dates/day.ts";
import { getOrCreate, memoize } from "../../data.ts";
import type { Row } from "../../filters/bind.ts";
import { directionOf, languageName, localeOf } from "../../locales.ts";
import { absoluteUrl } from "../../pattern/url.ts";
import { languageOf, rowsOfPage } from "../../plan/archives.ts";
import type { Page } from "../../plan/types.ts";
import { titleFromHandle } from "../../text.ts";
import type { Facet } from "../../types.ts";
import { pageLinks } from "../../view/page-links.ts";
import type { RuleView } from "../../view/rule-view.ts";
import { SEARCH_SCRIPT } from "../../view/search.ts";
import { countIn, fillIn } from "../../view/words.ts";
import { pictureOf } from "./picture.ts";

export interface Prefixers {
  /** For a link, whose prefix the HTML base plugin may add. */
  readonly toHref: (url: string) => string;
  /** For a URL that the HTML base plugin does not see. */
  readonly withPrefix: (url: string) => string;
}

/** A card or a link is the same on every page of one language that has it. */
const made = memoize<string, WeakMap<Row | Facet, object>>(() => new WeakMap());
const describeLanguage = memoize((code: string) => ({ lang: localeOf(code), dir: directionOf(code) }));
const nameOf = memoize(languageName);

/**
 * What the `routerView` filter gives: all that the built-in template prints, in one call because each call is slow.
 * What is missing is `false`, which a site's `throwOnUndefined` lets pass. `pageLanguage` is from the i18n plugin.
 */
export function routerView(
  view: RuleView,
  page: Page,
  content: Content,
  prefixers: Prefixers,
  pageLanguage: string | undefined,
): object {
  const { toHref, withPrefix } = prefixers;
  const router = view.routerOf(page);
  const language = languageOf(page.archive) ?? (pageLanguage || router.locale);
  const words = view.wordsIn(language);
  const href = (url: string | undefined): string | false => url !== undefined && toHref(url);
  const known = made(router.locale);
  const link = (facet: Facet): object =>
    getOrCreate(known, facet, () => ({ ...facet, href: toHref(facet.url) }));
  const { translations, search, pagination } = router;

  return {
    ...describeLanguage(language),
    words,
    total: countIn(words.entries, router.total, language),
    pageLabel: fillIn(words.page, "number", page.number),
    chips: router.active.flatMap(({ title, removeUrl }) =>
      removeUrl ? [{ title, label: fillIn(words.remove, "title", title), href: toHref(removeUrl) }] : [],
    ),
    languages: (translations.length < 2 ? [] : translations).map(({ locale, url, active }) => ({
      lang: localeOf(locale),
      title: nameOf(locale),
      href: toHref(url),
      active,
    })),
    alternates: alternatesOf(view, page, toHref),
    facets: view.sidebar.of(page).map(({ names, shown, rest, restUrl }) => ({
      name: names.join("-"),
      title:
        names
          .map((name) => (Object.hasOwn(words.facets, name) ? words.facets[name] : titleFromHandle(name)))
          .join(" · ") || words.more,
      shown: shown.map(link),
      rest: rest.map(link),
      restHref: href(restUrl),
    })),
    cards: rowsOfPage(page).map((row) =>
      getOrCreate(known, row, () => cardOf(row, view, content, toHref, localeOf(router.locale))),
    ),
    pages: pageLinks(page).map((other) => ({
      ...other,
      label: fillIn(words.page, "number", other.number),
      href: toHref(other.url),
    })),
    previousHref: href(pagination.previous),
    nextHref: href(pagination.next),
    search: search
      ? {
          script: toHref(`/${SEARCH_SCRIPT}`),
          settings: JSON.stringify({
            bundle: withPrefix(search.bundle),
            filters: search.filters,
            language: localeOf(language),
            words: { results: words.results, searchFailed: words.searchFailed },
          }),
        }
      : false,
  };
}

/** The `hreflang` links of a page. Only first pages have any, since page 2 in one language is not page 2 in another. */
export function alternatesOf(
  view: RuleView,
  page: Page,
  prefix: (url: string) => string,
): { lang: string; href: string }[] {
  const { translations } = view.routerOf(page);
  const { config, pathPrefix } = view.sitePlan;
  if (page.number > 1 || translations.length < 2) return [];
  return translations.map(({ locale, url }) => ({
    lang: localeOf(locale),
    href: config.siteUrl ? absoluteUrl(url, config.siteUrl, pathPrefix) : prefix(url),
  }));
}

function cardOf(
  { entry, posted }: Row,
  { rule }: RuleView,
  content: Content,
  toHref: Prefixers["toHref"],
  locale: string,
): object {
  const picture = rule.image === undefined ? undefined : pictureOf(entry, rule.image, content);
  return {
    entry: entry.item,
    title: entry.title,
    href: entry.link ? toHref(entry.link) : false,
    description: entry.description || false,
    date: posted ? { iso: isoDay(posted), title: dateTitle(posted, locale) } : false,
    image: picture ? { src: toHref(picture.url), alt: picture.alt } : false,
  };
}
