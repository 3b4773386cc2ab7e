import { ancestorsOf, byCount, type Offer } from "../common/facet-order.ts";
import { keyOf, type Selection } from "../common/selection.ts";
import { addTo, getOrCreate, inTreeOrder, memoize } from "../data.ts";
import type { Row } from "../filters/bind.ts";
import type { Parameter } from "../filters/parameter.ts";
import { languageOf, textOfValue } from "../plan/archives.ts";
import { rowsOfValue } from "../plan/select.ts";
import type { Archive } from "../plan/types.ts";
import { countEntries } from "../plan/variants.ts";
import { byTitleIn } from "../terms/value.ts";
import type { Facet, Facets } from "../types.ts";
import { choicesOf, selectionOf, withoutValue, type Links } from "./links.ts";
import type { Wording } from "./titles.ts";

/** The values of one parameter that lead from a selection to a page, in ascending order. */
export interface Offers {
  readonly values: number[];
  /** The facet of each of `values`. Pages that offer the same value share its facet object. */
  readonly facets: Facet[];
}

/**
 * One link of a facet: a value, and the archive that picking it leads to. The links from one selection form a linked
 * list, which takes far less memory than many short arrays.
 */
interface Step {
  readonly value: number;
  readonly archive: Archive;
  readonly next: Step | undefined;
}

/**
 * Limits the cache of `FacetFinder.offers`, which is emptied once it holds this many results times the number of
 * parameters. Consecutive pages mostly need the same results, but keeping them all would take more memory than the
 * plan.
 */
const OFFERS_KEPT = 500;

/** Works out the facets of a rule's archives, each when it is asked for. */
export class FacetFinder {
  /** The archives whose facets a template has read. */
  readonly archivesRead = new Set<Archive>();
  /**
   * Caches the facets of only the most recent archive. Caching every archive's would take too much memory: a thousand
   * tag pages would each hold a list of a thousand tags.
   */
  #last: { archive: Archive; facets: Facets } | undefined;
  readonly #recent = new Map<string, Offers>();

  constructor(
    private readonly links: Links,
    private readonly wordingIn: (language: string | undefined) => Wording,
  ) {}

  facetsOf(archive: Archive): Facets {
    this.archivesRead.add(archive);
    if (this.#last?.archive === archive) return this.#last.facets;
    const selection = selectionOf(archive);
    const facets: Facets = {};
    for (const parameter of archive.bound.parameters) {
      const offers = this.offers(selection, parameter);
      const picked = selection[parameter.index]!;
      const inactive = offers.values.flatMap((value, position): Offer[] =>
        picked.includes(value) ? [] : [[value, offers.facets[position]!]],
      );
      facets[parameter.name] = this.inOrder(
        [...inactive, ...this.active(archive, parameter)],
        parameter,
        selection,
      );
    }
    return (this.#last = { archive, facets }).facets;
  }

  /**
   * Finds the values of a parameter that lead to a page when picked from a selection, each with its facet. If the
   * parameter takes only one value at a time, the result includes the value that is already picked.
   */
  offers(selection: Selection, parameter: Parameter): Offers {
    const start = startOf(selection, parameter);
    const key = keyOf(start);
    if (this.#recent.size >= OFFERS_KEPT * selection.length) this.#recent.clear();
    return getOrCreate(this.#recent, `${parameter.index} ${key}`, () => {
      const targets = new Map<number, Archive>();
      for (let step = this.#stepsByStart(parameter).get(key); step; step = step.next)
        targets.set(step.value, step.archive);
      const values = this.#addNarrower(targets, start, parameter)
        ? [...targets.keys()].sort((a, b) => a - b)
        : [...targets.keys()];
      return { values, facets: values.map((value) => this.#facetOf(targets.get(value)!, parameter, value)) };
    });
  }

  /**
   * Adds to `targets` the values that lead to a page only once part of a `match: "any"` list is dropped. With the
   * colours `blue,red` picked, a size that only red entries have leads to the page of `red` in that size. Returns
   * false, without searching, if the selection cannot have such values.
   */
  #addNarrower(targets: Map<number, Archive>, start: Selection, parameter: Parameter): boolean {
    const { parameters } = this.links.rulePlan.bound;
    const isAny = ({ plural }: Parameter): boolean => plural?.match === "any";
    const picked = start[parameter.index]!;
    const hasList = parameters.some((candidate) => isAny(candidate) && start[candidate.index]!.length > 1);
    if (!hasList || (isAny(parameter) && picked.length > 0)) return false;

    const byValue = new Map<number, Row[]>();
    for (const row of this.links.rowsOf(start))
      for (const value of row.values[parameter.index]!)
        if (!targets.has(value) && !picked.includes(value)) addTo(byValue, value, row);
    const choices = choicesOf(start, parameters);
    for (const [value, rows] of byValue) {
      const selection = start.with(
        parameter.index,
        [...picked, value].sort((a, b) => a - b),
      );
      const archive = this.links.withSameRows(selection, rowsOfValue(rows, choices, parameter, value));
      if (archive) targets.set(value, archive);
    }
    return true;
  }

  /**
   * Returns a facet for each value of a parameter in an archive's URL, linking to the archive without that value. If
   * there is no such archive the value is left out, except that a value of a base parameter that can vary links to
   * the current archive.
   */
  active(archive: Archive, parameter: Parameter): Offer[] {
    const fallback = parameter.inBase && !parameter.isConstant ? archive : undefined;
    return selectionOf(archive)[parameter.index]!.flatMap((value): Offer[] => {
      const url = (this.links.dropping(archive, parameter, value) ?? fallback)?.url;
      return url === undefined
        ? []
        : [[value, { ...this.#facetOf(archive, parameter, value), url, active: true }]];
    });
  }

  /**
   * Takes pairs of a value and its facet, and returns the facets in display order. An order by title follows the
   * selection's language, and `facetOrder: "count"` is applied too.
   */
  inOrder(offers: Offer[], parameter: Parameter, selection: Selection): Facet[] {
    const language = this.links.rulePlan.bound.parameters.find(({ isLanguage }) => isLanguage);
    const code = language?.values[selection[language.index]![0] ?? -1]?.spellings[0];
    const ranks = this.ranksIn(code)(parameter);
    offers.sort(([a], [b]) => ranks[a]! - ranks[b]!);
    return (
      parameter.facetOrder === "count" ? byCount(offers, parameter.parents, parameter.lastValues) : offers
    ).map(([, facet]) => facet);
  }

  readonly ranksIn = memoize((language: string | undefined) =>
    memoize((parameter: Parameter) => ranksOf(parameter, this.wordingIn(language))),
  );

  #facetOf(archive: Archive, parameter: Parameter, value: number): Facet {
    const { rows, choices, total, bound } = archive;
    // Whether the linked archive selects several values of this parameter under `match: "any"`, as `blue,red` does.
    // Its total then includes the other values' entries, so `matches`, which is for this value alone, must be counted
    // separately.
    const isInList =
      parameter.plural?.match === "any" &&
      choices.some((choice) => choice.parameter === parameter && choice.values.length > 1);
    return {
      value: textOfValue(archive, parameter, value),
      title: this.wordingIn(languageOf(archive)).titlesOf(parameter, value).title,
      count: total,
      matches: isInList ? countEntries(rowsOfValue(rows, choices, parameter, value), bound) : total,
      url: archive.url,
      active: false,
      depth: ancestorsOf(value, parameter.parents).length,
    };
  }

  /**
   * Indexes the archives by the selection that has one value less: /blog/2019/tea/ is filed under
   * /blog/2019/, with the value "tea".
   */
  readonly #stepsByStart = memoize((parameter: Parameter) => {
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
    return byStart;
  });
}

/**
 * Returns each value's position in its facet, before any sorting by count. Children stay below their parents.
 */
function ranksOf(
  { values, parents, facetOrder, isByTitle }: Parameter,
  { language, locale }: Wording,
): number[] {
  const ranks = [...values.keys()];
  if (facetOrder !== "title" && !(isByTitle && language)) return ranks;
  const byTitle = byTitleIn(language, locale);
  const ordered = inTreeOrder(
    values.keys(),
    (value) => parents[value],
    (a, b) => byTitle(values[a]!, values[b]!),
  );
  ordered.forEach((value, rank) => (ranks[value] = rank));
  return ranks;
}

/**
 * Returns the selection to which picking a value of this parameter adds that value. A parameter that takes several
 * values keeps those already picked. Any other parameter is cleared, because the new value replaces the old.
 */
export function startOf(selection: Selection, parameter: Parameter): Selection {
  return parameter.plural ? selection : selection.with(parameter.index, []);
}

/**
 * Pairs each wanted value with its facet from an `Offers`. A value that is not among the offers leads to no page, and
 * is skipped.
 */
export function offersOf(wanted: Iterable<number>, { values, facets }: Offers): Offer[] {
  return [...wanted].flatMap((value): Offer[] => {
    const position = positionOf(value, values);
    return values[position] === value ? [[value, facets[position]!]] : [];
  });
}

/** Binary search: the position at which a value is, or would be, in an ascending list. */
function positionOf(value: number, values: readonly number[]): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle]! < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
