import { getOrCreate, lazy, memoize } from "../data.ts";
import { parentsOf, type Parameter } from "../filters/parameter.ts";
import type { Facet } from "../types.ts";
import { offersOf, startOf, type FacetFinder, type Offer, type Offers } from "./facets.ts";
import { selectionOf, type Links } from "./links.ts";
import type { Page } from "../plan/types.ts";

/** One parameter's facet, cut down to the rule's `facetLimit`. */
export interface LimitedFacet {
  readonly name: string;
  readonly shown: readonly Facet[];
  /** The other values, on the one page that holds them. */
  readonly rest: readonly Facet[];
  /** That page, on any other. */
  readonly restUrl: string | undefined;
}

/** Cuts facets down for the built-in template. A page costs the values that it shows, however many there are. */
export class Sidebar {
  constructor(
    private readonly facets: FacetFinder,
    private readonly links: Links,
  ) {}

  of(page: Page): LimitedFacet[] {
    this.facets.archivesRead.add(page.archive);
    return page.archive.bound.parameters
      .map((parameter) => this.#limit(page, parameter))
      .filter(({ shown }) => shown.length > 0);
  }

  #limit({ archive, url }: Page, parameter: Parameter): LimitedFacet {
    const selection = selectionOf(archive);
    const offers = this.facets.offers(selection, parameter);
    const active = this.facets.active(archive, parameter);
    const parents = this.#parents(parameter);
    const wanted = new Set([...this.#commonest(offers), ...selection[parameter.index]!]);
    for (const value of wanted) if (parents[value] !== undefined) wanted.add(parents[value]);

    const offered = offersOf(wanted, offers);
    const shown = [
      ...offered.filter(([value]) => !selection[parameter.index]!.includes(value)),
      ...active.filter((offer): offer is [number, Facet] => offer[1] !== undefined),
    ].sort((a: Offer, b: Offer) => a[0] - b[0]);

    // For /blog/tea/, the rest of the tags are on /blog/. Where that is the site's own page, they are on the first tag's.
    const start = this.links.find(startOf(selection, parameter));
    const holder = start && !this.#standIns().has(start) ? start : offers.facets[0];
    const home = offered.length < offers.values.length ? holder!.url : undefined;
    return {
      name: parameter.name,
      shown: this.facets.inOrder(shown.map(([, facet]) => facet)),
      rest:
        home === url
          ? this.facets.inOrder(offers.facets.filter((_, at) => !wanted.has(offers.values[at]!)))
          : [],
      restUrl: home === url ? undefined : home,
    };
  }

  readonly #standIns = lazy(() => new Set(this.links.rulePlan.standIns));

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

  readonly #parents = memoize(parentsOf);
  readonly #ranked = new WeakMap<Offers, number[]>();
}
