import { unpack, type IndexedParameter, type IndexFile, type LinkedDates } from "./format.ts";
import { withValues, type State } from "./state.ts";

/** Entry counts for each value of one parameter, indexed by value. */
export interface Tally {
  /** How many entries have the value and pass the other filters. Under `match: "all"`, they must pass this one too. */
  readonly matches: Int32Array;
  /** Under `match: "any"`, how many entries the results would gain if this value were picked too. */
  readonly added: Int32Array;
}

/** The outcome of `Counter.count()`. Its arrays are overwritten by the next call. */
export interface Counts {
  /** The rows that the state selects, in ascending order. */
  readonly results: Int32Array;
  /** The number of entries that those rows belong to. It is less than the number of rows if entries have variants. */
  readonly total: number;
  readonly has: (row: number) => boolean;
  readonly tallies: readonly Tally[];
}

/**
 * While a state is counted, each row has a number called its mark, which grows by FAILURE plus the parameter's index
 * for each filter that the row fails. So a row with the mark 0 passes, and a row with FAILURE + 2 fails only the
 * filter of parameter 2. A mark of OUT or more keeps the row out of every count that is made from marks.
 */
const FAILURE = 1 << 16;
const OUT = 2 * FAILURE;

/**
 * One parameter's data, with scratch arrays that each count reuses, because typed arrays are slow to
 * allocate.
 */
interface Column extends Tally {
  readonly sets: IndexedParameter["sets"];
  /** For each row, the position in `sets` of the list of values that the row has. */
  readonly setOf: Int32Array;
  /**
   * Scratch arrays, indexed by position in `sets`. For the rows that have that list of values, `marks` holds what
   * this filter adds to their failure marks, `passing` how many pass every filter, and `near` how many fail only this
   * one.
   */
  readonly marks: Int32Array;
  readonly passing: Int32Array;
  readonly near: Int32Array;
  /**
   * Scratch array that keeps an entry from being counted twice: for each value, the last entry that was counted for
   * it.
   */
  readonly lastEntry: Int32Array;
}

/**
 * Finds the rows that a state selects, and counts the entries of every facet. The counter knows no filter type,
 * because the build has already filed each row under its values.
 */
export class Counter {
  /**
   * For each row, the first row of the same entry, which serves as the entry's id. Without variants, that is the row
   * itself.
   */
  readonly entryOf: Int32Array;
  readonly #columns: readonly Column[];
  /**
   * For each entry whose dates differ in linked date parameters, such as a year and a month, the list of that entry's
   * rows. `#countAlone` counts these entries one by one.
   */
  readonly #ofSeveralDays: readonly number[][];
  readonly #marks: Int32Array;
  readonly #results: Int32Array;
  readonly #candidates: Int32Array;
  /** Scratch array: the number of passing rows of each entry, indexed by the entry's first row. */
  readonly #isListed: Int32Array;

  constructor(private readonly file: IndexFile) {
    const zeros = ({ length }: ArrayLike<unknown>): Int32Array => new Int32Array(length);
    const entryOf = (this.entryOf = unpack(file.variants?.continues ?? "", file.rowCount));
    for (let row = 0; row < entryOf.length; row++) entryOf[row] = entryOf[row] ? entryOf[row - 1]! : row;
    this.#columns = file.parameters.map(({ column, sets, values }) => ({
      sets,
      setOf: unpack(column, file.rowCount),
      marks: zeros(sets),
      passing: zeros(sets),
      near: zeros(sets),
      matches: zeros(values),
      added: zeros(values),
      lastEntry: zeros(values),
    }));
    const entries = file.linkedDates.flatMap(({ days }) =>
      Object.keys(days).map((row) => entryOf[Number(row)]!),
    );
    this.#ofSeveralDays = [...new Set(entries)].map((entry) => {
      const rows = [];
      for (let row = entry; entryOf[row] === entry; row++) rows.push(row);
      return rows;
    });
    this.#marks = zeros(entryOf);
    this.#results = zeros(entryOf);
    this.#candidates = zeros(entryOf);
    this.#isListed = zeros(entryOf);
  }

  /** Counts a state. `found` holds the rows that match the state's search, if it has one. */
  count(state: State, found?: readonly number[]): Counts {
    const { parameters, variants } = this.file;
    const { entryOf } = this;
    const columns = this.#columns;
    const marks = this.#marks.fill(found ? OUT : 0);
    for (const row of found ?? []) marks[row] = 0;
    const multiDay = this.#ofSeveralDays.map((rows) => rows.filter((row) => marks[row] === 0));
    for (const row of multiDay.flat()) marks[row] = OUT;

    const isFiltered = (index: number): unknown => state.selection[index]!.length > 0 || state.bounds[index];
    columns.forEach((column, index) => {
      column.near.fill(0);
      if (!parameters[index]!.orders && isFiltered(index))
        markFailures(marks, column, this.#testOf(state, index), FAILURE + index);
    });
    const passing = sift(this.#results, marks, columns);
    let total = variants ? markEntries(passing, entryOf, this.#isListed.fill(0)) : passing.length;
    parameters.forEach(({ sets, orders, match }, index) => {
      if (orders) return;
      const column = columns[index]!;
      const [matches, added] = [column.matches.fill(0), column.added.fill(0)];
      // A facet also counts the rows that fail only its own filter, so that Blue has a count while Red is picked.
      // Under match: "all" those rows are left out, because picking Blue would narrow the list. Typed bounds such as
      // 20..60 are the exception, since a pick replaces them.
      const countsNear = isFiltered(index) && (match !== "all" || state.bounds[index]);
      if (variants) {
        const rows = countsNear ? passingOrNear(this.#candidates, marks, FAILURE + index) : passing;
        countVariants(rows, entryOf, column, matches);
        if (countsNear && match) countVariants(rows, entryOf, column, added, this.#isListed);
      } else {
        countSets(passing, column.setOf, column.passing.fill(0));
        spread(column.passing, sets, matches);
        if (countsNear) for (const counts of [matches, added]) spread(column.near, sets, counts);
      }
    });

    const totalBefore = total;
    for (const rows of multiDay) {
      const passingRows = this.#countAlone(rows, state);
      for (const row of passingRows) marks[row] = 0;
      if (passingRows.length > 0) total++;
    }
    const results = total > totalBefore ? sift(this.#results, marks, columns) : passing;
    return { results, total, has: (row) => marks[row] === 0, tallies: columns };
  }

  /**
   * Returns a function that tells whether a row's values, such as [red, blue], pass one parameter's filter. Rows with
   * the same values share one list in the parameter's `sets`, so the function takes that list's position.
   */
  #testOf({ selection, bounds }: State, parameterIndex: number): (set: number) => boolean {
    const { sets, match, range, orders } = this.file.parameters[parameterIndex]!;
    const values = selection[parameterIndex]!;
    if (bounds[parameterIndex]) {
      const [min = -Infinity, max = Infinity] = bounds[parameterIndex];
      return (set) =>
        range!.amounts[set]!.some((amount) =>
          typeof amount === "number" ? amount >= min && amount <= max : amount[1] >= min && amount[0] <= max,
        );
    }
    if (orders || values.length === 0) return () => true;
    const needed = match === "all" ? values.length : 1;
    return (set) => sharedCount(sets[set]!, values) >= needed;
  }

  /**
   * Adds one entry that has several dates to the facets' counts, by trying each of its values in turn, and returns
   * its rows that pass. Testing each parameter separately would be wrong: an entry of December 2019 and February 2020
   * has the year 2019 and the month February, but is not in February 2019.
   */
  #countAlone(rows: readonly number[], state: State): number[] {
    const passingRows = rows.filter((row) => this.#holds(row, state));
    this.#columns.forEach(({ sets, setOf, matches, added }, index) => {
      const kept = this.file.parameters[index]!.match === "all" ? state.selection[index]! : [];
      for (const value of new Set(rows.flatMap((row) => sets[setOf[row]!] ?? []))) {
        const stateWithValue = withValues(state, index, [...new Set([...kept, value])]);
        if (!rows.some((row) => this.#holds(row, stateWithValue))) continue;
        matches[value]!++;
        if (passingRows.length === 0) added[value]!++;
      }
    });
    return passingRows;
  }

  #holds(row: number, state: State): boolean {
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
      this.#columns.every(({ setOf }, index) => this.#testOf(state, index)(setOf[row]!)) &&
      linkedDates.every(({ parameters: linked, days }) => !days[row] || hasDay(linked, days[row], 0))
    );
  }
}

// The loops over all rows are small functions on typed arrays, because JavaScript engines optimise those
// early.

function markFailures(
  marks: Int32Array,
  { setOf, marks: ofSet }: Column,
  passes: (set: number) => boolean,
  mark: number,
): void {
  for (let set = 0; set < ofSet.length; set++) ofSet[set] = passes(set) ? 0 : mark;
  for (let row = 0; row < marks.length; row++) marks[row]! += ofSet[setOf[row]!]!;
}

/**
 * Writes the rows that pass every filter to the start of `into`, and returns that part. A row that fails exactly one
 * filter is counted in the `near` array of that parameter's column, because it may still count in that parameter's
 * facet.
 */
function sift(into: Int32Array, marks: Int32Array, columns: readonly Column[]): Int32Array {
  let kept = 0;
  for (let row = 0; row < marks.length; row++) {
    const mark = marks[row]!;
    if (mark === 0) into[kept++] = row;
    else if (mark < OUT) {
      const { near, setOf } = columns[mark - FAILURE]!;
      near[setOf[row]!]!++;
    }
  }
  return into.subarray(0, kept);
}

/**
 * Writes to the start of `into` the rows that pass every filter or fail only one given filter, and returns that part.
 * `mark` is the value in `marks` of a row that fails only that filter: FAILURE plus the parameter's index.
 */
function passingOrNear(into: Int32Array, marks: Int32Array, mark: number): Int32Array {
  let kept = 0;
  for (let row = 0; row < marks.length; row++)
    if (marks[row] === 0 || marks[row] === mark) into[kept++] = row;
  return into.subarray(0, kept);
}

/** Fills `isListed` with the number of `rows` that each entry has, and returns how many entries have any. */
function markEntries(rows: Int32Array, entryOf: Int32Array, isListed: Int32Array): number {
  let entries = 0;
  for (let position = 0; position < rows.length; position++)
    if (isListed[entryOf[rows[position]!]!]!++ === 0) entries++;
  return entries;
}

/** Counts each entry once for every value that one of its rows has, unless the entry is marked in `skipped`. */
function countVariants(
  rows: Int32Array,
  entryOf: Int32Array,
  { sets, setOf, lastEntry }: Column,
  counts: Int32Array,
  skipped?: Int32Array,
): void {
  lastEntry.fill(-1);
  for (let position = 0; position < rows.length; position++) {
    const entry = entryOf[rows[position]!]!;
    if (skipped?.[entry]) continue;
    const values = sets[setOf[rows[position]!]!]!;
    for (let index = 0; index < values.length; index++) {
      const value = values[index]!;
      if (lastEntry[value] !== entry) counts[value]!++;
      lastEntry[value] = entry;
    }
  }
}

function countSets(rows: Int32Array, setOf: Int32Array, counts: Int32Array): void {
  for (let position = 0; position < rows.length; position++) counts[setOf[rows[position]!]!]!++;
}

function sharedCount(set: readonly number[], values: readonly number[]): number {
  let shared = 0;
  for (let position = 0; position < set.length; position++) if (values.includes(set[position]!)) shared++;
  return shared;
}

/**
 * Turns counts by list of values into counts by value, and adds them to `byValue`. If `bySet` says that 3 rows have
 * the list [red, blue], then red and blue each gain 3.
 */
function spread(bySet: Int32Array, sets: IndexedParameter["sets"], byValue: Int32Array): void {
  for (let set = 0; set < sets.length; set++) {
    if (bySet[set] === 0) continue;
    for (let position = 0; position < sets[set]!.length; position++)
      byValue[sets[set]![position]!]! += bySet[set]!;
  }
}
