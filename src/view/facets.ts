import { memoize, memoizeRecent } from "../data.ts";
import { depthOf, type Parameter } from "../filters/parameter.ts";
import { languageOf, textOfValue } from "../plan/archives.ts";
import type { Archive } from "../plan/types.ts";
import type { Facet, Facets } from "../types.ts";
import { labelOf, ranksIn } from "./language.ts";
import { keyOf, selectionOf, withoutValue, type Links, type Selection } from "./links.ts";

/** The values of one parameter that lead from one selection to a page, in facet order. */
export interface Offers {
  readonly values: number[];
  /** One for each of `values`. Pages that offer a value can share its facet. */
  readonly facets: Facet[];
}

/** A facet with the index of its value. */
export type Offer = readonly [value: number, facet: Facet];

/** A value and the archive that it leads to. Most selections have only a few, and a chain is far smaller than an array. */
interface Step {
  readonly value: number;
  readonly archive: Archive;
  readonly next: Step | undefined;
}

/** Pages that render one after another share most offers. Keeping them all would take more memory than the plan. */
const OFFERS_KEPT = 500;

/** Works out the facets of a rule's archives, each when it is asked for. */
export class FacetFinder {
  /** The archives whose facets something has read. */
  readonly archivesRead = new Set<Archive>();
  /** Only the last is kept: a thousand tag pages would otherwise hold a thousand tags each. */
  #last: { archive: Archive; facets: Facets } | undefined;

  constructor(private readonly links: Links) {}

  facetsOf(archive: Archive): Facets {
    this.archivesRead.add(archive);
    if (this.#last?.archive === archive) return this.#last.facets;
    const facets: Facets = {};
    for (const parameter of archive.bound.parameters)
      facets[parameter.name] = this.#whole(archive, parameter);
    return (this.#last = { archive, facets }).facets;
  }

  #whole(archive: Archive, parameter: Parameter): Facet[] {
    const { values, facets } = this.offers(selectionOf(archive), parameter);
    const whole = facets.slice();
    for (const [value, facet] of this.active(archive, parameter).reverse()) {
      const at = positionOf(value, values);
      whole.splice(at, values[at] === value ? 1 : 0, ...(facet ? [facet] : []));
    }
    return this.inOrder(whole);
  }

  /** For a filter of one value, these include the value that the selection has already. */
  offers(selection: Selection, parameter: Parameter): Offers {
    return this.#offersByStart(parameter)(keyOf(startOf(selection, parameter)));
  }

  /** The archive's own values in facet order. One that cannot be dropped has no facet, but in the base, where it leads to itself. */
  active(archive: Archive, parameter: Parameter): [value: number, facet: Facet | undefined][] {
    const own = parameter.inBase && !parameter.isConstant ? archive : undefined;
    return selectionOf(archive)[parameter.index]!.map((value) => {
      const url = (this.links.dropping(archive, parameter, value) ?? own)?.url;
      if (url === undefined) return [value, undefined];
      return [value, Object.assign(this.#facetOf(archive, parameter, value), { url, active: true })];
    });
  }

  /** Sorts facets in place by their titles in the page's language, if it has one and they are in the order of titles. */
  inOrder(facets: Facet[]): Facet[] {
    const isRanked = facets.length > 1 && this.#ranks.has(facets[0]!);
    return isRanked ? facets.sort((a, b) => this.#ranks.get(a)! - this.#ranks.get(b)!) : facets;
  }

  readonly #ranks = new WeakMap<Facet, number>();
  readonly #ranksIn = memoize((parameter: Parameter) =>
    memoize((language: string) => ranksIn(parameter, language)),
  );

  #facetOf(archive: Archive, parameter: Parameter, value: number): Facet {
    const own = parameter.values[value]!;
    const facet = {
      value: textOfValue(archive, parameter, value),
      title: labelOf(own, archive).title,
      count: archive.rows.length,
      url: archive.url,
      active: false,
      depth: depthOf(parameter, value),
    };
    const language = parameter.isByTitle && languageOf(archive);
    if (language) this.#ranks.set(facet, this.#ranksIn(parameter)(language)[value]!);
    return facet;
  }

  /** For the tag parameter, /blog/2019/tea/ is what "tea" offers to the selection of /blog/2019/. */
  readonly #offersByStart = memoize((parameter: Parameter) => {
    const byValue = parameter.values.map((): Archive[] => []);
    for (const archive of this.links.byKey().values())
      for (const value of selectionOf(archive)[parameter.index]!) byValue[value]!.push(archive);

    const byStart = new Map<string, Step>();
    for (let value = byValue.length - 1; value >= 0; value--) {
      for (const archive of byValue[value]!) {
        const start = keyOf(withoutValue(selectionOf(archive), parameter, value));
        byStart.set(start, { value, archive, next: byStart.get(start) });
      }
    }

    return memoizeRecent(OFFERS_KEPT, (start: string): Offers => {
      const offers: Offers = { values: [], facets: [] };
      for (let step = byStart.get(start); step; step = step.next) {
        offers.values.push(step.value);
        offers.facets.push(this.#facetOf(step.archive, parameter, step.value));
      }
      return offers;
    });
  });
}

/** The selection that a facet adds its value to. A plural filter keeps its values, and any other gives its up. */
export function startOf(selection: Selection, parameter: Parameter): Selection {
  return parameter.plural ? selection : selection.with(parameter.index, []);
}

/** The offers of some values, where there are any. */
export function offersOf(wanted: Iterable<number>, { values, facets }: Offers): Offer[] {
  return [...wanted]
    .sort((a, b) => a - b)
    .flatMap((value): Offer[] => {
      const at = positionOf(value, values);
      return values[at] === value ? [[value, facets[at]!]] : [];
    });
}

/** Where a value stands, or would stand, among rising values. */
function positionOf(value: number, values: readonly number[]): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle]! < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
