import type { PageSettings, SearchSettings } from "../../browser/format.ts";
import { pagesShown } from "../../common/pages.ts";
import { joinTitle } from "../../common/titles.ts";
import { countIn, fillIn } from "../../common/words.ts";
import type { Content } from "../../content/content.ts";
import { getOrCreate, memoize } from "../../data.ts";
import type { Row } from "../../filters/bind.ts";
import type { Parameter } from "../../filters/parameter.ts";
import { directionOf, isSameLanguage, LANGUAGE_CODE, languageName, localeOf } from "../../locales.ts";
import { absoluteUrl } from "../../pattern/url.ts";
import { isIndexable, languageOf, pageUrl, rowsOfPage } from "../../plan/archives.ts";
import type { Archive, Page } from "../../plan/types.ts";
import { termSource } from "../../terms/variables.ts";
import type { Facet, Term } from "../../types.ts";
import { selectionOf } from "../../view/links.ts";
import { subjectOf } from "../../view/router.ts";
import type { LocatedPage, RuleView } from "../../view/rule-view.ts";
import { SEARCH_SCRIPT } from "../../view/search.ts";
import { cardOf } from "./cards.ts";
import { fromRoot } from "./picture.ts";

export interface Prefixers {
  /** For a link, whose prefix the HTML base plugin may add. */
  readonly toHref: (url: string) => string;
  /** For a URL that the HTML base plugin does not see. */
  readonly withPrefix: (url: string) => string;
}

/** About as many rows of the sidebar as a first screen holds. A link below them leads to its facet on the next page. */
const ROWS_IN_SIGHT = 16;
const TITLES_IN_DESCRIPTION = 3;

const directionIn = memoize(directionOf);
const nameOf = memoize(languageName);

/**
 * Returns the `routerView` filter: all that the built-in template prints, in one call because each call is slow.
 * What is missing is `false`, which a site's `throwOnUndefined` lets pass. `pageLanguage` is from the i18n plugin.
 */
export function viewer(
  prefixers: Prefixers,
): (located: LocatedPage, content: Content, pageLanguage: string | undefined) => object {
  const { toHref, withPrefix } = prefixers;
  /** A card is the same on every page of one language that has it. */
  const made = memoize<string, WeakMap<Row, object>>(() => new WeakMap());

  return ({ view, page }, content, pageLanguage) => {
    const { archive } = page;
    const router = view.routerOf(page);
    const language = languageOf(archive);
    const wording = view.wordingIn(
      language ?? (pageLanguage && LANGUAGE_CODE.test(pageLanguage) ? pageLanguage : undefined),
    );
    const { words, locale } = wording;
    const href = (url: string | undefined): string | false => url !== undefined && toHref(url);
    const known = made(router.locale);
    const { translations, search, pagination } = router;
    const rows = rowsOfPage(page);
    const total = countIn(words.entries, router.total, locale);
    const sorter = archive.bound.parameters.find(({ isSort }) => isSort);
    const sortName = sorter?.name;
    const sidebar = page.rows ? [] : view.sidebar.of(page);
    const { interactive } = router;
    const otherBase = (url: string): string | false => {
      const target = interactive && view.archiveOf({ url });
      return href(target && view.baseOf(target)?.url);
    };
    const chips = router.active.flatMap(({ title, removeUrl }) =>
      removeUrl ? [{ title, label: fillIn(words.remove, { title }), href: toHref(removeUrl) }] : [],
    );

    const parameterNames = [...view.rule.slots.keys()];
    let rowsAbove = 0;
    const facets = sidebar.map(({ names, shown, rest, restUrl }) => {
      const name = names.join("-");
      const isOfBase = interactive && view.rule.base.slots.some((slot) => slot.name === name);
      // Short, since most links of a page end with it.
      const id = `facet${names.map((own) => parameterNames.indexOf(own)).join("-")}`;
      const linkOf = ({ value, title, count, matches, url, active, depth }: Facet, at: number): object => {
        const own = toHref(url);
        const link = at < inSight ? own : `${own}#${id}`;
        return {
          value,
          title,
          count,
          matches,
          url,
          active,
          depth,
          href: own,
          link,
          base: isOfBase ? otherBase(url) : false,
        };
      };
      const inSight = ROWS_IN_SIGHT - ++rowsAbove;
      if (name !== sortName) rowsAbove += shown.length;
      return {
        name,
        id,
        title: joinTitle(names.map((own) => wording.headingOf(own))) || words.more,
        isSort: name === sortName,
        isPlural: names.length === 1 && view.rule.criteria.get(name)?.plural !== undefined,
        isFull: view.sidebar.isFull(archive, name),
        firstActive: shown.findIndex(({ active }) => active),
        shown: shown.map(linkOf),
        rest: rest.map((facet) => linkOf(facet, Infinity)),
        restHref: href(restUrl),
      };
    });
    const sort = sidebar.find(({ names }) => names.join() === sortName);
    const sorted = sort?.shown.find(({ active }) => active);
    const unsorted = { title: words.unsorted, href: toHref(sorted?.url ?? archive.url), active: !sorted };
    const orders =
      sort?.shown.map(({ title, url, active }) => ({
        title,
        href: toHref(active ? archive.url : url),
        active,
      })) ?? [];
    // The script shows these, and they hold their place until it does.
    const waitingSort =
      interactive &&
      sorter &&
      !sorter.inBase &&
      orders.length < sorter.values.length &&
      sorter.values.map((_, value) => {
        const { title } = wording.titlesOf(sorter, value);
        return orders.find((order) => order.title === title) ?? { title, href: false, active: false };
      });
    const titles = rows.slice(0, TITLES_IN_DESCRIPTION).map(({ entry }) => entry.title);

    return {
      lang: locale,
      dir: directionIn(locale),
      words,
      total,
      description:
        router.description ?? `${router.title}: ${[total, titles.join(", ")].filter(Boolean).join(". ")}`,
      intro: page.number === 1 && introOf(subjectOf(archive), content),
      pageLabel: fillIn(words.page, { number: page.number }),
      chips,
      clearHref: chips.length > 1 && href(clearedOf(archive, view)?.url),
      languages: (translations.length < 2 ? [] : translations).map(({ locale: code, url, active }) => ({
        lang: localeOf(code),
        title: nameOf(code),
        href: toHref(url),
        base: otherBase(url),
        active,
      })),
      alternates: alternatesOf(view, page),
      facets,
      hasFilters: facets.some(({ isSort }) => !isSort),
      isAtLimit: view.sidebar.isAtLimit(archive),
      sort:
        sort || waitingSort
          ? {
              title: wording.headingOf(sortName!),
              waits: !sort,
              orders: view.rule.base.slots.some(({ name }) => name === sortName)
                ? orders
                : [unsorted, ...(waitingSort || orders)],
            }
          : false,
      cards: rows.map((row) => getOrCreate(known, row, () => cardOf(row, view, language, content, toHref))),
      pages: pagesShown(page.number, pagination.count).map((other) => {
        const url = pageUrl(archive, other.number);
        return { ...other, url, label: fillIn(words.page, { number: other.number }), href: toHref(url) };
      }),
      previousHref: href(pagination.previous),
      nextHref: href(pagination.next),
      interactive: interactive
        ? {
            script: toHref(interactive.script),
            settings: JSON.stringify({
              prefix: withPrefix("/").slice(0, -1),
              index: interactive.index,
              url: router.url,
              title: router.title,
              failed: words.failed,
            } satisfies PageSettings),
          }
        : false,
      search:
        search && router.total > 0
          ? {
              script: !interactive && toHref(`/${SEARCH_SCRIPT}`),
              settings: JSON.stringify({
                bundle: withPrefix(search.bundle),
                filters: search.filters,
                language: locale,
                words: { results: words.results, searchFailed: words.searchFailed },
              } satisfies SearchSettings),
            }
          : false,
    };
  };
}

/** The archive with no filter but those of the base, in the same order. */
function clearedOf(archive: Archive, { links }: RuleView): Archive | undefined {
  const keeping = (keeps: (parameter: Parameter) => boolean): Archive | undefined =>
    links.find(
      selectionOf({ ...archive, choices: archive.choices.filter(({ parameter }) => keeps(parameter)) }),
    );
  return keeping(({ inBase, isSort }) => inBase || isSort) ?? keeping(({ inBase }) => inBase);
}

/** A term's description and body. The body's relative links were written for the term's own page. */
function introOf(
  term: Term | undefined,
  { site }: Content,
): { description: string | false; body: string | false } | false {
  const { description, entry } = termSource(term) ?? {};
  const body = term?.content?.replace(
    /(<(?:a|img|source|video|audio)\b[^>]*?\s(?:href|src)=")([^"#/][^"]*)/gi,
    (_, before: string, url: string) => before + fromRoot(url, entry!, site.inputDir),
  );
  return (description ?? body) !== undefined && { description: description ?? false, body: body ?? false };
}

/**
 * The `hreflang` links of a page. Search engines take only full addresses of pages that they may index.
 * Only first pages have any, since page 2 in one language is not page 2 in another.
 */
export function alternatesOf(view: RuleView, page: Page): { lang: string; href: string }[] {
  const { config, pathPrefix } = view.sitePlan;
  const { siteUrl } = config;
  if (!siteUrl || page.number > 1 || !isIndexable(page.archive, view.rulePlan)) return [];
  const links = view
    .routerOf(page)
    .translations.filter(({ url }) => isIndexable(view.archiveOf({ url })!, view.rulePlan))
    .map(({ locale, url }) => ({ lang: localeOf(locale), href: absoluteUrl(url, siteUrl, pathPrefix) }));
  const main =
    links.find(({ lang }) => isSameLanguage(lang, view.rule.languages?.omit ?? config.locale)) ?? links[0];
  return links.length < 2 ? [] : [...links, { lang: "x-default", href: main!.href }];
}
