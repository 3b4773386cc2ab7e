import type { PageSettings, SearchSettings } from "../browser/format.ts";
import { countIn, fillIn, inDigitsOf } from "../common/words.ts";
import type { Content } from "../content/content.ts";
import { getOrCreate, memoize } from "../data.ts";
import type { Row } from "../filters/bind.ts";
import type { Parameter } from "../filters/parameter.ts";
import { directionOf, LANGUAGE_CODE, languageName, localeOf } from "../locales.ts";
import { languageOf, rowsOfPage } from "../plan/archives.ts";
import type { Archive } from "../plan/types.ts";
import { termSource } from "../terms/variables.ts";
import type { Term } from "../types.ts";
import { alternatesOf } from "../view/alternates.ts";
import { selectionOf } from "../view/links.ts";
import { subjectOf } from "../view/router.ts";
import type { LocatedPage, RuleView } from "../view/rule-view.ts";
import { SEARCH_SCRIPT } from "../view/search.ts";
import { cardOf } from "./cards.ts";
import { fromRoot } from "./picture.ts";
import type { Prefixers } from "./prefixers.ts";
import { baseHrefOf, printedFacets, printedSort } from "./printed-facets.ts";
import { sidebarOf } from "./sidebar.ts";

const TITLES_IN_DESCRIPTION = 3;

const directionIn = memoize(directionOf);
const nameOf = memoize(languageName);

/**
 * Returns the `routerView` filter, which gives everything that the built-in template prints in one call,
 * because each filter call is slow. A missing value is `false`, so that a site's `throwOnUndefined` does not
 * stop at it. `pageLanguage` comes from the i18n plugin.
 */
export function viewer(
  prefixers: Prefixers,
): (located: LocatedPage, content: Content, pageLanguage: string | undefined) => object {
  const { toHref, withPrefix } = prefixers;
  /** Cards are cached, because an entry's card is the same on every page of one language. */
  const cardsByLocale = memoize<string, WeakMap<Row, object>>(() => new WeakMap());

  return ({ view, page }, content, pageLanguage) => {
    const { archive } = page;
    const router = view.routerOf(page);
    const language = languageOf(archive);
    const wording = view.wordingIn(
      language ?? (pageLanguage && LANGUAGE_CODE.test(pageLanguage) ? pageLanguage : undefined),
    );
    const { words, locale } = wording;
    const href = (url: string | undefined): string | false => url !== undefined && toHref(url);
    const cardCache = cardsByLocale(router.locale);
    const { translations, search, pagination } = router;
    const rows = rowsOfPage(page);
    const total = countIn(words.entries, router.total, locale);
    const sidebar = page.rows ? [] : sidebarOf(view).of(page);
    const context = { view, archive, wording, toHref };
    const { interactive } = router;
    const chips = router.active.flatMap(({ title, removeUrl }) =>
      removeUrl ? [{ title, label: fillIn(words.remove, { title }), href: toHref(removeUrl) }] : [],
    );

    const facets = printedFacets(sidebar, context);
    const titles = rows.slice(0, TITLES_IN_DESCRIPTION).map(({ entry }) => entry.title);

    return {
      lang: locale,
      dir: directionIn(locale),
      words,
      headings: Object.fromEntries(
        archive.bound.parameters.map(({ name }) => [name, wording.headingOf(name)]),
      ),
      total,
      description:
        router.description ?? `${router.title}: ${[total, titles.join(", ")].filter(Boolean).join(". ")}`,
      intro: page.number === 1 && introOf(subjectOf(archive), content, prefixers),
      pageLabel: wording.pageLabel(page.number),
      chips,
      clearHref: chips.length > 1 && href(clearedOf(archive, view)?.url),
      languages: (translations.length < 2 ? [] : translations).map(({ locale: code, url, active }) => ({
        lang: localeOf(code),
        title: nameOf(code),
        href: toHref(url),
        base: baseHrefOf(url, context),
        active,
      })),
      alternates: alternatesOf(view, page),
      facets,
      hasFilters: facets.some(({ isSort }) => !isSort),
      isAtLimit: sidebarOf(view).isAtLimit(archive),
      sort: printedSort(sidebar, context),
      cards: rows.map((row) =>
        getOrCreate(cardCache, row, () => cardOf(row, view, language, content, prefixers)),
      ),
      pages: pagination.shown.map((shown) => ({
        ...shown,
        text: inDigitsOf(locale, shown.number),
        label: wording.pageLabel(shown.number),
        href: toHref(shown.url),
      })),
      previousHref: href(pagination.previous),
      nextHref: href(pagination.next),
      interactive: interactive
        ? {
            script: toHref(interactive.script),
            settings: JSON.stringify({
              prefix: withPrefix("/").slice(0, -1),
              index: interactive.index,
              url: router.url,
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

/**
 * Finds the target of "Clear all": the archive with only the base's values, in the same sort order if that
 * has a page.
 */
function clearedOf(archive: Archive, { links }: RuleView): Archive | undefined {
  const keeping = (keeps: (parameter: Parameter) => boolean): Archive | undefined =>
    links.find(
      selectionOf({ ...archive, choices: archive.choices.filter(({ parameter }) => keeps(parameter)) }),
    );
  return keeping(({ inBase, isSort }) => inBase || isSort) ?? keeping(({ inBase }) => inBase);
}

/**
 * Returns a term's description and body. Relative links in the body are rewritten, because they were written
 * for the term's own page.
 */
function introOf(
  term: Term | undefined,
  { site }: Content,
  { toHref, toSrc }: Prefixers,
): { description: string | false; body: string | false } | false {
  const { description, entry } = termSource(term) ?? {};
  // A term's body is left out if its page paginates, because that body is a list of entries, which the archive
  // already shows.
  const body = (term?.data.pagination ? undefined : term?.content)?.replace(
    /(<(?:a|img|source|video|audio)\b[^>]*?\s(?:href|src)=")([^"#/][^"]*)/gi,
    (_, before: string, url: string) => {
      const fromSiteRoot = fromRoot(url, entry!, site.inputDir);
      if (!fromSiteRoot.startsWith("/")) return before + fromSiteRoot;
      return before + (/^<img/i.test(before) ? toSrc : toHref)(fromSiteRoot);
    },
  );
  return (description ?? body) !== undefined && { description: description ?? false, body: body ?? false };
}
