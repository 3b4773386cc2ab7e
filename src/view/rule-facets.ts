import type { Data } from "../data.ts";
import type { Row } from "../filters/bind.ts";
import { fault } from "../problems.ts";
import { show } from "../text.ts";
import type { Facets } from "../types.ts";
import { offersOf } from "./facets.ts";
import { keyOf, selectionOf } from "./links.ts";
import { selectionsFor } from "./selections.ts";
import type { RuleView, SitePage } from "./router.ts";
import type { Archive } from "../plan/types.ts";

/** The base page's facets for the values that one entry has. */
export function facetsOfEntry(view: RuleView, page: SitePage): Facets {
  const row = view.rowOf(page);
  const base = row && baseOfRow(view, row);
  if (!base) return noFacets(view);
  const selection = selectionOf(base);
  return Object.fromEntries(
    view.rulePlan.bound.parameters.map((parameter) => {
      const own = row.values[parameter.index]!.filter(
        (value) => !selection[parameter.index]!.includes(value),
      );
      return [
        parameter.name,
        offersOf(own, view.facets.offers(selection, parameter)).map(([, facet]) => facet),
      ];
    }),
  );
}

/** The facets of the archive that some parameters name, or else of the base page. */
export function facetsOfBase(
  view: RuleView,
  from: Archive | undefined,
  wanted: Data,
  page: SitePage = {},
): Facets {
  const archive =
    Object.keys(wanted).length > 0 ? namedArchive(view, from, wanted) : baseOfPage(view, from, page);
  return archive ? view.facets.facetsOf(archive) : noFacets(view);
}

function noFacets({ rule }: RuleView): Facets {
  return Object.fromEntries([...rule.slots.keys()].map((name) => [name, []]));
}

/** A base counts even where a page of the site has taken its URL. */
function namedArchive(view: RuleView, from: Archive | undefined, wanted: Data): Archive | undefined {
  return selectionsFor(view, from, wanted)
    .map(
      (selection) =>
        view.links.find(selection) ??
        view.rulePlan.bases.find((base) => keyOf(selectionOf(base)) === keyOf(selection)),
    )
    .find(Boolean);
}

function baseOfRow({ rulePlan }: RuleView, row: Row): Archive | undefined {
  return rulePlan.bases.find(({ choices }) =>
    choices.every(({ parameter, values }) =>
      values.every((value) => row.values[parameter.index]!.includes(value)),
    ),
  );
}

/** Among several bases, the one that the current entry or router page is under. */
function baseOfPage(view: RuleView, from: Archive | undefined, page: SitePage): Archive | undefined {
  const { bases } = view.rulePlan;
  const [first, second] = bases;
  if (!first || !second) return first;
  const archive = from ?? view.archiveOf(page);
  if (archive)
    return bases.find(({ choices }) => choices.every(({ text }, at) => archive.choices[at]!.text === text));
  const row = view.rowOf(page);
  if (row) return baseOfRow(view, row);

  const { parameter, text } = first.choices.find((choice, at) => choice.text !== second.choices[at]!.text)!;
  throw fault(
    `routerFacets cannot tell which base page of the rule ${show(view.rule.name)} is meant.`,
    `it could be ${first.url} or ${second.url}`,
    `Say which: routerFacets({ ${parameter.name}: ${show(text)} }).`,
  );
}
