import { unpack, type IndexedParameter, type IndexFile, type LinkedDates } from "./format.ts";
import { withValues, type State } from "./state.ts";

/** For each value of a parameter, how many entries have it. */
export interface Tally {
  /** Among the results. */
  readonly inside: Int32Array;
  /** Among the entries that only this parameter keeps out. */
  readonly outside: Int32Array;
}

/** It holds until the next count. */
export interface Counts {
  /** The ranks of the entries that the state selects, rising. */
  readonly results: Int32Array;
  readonly has: (entry: number) => boolean;
  readonly tallies: readonly Tally[];
}

/** An entry's mark is this much for each parameter that it fails, plus their numbers. So one failure tells whose it is. */
const FAILURE = 1 << 16;
const OUT = 2 * FAILURE;

/** A parameter's column, with room to count in. Typed arrays are slow to make, so each count uses the same. */
interface Column extends Tally {
  /** For each entry, its set. */
  readonly setOf: Int32Array;
  /** One number for each set, each. */
  readonly marks: Int32Array;
  readonly passing: Int32Array;
  readonly near: Int32Array;
}

/** Finds a state's entries and counts all facets. It knows no filter type: the build has filed each entry. */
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

  /** `found` is the entries that a search has left. */
  count(state: State, found?: readonly number[]): Counts {
    const { parameters } = this.file;
    const columns = this.#columns;
    const marks = this.#marks.fill(found ? OUT : 0);
    for (const entry of found ?? []) marks[entry] = 0;
    const slow = this.#ofSeveralDays.filter((entry) => marks[entry] === 0);
    for (const entry of slow) marks[entry] = OUT;

    parameters.forEach(({ orders }, at) => {
      columns[at]!.near.fill(0);
      if (!orders && (state.selection[at]!.length > 0 || state.bounds[at]))
        markFailures(marks, columns[at]!, this.#testOf(state, at), FAILURE + at);
    });
    const passing = sift(this.#results, marks, columns);
    parameters.forEach(({ sets, orders }, at) => {
      const column = columns[at]!;
      if (orders) return;
      countSets(passing, column.setOf, column.passing.fill(0));
      spread(column.passing, sets, column.inside.fill(0));
      spread(column.near, sets, column.outside.fill(0));
    });

    const more = slow.filter((entry) => this.#countAlone(entry, state, columns));
    for (const entry of more) marks[entry] = 0;
    const results = more.length > 0 ? sift(this.#results, marks, columns) : passing;
    return { results, has: (entry) => marks[entry] === 0, tallies: columns };
  }

  /** Tells whether a parameter lets the entries of a set pass. */
  #testOf({ selection, bounds }: State, at: number): (set: number) => boolean {
    const { sets, match, range, orders } = this.file.parameters[at]!;
    const values = selection[at]!;
    if (bounds[at]) {
      const [min = -Infinity, max = Infinity] = bounds[at];
      return (set) => range!.amounts[set]!.some((amount) => amount >= min && amount <= max);
    }
    const needed = orders ? 0 : match === "all" ? values.length : Math.min(values.length, 1);
    return (set) => needed === 0 || sharedCount(sets[set]!, values) >= needed;
  }

  /** An entry of December 2019 and February 2020 is not in February 2019, so each of its values is tried in turn. */
  #countAlone(entry: number, state: State, tallies: readonly Tally[]): boolean {
    const isResult = this.#holds(entry, state);
    this.file.parameters.forEach(({ sets, match }, at) => {
      for (const value of sets[this.#columns[at]!.setOf[entry]!] ?? []) {
        if (
          this.#holds(
            entry,
            withValues(state, at, match === "all" ? [...new Set([...state.selection[at]!, value])] : [value]),
          )
        )
          tallies[at]![isResult ? "inside" : "outside"][value]!++;
      }
    });
    return isResult;
  }

  #holds(entry: number, state: State): boolean {
    const { parameters, linkedDates } = this.file;
    const hasDay = (linked: readonly number[], days: LinkedDates["days"][number], from: number): boolean => {
      if (from === linked.length) return days.length > 0;
      const values = state.selection[linked[from]!]!;
      const among = (some: readonly number[]): boolean =>
        hasDay(
          linked,
          days.filter((day) => some.some((value) => day[from]!.includes(value))),
          from + 1,
        );
      if (values.length === 0) return hasDay(linked, days, from + 1);
      return parameters[linked[from]!]!.match === "all"
        ? values.every((value) => among([value]))
        : among(values);
    };
    return (
      parameters.every((_, at) => this.#testOf(state, at)(this.#columns[at]!.setOf[entry]!)) &&
      linkedDates.every(({ parameters: linked, days }) => !days[entry] || hasDay(linked, days[entry], 0))
    );
  }
}

// The loops over all entries are small functions of typed arrays, which an engine compiles early.

function markFailures(
  marks: Int32Array,
  { setOf, marks: ofSet }: Column,
  passes: (set: number) => boolean,
  mark: number,
): void {
  for (let set = 0; set < ofSet.length; set++) ofSet[set] = passes(set) ? 0 : mark;
  for (let entry = 0; entry < marks.length; entry++) marks[entry]! += ofSet[setOf[entry]!]!;
}

/** Returns the entries that pass, in the front of `into`. One that a single parameter keeps out counts as near for that. */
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
  for (let at = 0; at < entries.length; at++) counts[setOf[entries[at]!]!]!++;
}

function sharedCount(set: readonly number[], values: readonly number[]): number {
  let shared = 0;
  for (let at = 0; at < set.length; at++) if (values.includes(set[at]!)) shared++;
  return shared;
}

/** From a count for each set to one for each value. */
function spread(bySet: Int32Array, sets: IndexedParameter["sets"], byValue: Int32Array): void {
  for (let set = 0; set < sets.length; set++) {
    if (bySet[set] === 0) continue;
    for (let at = 0; at < sets[set]!.length; at++) byValue[sets[set]![at]!]! += bySet[set]!;
  }
}
