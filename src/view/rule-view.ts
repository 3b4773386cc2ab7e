import { keyOf, type Selection } from "../common/selection.ts";
import type { Rule } from "../config/rule.ts";
import { firstNonEmpty, groupBy, lazy, memoize } from "../data.ts";
import type { Row } from "../filters/bind.ts";
import type { Parameter } from "../filters/parameter.ts";
import { firstPageOf } from "../plan/archives.ts";
import type { Archive, Page, Plan, RulePlan } from "../plan/types.ts";
import { rowsByEntry } from "../plan/variants.ts";
import type { Options, Router } from "../types.ts";
import { FacetFinder } from "./facets.ts";
import { Links, selectionOf } from "./links.ts";
import { PageRouter } from "./router.ts";
import { Wording } from "./titles.ts";

/** Eleventy's `page` variable, or a collection item. */
export interface SitePage {
  readonly inputPath?: string;
  readonly url?: string | false;
  /** The page's language, as Eleventy's i18n plugin sets it. */
  readonly lang?: string;
}

const idOf = ({ inputPath, url }: SitePage): string => `${inputPath} ${url}`;

/** A planned rule as templates see it. */
export class RuleView {
  readonly rule: Rule;
  readonly links: Links;
  readonly facets: FacetFinder;
  readonly optionsOf: (archive: Archive) => Options;
  /** The `router` of each page, held weakly so that a page takes no memory once it is written. */
  readonly #routers = new Map<Page, WeakRef<Router>>();

  constructor(
    readonly rulePlan: RulePlan,
    readonly sitePlan: Plan,
    // This function is passed in to avoid a circular import: it needs the browser's index, which is made from this
    // view.
    findOptions: (view: RuleView) => (archive: Archive) => Options,
  ) {
    this.rule = rulePlan.bound.rule;
    this.optionsOf = findOptions(this);
    this.links = new Links(rulePlan);
    this.facets = new FacetFinder(this.links, this.wordingIn);
  }

  routerOf(page: Page): Router {
    let router = this.#routers.get(page)?.deref();
    if (!router) {
      router = new PageRouter(page, this);
      this.#routers.set(page, new WeakRef(router));
    }
    return router;
  }

  /** The first page of each archive, so that every caller gets the same `router` for it. */
  readonly #firstPages = lazy(() => {
    const { pages, standIns } = this.rulePlan;
    const firstPages = [...pages.filter(({ number }) => number === 1), ...standIns.map(firstPageOf)];
    return new Map(firstPages.map((page) => [page.archive, page]));
  });

  routerOfArchive(archive: Archive): Router {
    return this.routerOf(this.#firstPages().get(archive)!);
  }

  /**
   * The `router` of every page. These are held for the whole build, so that a site's changes to them are
   * kept.
   */
  readonly allRouters = lazy((): readonly Router[] => this.rulePlan.pages.map((page) => this.routerOf(page)));

  readonly #rows = lazy(() => {
    const rows = new Map<unknown, Row>();
    const { bound } = this.rulePlan;
    // All variants of an entry are stored under the same keys in `rows`, so each overwrites the one before. Going
    // through them in reverse leaves the first variant in the map.
    for (const row of bound.rule.variants ? bound.rows.toReversed() : bound.rows) {
      const { item, templateItem, link } = row.entry;
      // A record has no input file, so it is looked up by identity, or by the URL of the page that the site
      // makes for it.
      if (item.inputPath) rows.set(idOf(item), row);
      else for (const url of [templateItem.url, link]) if (url) rows.set(url, row);
      rows.set(templateItem, row);
    }
    return rows;
  });
  readonly #variants = lazy(
    () => new Map(rowsByEntry(this.rulePlan.bound.rows).map((rows) => [rows[0]!.entryRank, rows])),
  );
  readonly #archives = lazy(() => {
    const archives = new Map(this.rulePlan.standIns.map((archive) => [archive.url, archive]));
    for (const { url, archive } of this.rulePlan.pages) archives.set(url, archive);
    return archives;
  });
  readonly #bases = lazy(() => new Map(this.rulePlan.bases.map((base) => [keyOf(selectionOf(base)), base])));

  /**
   * Returns the language of any page of the site, as value indexes of the rule's `locale` parameter. A page that is
   * one of the rule's archives or entries has that one's language. For any other page, this tries the first folder of
   * its URL, its `lang`, the language that URLs omit, and then the site's locale.
   */
  languageOfPage(language: Parameter, page: SitePage): readonly number[] {
    const archive = this.archiveOf(page);
    const languageOfEntry = archive
      ? selectionOf(archive)[language.index]
      : this.rowOf(page)?.values[language.index];
    const codes = [
      (page.url || "").split("/")[1],
      page.lang,
      language.omittedLanguage,
      this.sitePlan.config.locale,
    ];
    return languageOfEntry ?? firstNonEmpty(codes, (code) => (code ? language.find(code) : []));
  }

  readonly wordingIn = memoize(
    (language: string | undefined) =>
      new Wording(this.rule, this.rulePlan.bound.parameters, this.sitePlan.config, language),
  );

  /** The choices that every base archive of the rule shares, such as the section of `<section:blog>`. */
  readonly sharedChoices = lazy(() => {
    const { bases } = this.rulePlan;
    return (
      bases[0]?.choices.filter(({ text }, position) =>
        bases.every(({ choices }) => choices[position]!.text === text),
      ) ?? []
    );
  });

  /** The base archive with these values, even if another rule has taken its URL. */
  baseAt(selection: Selection): Archive | undefined {
    return this.#bases().get(keyOf(selection));
  }

  baseOf(archive: Archive): Archive | undefined {
    return this.baseAt(
      selectionOf({ ...archive, choices: archive.choices.filter(({ parameter }) => parameter.inBase) }),
    );
  }

  /** Returns a page's row, if the page is one of the rule's entries. */
  rowOf(page: SitePage): Row | undefined {
    return [page, idOf(page), page.url].map((key) => this.#rows().get(key)).find(Boolean);
  }

  /** The rows of all variants of a row's entry. */
  variantsOf(row: Row): readonly Row[] {
    return this.rule.variants ? this.#variants().get(row.entryRank)! : [row];
  }

  /** Returns a page's archive, if the page is one of the rule's pages or a stand-in. */
  archiveOf({ url }: SitePage): Archive | undefined {
    return url ? this.#archives().get(url) : undefined;
  }

  readonly outputsByArchive = lazy(() => groupBy(this.rulePlan.outputs, (output) => output.first.archive));
}

/** A page, and the rule that it belongs to. */
export interface LocatedPage {
  readonly view: RuleView;
  readonly page: Page;
}

export const locateRouter = (value: unknown): LocatedPage | undefined =>
  PageRouter.locate(value) as LocatedPage | undefined;
