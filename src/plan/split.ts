import { appended } from "../data.ts";
import type { Row } from "../filters/bind.ts";
import type { Parameter } from "../filters/parameter.ts";

/** Gets some values and the rows that they select. */
export type PartVisitor = (values: readonly number[], rows: readonly Row[]) => void;

/** A parameter laid out for splitting rows by it. */
export interface Splitter {
  readonly parameter: Parameter;
  /** Undefined where the pattern has no room for a list. */
  readonly plural: Parameter["plural"];
  /** The values of all rows side by side. Those of a row run from `starts[rank]` up to `starts[rank + 1]`. */
  readonly column: readonly number[];
  readonly starts: Int32Array;
  /** Scratch space, by value. */
  readonly tally: Int32Array;
  readonly filling: Row[][];
}

export function splitterOf(parameter: Parameter, allRows: readonly Row[], takesLists: boolean): Splitter {
  const { length } = parameter.values;
  const column: number[] = [];
  const starts = new Int32Array(allRows.length + 1);
  allRows.forEach(({ values }, rank) => {
    values[parameter.index]!.forEach((value) => column.push(value));
    starts[rank + 1] = column.length;
  });
  return {
    parameter,
    plural: takesLists ? parameter.plural : undefined,
    column,
    starts,
    tally: new Int32Array(length),
    filling: new Array<Row[]>(length),
  };
}

/** Visits each value, or list of values, that selects some of the rows. Fewer than `least` may be skipped. */
export function splitRows(rows: readonly Row[], splitter: Splitter, least: number, visit: PartVisitor): void {
  const { match, maxValues = 1 } = splitter.plural ?? {};
  if (match === "any") growUnions(rows, splitter, maxValues, least, visit);
  else growIntersections(rows, splitter, maxValues, least, visit, []);
}

interface Part {
  readonly value: number;
  readonly rows: Row[];
}

/**
 * The rows under each value above `floor`, in the order of the values. This is the planner's inner loop, so it counts
 * first and then fills arrays of the right size. `tally` has a zero for each value, before and after.
 */
function partsByValue(
  rows: readonly Row[],
  { column, starts, tally, filling }: Splitter,
  floor: number,
): Part[] {
  const present: number[] = [];
  for (let at = 0; at < rows.length; at++) {
    const { rank } = rows[at]!;
    for (let cell = starts[rank]!, end = starts[rank + 1]!; cell < end; cell++) {
      const value = column[cell]!;
      if (value > floor && tally[value]!++ === 0) present.push(value);
    }
  }
  const parts = present
    .sort((a, b) => a - b)
    .map((value) => ({ value, rows: (filling[value] = new Array<Row>(tally[value]!)) }));
  for (let at = rows.length - 1; at >= 0; at--) {
    const row = rows[at]!;
    for (let cell = starts[row.rank]!, end = starts[row.rank + 1]!; cell < end; cell++) {
      const value = column[cell]!;
      if (value > floor) filling[value]![--tally[value]!] = row;
    }
  }
  return parts;
}

/** For `match: "all"`. Each further value is taken from the rows that remain, so no empty set is tried. */
function growIntersections(
  rows: readonly Row[],
  splitter: Splitter,
  maxValues: number,
  least: number,
  visit: PartVisitor,
  chosen: readonly number[],
): void {
  for (const { value, rows: part } of partsByValue(rows, splitter, chosen.at(-1) ?? -1)) {
    if (part.length < least) continue;
    const values = appended(chosen, value);
    visit(values, part);
    if (values.length < maxValues) growIntersections(part, splitter, maxValues, least, visit, values);
  }
}

/** For `match: "any"`. The largest parts go first, so the search can stop once the rest cannot reach `least` rows. */
function growUnions(
  rows: readonly Row[],
  splitter: Splitter,
  maxValues: number,
  least: number,
  visit: PartVisitor,
): void {
  const parts = partsByValue(rows, splitter, -1).sort((a, b) => b.rows.length - a.rows.length);
  const sizeBefore = [0];
  for (const part of parts) sizeBefore.push(sizeBefore.at(-1)! + part.rows.length);

  const grow = (from: number, chosen: readonly number[], union: readonly Row[]): void => {
    for (let at = from; at < parts.length; at++) {
      const reach = Math.min(parts.length, at + maxValues - chosen.length);
      if (union.length + sizeBefore[reach]! - sizeBefore[at]! < least) return;
      const { value, rows: part } = parts[at]!;
      const values = appended(chosen, value);
      const merged = mergeByRank(union, part);
      visit(values, merged);
      if (values.length < maxValues) grow(at + 1, values, merged);
    }
  };
  if (rows.filter((row) => row.values[splitter.parameter.index]!.length > 0).length >= least) grow(0, [], []);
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
