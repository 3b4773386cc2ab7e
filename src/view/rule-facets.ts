import type { Selection } from "../common/selection.ts";
import type { Data } from "../data.ts";
import type { Row } from "../filters/bind.ts";
import type { Parameter } from "../filters/parameter.ts";
import { narrow } from "../plan/select.ts";
import type { Archive } from "../plan/types.ts";
import { fault } from "../problems.ts";
import { show } from "../text.ts";
import type { Facet, Facets } from "../types.ts";
import { offersOf } from "./facets.ts";
import { selectionOf } from "./links.ts";
import type { RuleView, SitePage } from "./rule-view.ts";
import { selectionsFor } from "./selections.ts";

/** `routerFacets(page)`: a facet for each value that one entry has. */
export function facetsOfEntry(view: RuleView, page: SitePage): Facets {
  const row = view.rowOf(page);
  const base = row && baseOfRow(view, row);
  if (!base) return eachParameter(view, () => []);
  const variants = base.choices.reduce(
    (rows, _, position) => narrow(rows, base.choices.slice(0, position + 1)),
    view.variantsOf(row),
  );
  return eachParameter(view, (parameter) => {
    const values = new Set([row, ...variants].flatMap((variant) => variant.values[parameter.index]!));
    return parameter.isSort ? [] : facetFrom(view, selectionOf(base), parameter, [...values]);
  });
}

/** `routerFacets({ year: 2019 })`: the facets of the archive that some parameters name. */
export function facetsOfNamed(
  view: RuleView,
  from: Archive | undefined,
  wanted: Data,
  page: SitePage,
): Facets {
  const selections = selectionsFor(view, from, wanted, page);
  const archive = selections
    .map((selection) => view.links.find(selection) ?? view.baseAt(selection))
    .find(Boolean);
  const [selection] = selections;
  if (!archive) {
    // No archive has the given values, perhaps because a parameter of the base was not given. Each such missing
    // parameter gets a facet of the values that would lead to a page, and every other facet is empty.
    return eachParameter(view, (parameter) =>
      selection && parameter.inBase && selection[parameter.index]!.length === 0
        ? facetFrom(view, selection, parameter)
        : [],
    );
  }
  const facets = view.facets.facetsOf(archive);
  return eachParameter(view, ({ name }) =>
    facets[name]!.filter(({ active, url }) => !active || url !== archive.url),
  );
}

/**
 * Implements `routerFacets` with no argument: the facets of the base page. If the rule has several bases, it
 * uses the one above the calling page.
 */
export function facetsOfBase(view: RuleView, from: Archive | undefined, page: SitePage): Facets {
  const here = from ?? view.archiveOf(page);
  const { parameters } = view.rulePlan.bound;
  const baseHere = here && view.baseOf(here);
  if (baseHere) return view.facets.facetsOf(baseHere);

  const row = view.rowOf(page);
  const base = row && baseOfRow(view, row);
  const selection = base ? selectionOf(base) : selectionsFor(view, undefined, {}, page)[0]!;
  const facets: Facets = {};
  for (const parameter of parameters) {
    const open = parameters.find(
      (candidate) => candidate !== parameter && candidate.inBase && selection[candidate.index]!.length === 0,
    );
    if (open && view.rulePlan.bases.length > 0) {
      // The getter is not enumerable, so a loop over all facets skips it, and only reading it by name throws.
      Object.defineProperty(facets, parameter.name, { get: () => askWhichBase(view, open) });
    } else facets[parameter.name] = facetFrom(view, selection, parameter);
  }
  return facets;
}

function eachParameter({ rulePlan }: RuleView, facetOf: (parameter: Parameter) => Facet[]): Facets {
  return Object.fromEntries(
    rulePlan.bound.parameters.map((parameter) => [parameter.name, facetOf(parameter)]),
  );
}

/**
 * Returns a facet for each value of a parameter that leads to a page when combined with the selection's values for
 * the other parameters. If `only` is given, just those values are considered.
 */
function facetFrom(
  { facets }: RuleView,
  selection: Selection,
  parameter: Parameter,
  only?: readonly number[],
): Facet[] {
  if (parameter.isConstant) return [];
  const offers = facets.offers(selection.with(parameter.index, []), parameter);
  return facets.inOrder(offersOf(only ?? offers.values, offers), parameter, selection);
}

/** The first base page that lists an entry. */
function baseOfRow(view: RuleView, row: Row): Archive | undefined {
  const { parameters } = view.rulePlan.bound;
  let selections: Selection[] = [parameters.map(() => [])];
  for (const { index } of parameters.filter(({ inBase }) => inBase)) {
    const values = row.values[index]!.toSorted((a, b) => a - b);
    selections = selections.flatMap((selection) => values.map((value) => selection.with(index, [value])));
  }
  return selections.map((selection) => view.baseAt(selection)).find(Boolean);
}

function askWhichBase({ rule, rulePlan }: RuleView, open: Parameter): never {
  const textIn = ({ choices }: Archive): string => choices.find(({ parameter }) => parameter === open)!.text;
  const first = rulePlan.bases[0]!;
  const second = rulePlan.bases.find((base) => textIn(base) !== textIn(first))!;
  throw fault(
    `routerFacets cannot tell which base page of the rule ${show(rule.name)} is meant.`,
    `it could be ${first.url} or ${second.url}`,
    `Say which: routerFacets({ ${open.name}: ${show(textIn(first))} }).`,
  );
}
