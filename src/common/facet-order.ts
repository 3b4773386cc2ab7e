import { inTreeOrder } from "../data.ts";
import type { Facet } from "../types.ts";

/** One value that a facet offers: the value's index, and its title, count and link. */
export type Offer = readonly [value: number, facet: Facet];

/** The parent of each value of a parameter, indexed by value. */
export type Parents = Readonly<Record<number, number | undefined>>;

/** Lists a value's ancestors, nearest first. */
export function ancestorsOf(value: number, parents: Parents): number[] {
  const ancestors: number[] = [];
  for (let above = parents[value]; above !== undefined; above = parents[above]) ancestors.push(above);
  return ancestors;
}

/**
 * Sorts a facet for `facetOrder: "count"`: most matches first, within each parent. Ties keep their order, and the values
 * in `last`, such as a filter's `default`, come after all others.
 */
export function byCount(offers: readonly Offer[], parents: Parents, last: readonly number[]): Offer[] {
  const listed = new Map(offers.map((offer) => [offer[0], offer]));
  const parentOf = ([value]: Offer): Offer | undefined =>
    ancestorsOf(value, parents)
      .map((above) => listed.get(above))
      .find(Boolean);
  return inTreeOrder(
    offers,
    parentOf,
    (a, b) => Number(last.includes(a[0])) - Number(last.includes(b[0])) || b[1].matches - a[1].matches,
  );
}

/**
 * Returns the positions in `facets` of the `limit` values that have the most matches, the highest first. Each `Facet`
 * is one value of a parameter.
 */
export function commonest(facets: readonly Facet[], limit: number): number[] {
  return [...facets.keys()].sort((a, b) => facets[b]!.matches - facets[a]!.matches).slice(0, limit);
}
