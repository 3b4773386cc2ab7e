import { getOrCreate, type Data } from "../data.ts";
import type { Row } from "../filters/bind.ts";
import { listedRows } from "../plan/archives.ts";
import type { Archive } from "../plan/types.ts";
import type { Neighbors } from "../types.ts";
import type { RuleView, SitePage } from "./rule-view.ts";
import { selectionsFor } from "./selections.ts";

/** Finds the archive that a template names by its parameters, such as `{ year: 2019 }`. */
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

/** The position of each entry in an archive, by its `entryRank`. It is cached, because every entry of a series asks for it. */
const positions = new WeakMap<Archive, { rows: readonly Row[]; positionOfEntry: Map<number, number> }>();

/**
 * Implements the `routerNeighbors` filter. A parameter that is given as `true` takes the entry's own first
 * value.
 */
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
  const { rows, positionOfEntry } = getOrCreate(positions, archive, () => {
    const listed = listedRows(archive);
    return {
      rows: listed,
      positionOfEntry: new Map(listed.map(({ entryRank }, position) => [entryRank, position])),
    };
  });
  const position = positionOfEntry.get(row.entryRank);
  if (position === undefined) return undefined;
  return {
    previous: rows[position - 1]?.entry.templateItem,
    next: rows[position + 1]?.entry.templateItem,
    position: position + 1,
    total: rows.length,
  };
}
