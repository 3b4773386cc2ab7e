import { keyOf, type Selection } from "../common/selection.ts";
import type { Rule } from "../config/rule.ts";
import { addTo, firstFilled, lazy, memoize } from "../data.ts";
import type { Row } from "../filters/bind.ts";
import type { Parameter } from "../filters/parameter.ts";
import type { Archive, Output, Page, Plan, RulePlan } from "../plan/types.ts";
import type { Router } from "../types.ts";
import { FacetFinder } from "./facets.ts";
import { Links, selectionOf } from "./links.ts";
import { PageRouter } from "./router.ts";
import { Wording } from "./titles.ts";

/** Eleventy's `page` variable, or a collection item. */
export interface SitePage {
  readonly inputPath?: string;
  readonly url?: string | false;
  /** From Eleventy's i18n plugin. */
  readonly lang?: string;
}

const idOf = ({ inputPath, url }: SitePage): string => `${inputPath} ${url}`;

/** A planned rule as templates see it. */
export class RuleView {
  readonly rule: Rule;
  readonly links: Links;
  readonly facets: FacetFinder;
  /** Weak, so that a page which has been written takes no memory. */
  readonly #routers = new Map<Page, WeakRef<Router>>();

  constructor(
    readonly rulePlan: RulePlan,
    readonly sitePlan: Plan,
  ) {
    this.rule = rulePlan.bound.rule;
    this.links = new Links(rulePlan);
    this.facets = new FacetFinder(this.links, this.wordingIn);
  }

  routerOf(page: Page): Router {
    let router = this.#routers.get(page)?.deref();
    if (!router) this.#routers.set(page, new WeakRef((router = new PageRouter(page, this))));
    return router;
  }

  /** The `router` of every page. These are kept, with any change that is made to them. */
  readonly allRouters = lazy((): readonly Router[] => this.rulePlan.pages.map((page) => this.routerOf(page)));

  readonly #rows = lazy(() => {
    const rows = new Map<unknown, Row>();
    for (const row of this.rulePlan.bound.rows) {
      const { item } = row.entry;
      // A record has no file. It is known by itself, or by the URL of a page that the site makes for it.
      rows.set(item, row).set(item.inputPath ? idOf(item) : (item.url ?? item), row);
    }
    return rows;
  });
  readonly #archives = lazy(() => {
    const archives = new Map(this.rulePlan.standIns.map((archive) => [archive.url, archive]));
    for (const { url, archive } of this.rulePlan.pages) archives.set(url, archive);
    return archives;
  });
  readonly #bases = lazy(() => new Map(this.rulePlan.bases.map((base) => [keyOf(selectionOf(base)), base])));

  /** The value of a language parameter for any page: its own as an entry, that of its URL, or else the default. */
  languageOfPage(language: Parameter, page: SitePage): readonly number[] {
    const archive = this.archiveOf(page);
    const own = archive ? selectionOf(archive)[language.index] : this.rowOf(page)?.values[language.index];
    const codes = [
      (page.url || "").split("/")[1],
      page.lang,
      language.unprefixed,
      this.sitePlan.config.locale,
    ];
    return own ?? firstFilled(codes, (code) => (code ? language.find(code) : []));
  }

  readonly wordingIn = memoize(
    (language: string | undefined) => new Wording(this.rule, this.sitePlan.config, language),
  );

  /** What all of the rule's base archives have in common. */
  readonly sharedChoices = lazy(() => {
    const { bases } = this.rulePlan;
    return (
      bases[0]?.choices.filter(({ text }, at) => bases.every(({ choices }) => choices[at]!.text === text)) ??
      []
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

  /** If the page is one of the rule's entries. */
  rowOf(page: SitePage): Row | undefined {
    return [idOf(page), page, page.url].map((key) => this.#rows().get(key)).find(Boolean);
  }

  /** If the page is one of the rule's own, or stands in for one. */
  archiveOf({ url }: SitePage): Archive | undefined {
    return url ? this.#archives().get(url) : undefined;
  }

  readonly outputsByArchive = lazy(() => {
    const outputs = new Map<Archive, Output[]>();
    for (const output of this.rulePlan.outputs) addTo(outputs, output.first.archive, output);
    return outputs;
  });
}

/** A page, and the rule that it belongs to. */
export interface LocatedPage {
  readonly view: RuleView;
  readonly page: Page;
}

export const locateRouter = (value: unknown): LocatedPage | undefined =>
  PageRouter.locate(value) as LocatedPage | undefined;
