import { addTo, memoize } from "../data.ts";
import type { Parameter } from "../filters/parameter.ts";
import type { Facet, Facets } from "../types.ts";
import { keyOf, selectionOf, withoutValue, type Links } from "./links.ts";
import { textOfValue } from "./lists.ts";
import type { List } from "./types.ts";

/** A facet with the index of its value. */
type Offer = readonly [value: number, facet: Facet];

/** Works out the facets of a rule's lists, each when it is first asked for. */
export class FacetFinder {
  readonly #known = new Map<List, Facets>();

  constructor(private readonly links: Links) {}

  /** The lists whose facets something has read. */
  get listsRead(): Iterable<List> {
    return this.#known.keys();
  }

  facetsOf(list: List): Facets {
    let facets = this.#known.get(list);
    if (!facets) this.#known.set(list, (facets = this.matching(list, () => true)));
    return facets;
  }

  matching(list: List, accepts: (parameter: Parameter, value: number) => boolean): Facets {
    const facets: Facets = {};
    for (const parameter of list.bound.parameters) {
      const accepted: Facet[] = [];
      for (const offer of this.#offers(list, parameter))
        if (accepts(parameter, offer[0])) accepted.push(offer[1]);
      facets[parameter.name] = accepted;
    }
    return facets;
  }

  #offers(list: List, parameter: Parameter): readonly Offer[] {
    const selection = selectionOf(list);
    const active = selection[parameter.index]!;
    // A plural filter adds a value to those that it has. Any other replaces its value.
    const start = parameter.list ? selection : selection.with(parameter.index, []);
    const others = this.#offersByStart(parameter).get(keyOf(start)) ?? [];
    if (active.length === 0) return others;

    const offers = others.filter(([value]) => !active.includes(value));
    for (const value of active) {
      const url = this.links.dropping(list, parameter, value)?.url;
      if (url === undefined) continue;
      const at = offers.findIndex(([other]) => other > value);
      offers.splice(at === -1 ? offers.length : at, 0, [
        value,
        { ...facetOf(list, parameter, value), url, active: true },
      ]);
    }
    return offers;
  }

  /** Files each list under the selections that lack one of its values. All pages that offer it share the facet. */
  readonly #offersByStart = memoize((parameter: Parameter) => {
    const offers = new Map<string, Offer[]>();
    for (const list of this.links.byKey().values()) {
      const selection = selectionOf(list);
      for (const value of selection[parameter.index]!) {
        addTo(offers, keyOf(withoutValue(selection, parameter, value)), [
          value,
          facetOf(list, parameter, value),
        ]);
      }
    }
    for (const group of offers.values()) group.sort((a, b) => a[0] - b[0]);
    return offers;
  });
}

function facetOf(list: List, parameter: Parameter, value: number): Facet {
  const { title, depth = 0 } = parameter.values[value]!;
  return {
    value: textOfValue(list, parameter, value),
    title,
    count: list.rows.length,
    url: list.url,
    active: false,
    depth,
  };
}
