// Under `variants`, a rule has a row for each variant. These functions get from such rows to entries.
import { groupBy } from "../data.ts";
import type { BoundRule, Row } from "../filters/bind.ts";

type OfRule = Pick<BoundRule, "rule">;

/** Keeps the first row of each entry. */
export function onePerEntry(rows: readonly Row[], { rule }: OfRule): readonly Row[] {
  if (!rule.variants) return rows;
  const seen = new Set<number>();
  return rows.filter(({ entryRank }) => seen.size < seen.add(entryRank).size);
}

export function countEntries(rows: readonly Row[], bound: OfRule): number {
  return onePerEntry(rows, bound).length;
}

/**
 * Sorts rows so that the variants of each entry are next to each other. Each entry takes the position that its first
 * variant has in the rule's order.
 */
export function groupedByEntry(rows: readonly Row[], { rule }: OfRule): readonly Row[] {
  return rule.variants ? rows.toSorted((a, b) => a.entryRank - b.entryRank || a.rank - b.rank) : rows;
}

/** Lists the rows of each entry, in the order of the entries. */
export function rowsByEntry(rows: readonly Row[]): Row[][] {
  const byEntry = groupBy(rows, (row) => row.entryRank);
  return [...byEntry.values()];
}
