import type { Row } from "../filters/bind.ts";
import type { Parameter } from "../filters/parameter.ts";

/** Gets some values and the rows that they select. */
export type PartVisitor = (values: readonly number[], rows: readonly Row[]) => void;

/** Visits each value, or list of values, that selects some of the rows. Fewer than `least` may be skipped. */
export function splitRows(
  rows: readonly Row[],
  parameter: Parameter,
  least: number,
  visit: PartVisitor,
): void {
  const { match, maxValues = 1 } = parameter.list ?? {};
  if (match === "any") growUnions(rows, parameter, maxValues, least, visit);
  else growIntersections(rows, parameter, maxValues, least, visit, []);
}

/** The rows under each value above `floor`, in the order of the values. */
function partsByValue(rows: readonly Row[], { index }: Parameter, floor: number): [number, Row[]][] {
  const parts = new Map<number, Row[]>();
  for (const row of rows) {
    for (const value of row.values[index]!) {
      if (value <= floor) continue;
      const part = parts.get(value);
      if (part) part.push(row);
      else parts.set(value, [row]);
    }
  }
  return [...parts].sort((a, b) => a[0] - b[0]);
}

/** Each further value comes from the rows that are left, so a set that no entry has is never met. */
function growIntersections(
  rows: readonly Row[],
  parameter: Parameter,
  maxValues: number,
  least: number,
  visit: PartVisitor,
  chosen: readonly number[],
): void {
  for (const [value, part] of partsByValue(rows, parameter, chosen.at(-1) ?? -1)) {
    if (part.length < least) continue;
    const values = [...chosen, value];
    visit(values, part);
    if (values.length < maxValues) growIntersections(part, parameter, maxValues, least, visit, values);
  }
}

/** A union that is too small can grow large enough, so the biggest parts go first and bound what the rest can add. */
function growUnions(
  rows: readonly Row[],
  parameter: Parameter,
  maxValues: number,
  least: number,
  visit: PartVisitor,
): void {
  const parts = partsByValue(rows, parameter, -1).sort((a, b) => b[1].length - a[1].length);
  const sizeBefore = [0];
  for (const [, part] of parts) sizeBefore.push(sizeBefore.at(-1)! + part.length);

  const grow = (from: number, chosen: readonly number[], union: readonly Row[]): void => {
    for (let at = from; at < parts.length; at++) {
      const reach = Math.min(parts.length, at + maxValues - chosen.length);
      if (union.length + sizeBefore[reach]! - sizeBefore[at]! < least) return;
      const [value, part] = parts[at]!;
      const values = [...chosen, value];
      const merged = mergeByRank(union, part);
      visit(values, merged);
      if (values.length < maxValues) grow(at + 1, values, merged);
    }
  };
  if (rows.filter((row) => row.values[parameter.index]!.length > 0).length >= least) grow(0, [], []);
}

function mergeByRank(first: readonly Row[], second: readonly Row[]): Row[] {
  const merged: Row[] = [];
  let at = 0;
  for (const row of second) {
    while (at < first.length && first[at]!.rank < row.rank) merged.push(first[at++]!);
    if (first[at] !== row) merged.push(row);
  }
  while (at < first.length) merged.push(first[at++]!);
  return merged;
}
