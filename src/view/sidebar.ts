import { getOrCreate, lazy, memoizeRecent } from "../data.ts";
import { depthOf, type Parameter } from "../filters/parameter.ts";
import { localeOf } from "../locales.ts";
import { languageOf } from "../plan/archives.ts";
import type { Archive, Page } from "../plan/types.ts";
import type { Facet } from "../types.ts";
import { offersOf, startOf, type FacetFinder, type Offer, type Offers } from "./facets.ts";
import { selectionOf, type Links, type Selection } from "./links.ts";
import { findShortcuts } from "./shortcuts.ts";
import { defaultTitle, titleOfChoice } from "./title.ts";

/** One facet, cut down to the rule's `facetLimit`. */
export interface LimitedFacet {
  /** Its parameter. Links that change several at once, as a year and a month, have a facet of their own. */
  readonly names: readonly string[];
  readonly shown: readonly Facet[];
  /** The other values, on the one page that holds them. */
  readonly rest: readonly Facet[];
  /** That page, on any other. */
  readonly restUrl: string | undefined;
}

/** Cuts facets down for the built-in template. A page costs the values that it shows, however many there are. */
export class Sidebar {
  readonly #ranked = new WeakMap<Offers, number[]>();
  readonly #shortcuts = lazy(() => findShortcuts(this.links));

  constructor(
    private readonly facets: FacetFinder,
    private readonly links: Links,
    private readonly siteLocale: string,
  ) {}

  of(page: Page): LimitedFacet[] {
    this.facets.archivesRead.add(page.archive);
    const { archive } = page;
    // A page in one language has a switch for the others.
    const parameters = archive.bound.parameters.filter(
      ({ isLanguage }) => !isLanguage || languageOf(archive) === undefined,
    );
    const facets = parameters.map((parameter) => this.#limit(page, parameter));
    for (const more of this.#shortcutsOn(page)) {
      const at = facets.findIndex(({ names }) => names.join() === more.names.join());
      const own = facets[at];
      // Both lists may be cut, each with its rest on another page, and then they stay apart.
      if (!own || (own.restUrl && more.restUrl)) facets.push(more);
      else
        facets[at] = {
          ...own,
          shown: [...own.shown, ...more.shown],
          rest: [...own.rest, ...more.rest],
          restUrl: own.restUrl ?? more.restUrl,
        };
    }
    return facets.filter(({ shown }) => shown.length > 0);
  }

  #limit({ archive, url }: Page, parameter: Parameter): LimitedFacet {
    const selection = selectionOf(archive);
    const offers = this.facets.offers(selection, parameter);
    const active = this.facets.active(archive, parameter);
    const { parents } = parameter;
    const wanted = new Set([...this.#commonest(offers), ...selection[parameter.index]!]);
    for (const value of wanted) if (parents[value] !== undefined) wanted.add(parents[value]);

    const offered = offersOf(wanted, offers);
    const shown = [
      ...offered.filter(([value]) => !selection[parameter.index]!.includes(value)),
      ...active.filter((offer): offer is [number, Facet] => offer[1] !== undefined),
    ].sort((a: Offer, b: Offer) => a[0] - b[0]);

    const home =
      offered.length < offers.values.length ? this.#holderOf(selection, parameter, offers) : undefined;
    const rest =
      home === url
        ? offersOf(
            offers.values.filter((value) => !wanted.has(value)),
            offers,
          )
        : [];
    return {
      names: [parameter.name],
      shown: this.#list(shown, parameter),
      rest: this.#list(rest, parameter),
      restUrl: home === url ? undefined : home,
    };
  }

  /** For /blog/tea/, the rest of the tags are on /blog/. Where the router writes no such page, they are on the first tag's that it writes. */
  #holderOf(selection: Selection, parameter: Parameter, { values }: Offers): string | undefined {
    const isWritten = (archive: Archive | undefined): archive is Archive =>
      archive !== undefined && !archive.isStandIn;
    const start = this.links.find(startOf(selection, parameter));
    if (isWritten(start)) return start.url;
    const archiveOf = (value: number): Archive | undefined =>
      this.links.find(selection.with(parameter.index, [value]));
    const first = values.find((value) => isWritten(archiveOf(value)));
    return first === undefined ? undefined : archiveOf(first)!.url;
  }

  /** A value is indented only below ancestors that are in the same list, or it would seem to be another's child. */
  #list(offers: readonly Offer[], parameter: Parameter): Facet[] {
    const facets = this.facets.inOrder(offers.map(([, facet]) => facet));
    if (facets.every(({ depth }) => depth === 0)) return facets;
    const listed = new Set(offers.map(([value]) => value));
    const depths = new Map(offers.map(([value, facet]) => [facet, depthOf(parameter, value, listed)]));
    return facets.map((facet) =>
      facet.depth === depths.get(facet) ? facet : { ...facet, depth: depths.get(facet)! },
    );
  }

  #commonest(offers: Offers): readonly number[] {
    const { values, facets } = offers;
    const { facetLimit } = this.links.rulePlan.bound.rule;
    if (values.length <= facetLimit) return values;
    return getOrCreate(this.#ranked, offers, () =>
      [...values.keys()]
        .sort((a, b) => facets[b]!.count - facets[a]!.count)
        .slice(0, facetLimit)
        .map((at) => values[at]!),
    );
  }

  #shortcutsOn({ archive, number }: Page): LimitedFacet[] {
    const { facetLimit } = archive.bound.rule;
    return this.#shortcutFacets(archive).map(({ names, facets }) => ({
      names,
      shown: facets.slice(0, facetLimit),
      rest: number === 1 ? facets.slice(facetLimit) : [],
      restUrl: number > 1 && facets.length > facetLimit ? archive.url : undefined,
    }));
  }

  /** Kept for the archive's next numbered page. */
  readonly #shortcutFacets = memoizeRecent(1, (from: Archive) => {
    const locale = localeOf(languageOf(from) ?? this.siteLocale);
    const groups = new Map<string, { names: string[]; facets: Facet[] }>();
    for (const target of this.#shortcuts().get(from) ?? []) {
      const changed = target.choices.filter(
        ({ parameter, text }) =>
          !from.choices.some((own) => own.parameter === parameter && own.text === text),
      );
      const names = changed.map(({ parameter }) => parameter.name);
      const title =
        changed.map((choice) => titleOfChoice(choice, target, locale)).join(" · ") ||
        defaultTitle(target, locale) ||
        target.url;
      const value = changed.map(({ text }) => text).join("/");
      const facet = { value, title, count: target.rows.length, url: target.url, active: false, depth: 0 };
      getOrCreate(groups, names.join(), () => ({ names, facets: [] })).facets.push(facet);
    }
    return [...groups.values()];
  });
}
