import { appended } from "../data.ts";
import type { Row } from "../filters/bind.ts";
import type { Parameter } from "../filters/parameter.ts";

/** A callback that receives a value, or a list of values, and the rows that they select. */
export type PartVisitor = (values: readonly number[], rows: readonly Row[]) => void;

/** A parameter's values for all rows, in flat arrays that make splitting rows by value fast. */
export interface Splitter {
  readonly parameter: Parameter;
  /**
   * The parameter's options for lists of values. Undefined if it takes one value, or its slot rejects commas.
   */
  readonly plural: Parameter["plural"];
  /** The value indexes of all rows, concatenated in order of rank. */
  readonly column: readonly number[];
  /** A row's values are in `column` from `starts[rank]` (inclusive) to `starts[rank + 1]` (exclusive). */
  readonly starts: Int32Array;
  /** Scratch array for `partsByValue`: the number of rows, indexed by value. */
  readonly tally: Int32Array;
  /** Scratch array for `partsByValue`: the list of rows being filled, indexed by value. */
  readonly buckets: Row[][];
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
    buckets: new Array<Row[]>(length),
  };
}

/**
 * Calls `visit` for each value, or list of values, that selects some of the rows. One that selects fewer than
 * `minRows` may be skipped, but the caller must still check the count.
 */
export function splitRows(
  rows: readonly Row[],
  splitter: Splitter,
  minRows: number,
  visit: PartVisitor,
): void {
  const { match, maxValues = 1 } = splitter.plural ?? {};
  if (match === "any") growUnions(rows, splitter, maxValues, minRows, visit);
  else growIntersections(rows, splitter, maxValues, minRows, visit, []);
}

interface Part {
  readonly value: number;
  readonly rows: Row[];
}

/**
 * Groups rows by value, in ascending order of value, for the values greater than `afterValue`. This is the
 * planner's inner loop, so it counts first and then fills arrays of the exact size. `tally` is all zeros
 * before and after the call.
 */
function partsByValue(
  rows: readonly Row[],
  { column, starts, tally, buckets }: Splitter,
  afterValue: number,
): Part[] {
  const presentValues: number[] = [];
  for (let rowIndex = 0; rowIndex < rows.length; rowIndex++) {
    const { rank } = rows[rowIndex]!;
    for (let cell = starts[rank]!, end = starts[rank + 1]!; cell < end; cell++) {
      const value = column[cell]!;
      if (value > afterValue && tally[value]!++ === 0) presentValues.push(value);
    }
  }
  const parts = presentValues
    .sort((a, b) => a - b)
    .map((value) => {
      const bucket = new Array<Row>(tally[value]!);
      buckets[value] = bucket;
      return { value, rows: bucket };
    });
  // Filling from the end keeps the rows in order, and counts each tally back down to zero.
  for (let rowIndex = rows.length - 1; rowIndex >= 0; rowIndex--) {
    const row = rows[rowIndex]!;
    for (let cell = starts[row.rank]!, end = starts[row.rank + 1]!; cell < end; cell++) {
      const value = column[cell]!;
      if (value > afterValue) buckets[value]![--tally[value]!] = row;
    }
  }
  return parts;
}

/**
 * Visits the lists of values for `match: "all"`, and the single values of a filter that takes no lists. Each
 * further value is taken from the rows that remain, so no empty intersection is tried.
 */
function growIntersections(
  rows: readonly Row[],
  splitter: Splitter,
  maxValues: number,
  minRows: number,
  visit: PartVisitor,
  chosen: readonly number[],
): void {
  for (const { value, rows: part } of partsByValue(rows, splitter, chosen.at(-1) ?? -1)) {
    if (part.length < minRows) continue;
    const values = appended(chosen, value);
    visit(values, part);
    if (values.length < maxValues) growIntersections(part, splitter, maxValues, minRows, visit, values);
  }
}

/**
 * Calls `visit` for each list of values under `match: "any"`, with the rows that have at least one of the values.
 * Values with the most rows are tried first, so that the search can stop once the remaining values cannot add up to
 * `minRows`.
 */
function growUnions(
  rows: readonly Row[],
  splitter: Splitter,
  maxValues: number,
  minRows: number,
  visit: PartVisitor,
): void {
  const parts = partsByValue(rows, splitter, -1).sort((a, b) => b.rows.length - a.rows.length);
  // Prefix sums: sizeBefore[n] is the total number of rows in the first n parts.
  const sizeBefore = [0];
  for (const part of parts) sizeBefore.push(sizeBefore.at(-1)! + part.rows.length);

  const grow = (from: number, chosen: readonly number[], union: readonly Row[]): void => {
    for (let partIndex = from; partIndex < parts.length; partIndex++) {
      const end = Math.min(parts.length, partIndex + maxValues - chosen.length);
      const largestPossibleUnion = union.length + sizeBefore[end]! - sizeBefore[partIndex]!;
      if (largestPossibleUnion < minRows) return;
      const { value, rows: part } = parts[partIndex]!;
      const values = appended(chosen, value);
      const merged = mergeByRank(union, part);
      visit(values, merged);
      if (values.length < maxValues) grow(partIndex + 1, values, merged);
    }
  };
  const rowsWithValue = rows.filter((row) => row.values[splitter.parameter.index]!.length > 0);
  if (rowsWithValue.length >= minRows) grow(0, [], []);
}

/** The union of two lists of rows that are sorted by rank, without duplicates. */
function mergeByRank(first: readonly Row[], second: readonly Row[]): Row[] {
  const merged: Row[] = [];
  let firstIndex = 0;
  for (const row of second) {
    while (firstIndex < first.length && first[firstIndex]!.rank < row.rank) merged.push(first[firstIndex++]!);
    if (first[firstIndex] !== row) merged.push(row);
  }
  while (firstIndex < first.length) merged.push(first[firstIndex++]!);
  return merged;
}
