import { getOrCreate, type Data } from "../data.ts";
import type { Row } from "../filters/bind.ts";
import { listedRows } from "../plan/archives.ts";
import type { Archive } from "../plan/types.ts";
import type { Neighbors } from "../types.ts";
import type { RuleView, SitePage } from "./rule-view.ts";
import { selectionsFor } from "./selections.ts";

/** The archive that some parameters from a template name. */
export function archiveNamed(
  view: RuleView,
  from: Archive | undefined,
  wanted: Data,
  page: SitePage | undefined,
): Archive | undefined {
  return selectionsFor(view, from, wanted, page)
    .map((selection) => view.links.find(selection))
    .find(Boolean);
}

/** Each entry of a series asks, so an archive's positions are worked out once. */
const positions = new WeakMap<Archive, { rows: readonly Row[]; of: Map<Row, number> }>();

/** `routerNeighbors`. A parameter that is `true` takes the entry's own first value. */
export function neighborsOf(
  view: RuleView,
  from: Archive | undefined,
  page: SitePage,
  wanted: Data,
): Neighbors | undefined {
  const row = view.rowOf(page);
  if (!row) return undefined;
  const named = { ...wanted };
  for (const { name, index, values, isSort } of view.rulePlan.bound.parameters) {
    if (wanted[name] !== true || isSort) continue;
    const [first] = row.values[index]!;
    if (first === undefined) return undefined;
    named[name] = values[first]!.spellings[0];
  }
  const archive = archiveNamed(view, from, named, page);
  if (!archive) return undefined;
  const { rows, of } = getOrCreate(positions, archive, () => {
    const listed = listedRows(archive);
    return { rows: listed, of: new Map(listed.map((own, at) => [own, at])) };
  });
  const at = of.get(row);
  if (at === undefined) return undefined;
  return {
    previous: rows[at - 1]?.entry.item,
    next: rows[at + 1]?.entry.item,
    position: at + 1,
    total: rows.length,
  };
}
