import { unpack, type IndexedParameter, type IndexFile, type LinkedDates } from "./format.ts";
import { withValues, type State } from "./state.ts";

/** Entry counts for each value of one parameter, indexed by value. */
export interface Tally {
  /** The count among the results. */
  readonly inside: Int32Array;
  /** The count among the entries that fail this parameter's filter and pass all the others. */
  readonly outside: Int32Array;
}

/** The outcome of `Counter.count()`. Its arrays are overwritten by the next call. */
export interface Counts {
  /** The ranks of the entries that the state selects, in ascending order. */
  readonly results: Int32Array;
  readonly total: number;
  readonly has: (entry: number) => boolean;
  readonly tallies: readonly Tally[];
}

/**
 * For each filter that an entry fails, its mark grows by FAILURE plus the parameter's index. A mark of 0
 * passes, and a mark below OUT tells which single filter failed.
 */
const FAILURE = 1 << 16;
const OUT = 2 * FAILURE;

/**
 * One parameter's data, with scratch arrays that each count reuses, because typed arrays are slow to
 * allocate.
 */
interface Column extends Tally {
  /** The number of each entry's set of values, indexed by entry. */
  readonly setOf: Int32Array;
  /** Scratch arrays, indexed by set. */
  readonly marks: Int32Array;
  readonly passing: Int32Array;
  readonly near: Int32Array;
}

/**
 * Finds the entries that a state selects, and counts every facet. The counter knows no filter type, because
 * the build has already filed each entry under its values.
 */
export class Counter {
  readonly #columns: readonly Column[];
  readonly #ofSeveralDays: readonly number[];
  readonly #marks: Int32Array;
  readonly #results: Int32Array;

  constructor(private readonly file: IndexFile) {
    const zeros = ({ length }: readonly unknown[]): Int32Array => new Int32Array(length);
    this.#columns = file.parameters.map(({ column, sets, values }) => ({
      setOf: unpack(column, file.total),
      marks: zeros(sets),
      passing: zeros(sets),
      near: zeros(sets),
      inside: zeros(values),
      outside: zeros(values),
    }));
    this.#ofSeveralDays = [...new Set(file.linkedDates.flatMap(({ days }) => Object.keys(days).map(Number)))];
    this.#marks = new Int32Array(file.total);
    this.#results = new Int32Array(file.total);
  }

  /** Counts a state. `found` holds the entries that match the state's search, if it has one. */
  count(state: State, found?: readonly number[]): Counts {
    const { parameters } = this.file;
    const columns = this.#columns;
    const marks = this.#marks.fill(found ? OUT : 0);
    for (const entry of found ?? []) marks[entry] = 0;
    const multiDay = this.#ofSeveralDays.filter((entry) => marks[entry] === 0);
    for (const entry of multiDay) marks[entry] = OUT;

    parameters.forEach(({ orders }, parameterIndex) => {
      columns[parameterIndex]!.near.fill(0);
      if (!orders && (state.selection[parameterIndex]!.length > 0 || state.bounds[parameterIndex]))
        markFailures(
          marks,
          columns[parameterIndex]!,
          this.#testOf(state, parameterIndex),
          FAILURE + parameterIndex,
        );
    });
    const passing = sift(this.#results, marks, columns);
    parameters.forEach(({ sets, orders }, parameterIndex) => {
      const column = columns[parameterIndex]!;
      if (orders) return;
      countSets(passing, column.setOf, column.passing.fill(0));
      spread(column.passing, sets, column.inside.fill(0));
      spread(column.near, sets, column.outside.fill(0));
    });

    const passingMultiDay = multiDay.filter((entry) => this.#countAlone(entry, state, columns));
    for (const entry of passingMultiDay) marks[entry] = 0;
    const results = passingMultiDay.length > 0 ? sift(this.#results, marks, columns) : passing;
    return { results, total: results.length, has: (entry) => marks[entry] === 0, tallies: columns };
  }

  /** Returns a test of whether the entries of a set pass one parameter's filter. */
  #testOf({ selection, bounds }: State, parameterIndex: number): (set: number) => boolean {
    const { sets, match, range, orders } = this.file.parameters[parameterIndex]!;
    const values = selection[parameterIndex]!;
    if (bounds[parameterIndex]) {
      const [min = -Infinity, max = Infinity] = bounds[parameterIndex];
      return (set) => range!.amounts[set]!.some((amount) => amount >= min && amount <= max);
    }
    if (orders || values.length === 0) return () => true;
    const needed = match === "all" ? values.length : 1;
    return (set) => sharedCount(sets[set]!, values) >= needed;
  }

  /**
   * Counts an entry that has several dates, by trying each of its values in turn. Sets cannot be used for it:
   * an entry of December 2019 and February 2020 has the year 2019 and the month February, but is not in
   * February 2019.
   */
  #countAlone(entry: number, state: State, tallies: readonly Tally[]): boolean {
    const isResult = this.#holds(entry, state);
    this.file.parameters.forEach(({ sets, match }, parameterIndex) => {
      for (const value of sets[this.#columns[parameterIndex]!.setOf[entry]!] ?? []) {
        if (
          this.#holds(
            entry,
            withValues(
              state,
              parameterIndex,
              match === "all" ? [...new Set([...state.selection[parameterIndex]!, value])] : [value],
            ),
          )
        )
          tallies[parameterIndex]![isResult ? "inside" : "outside"][value]!++;
      }
    });
    return isResult;
  }

  #holds(entry: number, state: State): boolean {
    const { parameters, linkedDates } = this.file;
    const hasDay = (linked: readonly number[], days: LinkedDates["days"][number], from: number): boolean => {
      if (from === linked.length) return days.length > 0;
      const values = state.selection[linked[from]!]!;
      const among = (wanted: readonly number[]): boolean =>
        hasDay(
          linked,
          days.filter((day) => wanted.some((value) => day[from]!.includes(value))),
          from + 1,
        );
      if (values.length === 0) return hasDay(linked, days, from + 1);
      return parameters[linked[from]!]!.match === "all"
        ? values.every((value) => among([value]))
        : among(values);
    };
    return (
      parameters.every((_, parameterIndex) =>
        this.#testOf(state, parameterIndex)(this.#columns[parameterIndex]!.setOf[entry]!),
      ) && linkedDates.every(({ parameters: linked, days }) => !days[entry] || hasDay(linked, days[entry], 0))
    );
  }
}

// The loops over all entries are small functions on typed arrays, because JavaScript engines optimise those
// early.

function markFailures(
  marks: Int32Array,
  { setOf, marks: ofSet }: Column,
  passes: (set: number) => boolean,
  mark: number,
): void {
  for (let set = 0; set < ofSet.length; set++) ofSet[set] = passes(set) ? 0 : mark;
  for (let entry = 0; entry < marks.length; entry++) marks[entry]! += ofSet[setOf[entry]!]!;
}

/**
 * Writes the passing entries to the start of `into`, and returns that part. An entry that fails exactly one
 * filter is added to that parameter's `near` counts.
 */
function sift(into: Int32Array, marks: Int32Array, columns: readonly Column[]): Int32Array {
  let kept = 0;
  for (let entry = 0; entry < marks.length; entry++) {
    const mark = marks[entry]!;
    if (mark === 0) into[kept++] = entry;
    else if (mark < OUT) {
      const { near, setOf } = columns[mark - FAILURE]!;
      near[setOf[entry]!]!++;
    }
  }
  return into.subarray(0, kept);
}

function countSets(entries: Int32Array, setOf: Int32Array, counts: Int32Array): void {
  for (let position = 0; position < entries.length; position++) counts[setOf[entries[position]!]!]!++;
}

function sharedCount(set: readonly number[], values: readonly number[]): number {
  let shared = 0;
  for (let position = 0; position < set.length; position++) if (values.includes(set[position]!)) shared++;
  return shared;
}

/** Adds the count of each set to the count of every value in that set. */
function spread(bySet: Int32Array, sets: IndexedParameter["sets"], byValue: Int32Array): void {
  for (let set = 0; set < sets.length; set++) {
    if (bySet[set] === 0) continue;
    for (let position = 0; position < sets[set]!.length; position++)
      byValue[sets[set]![position]!]! += bySet[set]!;
  }
}
