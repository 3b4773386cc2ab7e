import { unpack, type IndexFile, type LinkedDates } from "./format.ts";
import type { State } from "./state.ts";

/** For each value of a parameter, how many entries have it. */
export interface Tally {
  /** Among the results. */
  readonly inside: Int32Array;
  /** Among the entries that only this parameter keeps out. */
  readonly outside: Int32Array;
}

export interface Counts {
  /** The ranks of the entries that the state selects, rising. */
  readonly results: Int32Array;
  readonly tallies: readonly Tally[];
}

/** An entry that passes has 0, and one that fails a single parameter has that one's number plus 1. */
const OUT = 0xffff;

/** Finds a state's entries and counts all facets. It knows no filter type: the build has filed each entry. */
export class Counter {
  readonly #columns: readonly Int32Array[];
  readonly #ofSeveralDays: readonly number[];
  readonly #failed: Uint16Array;
  readonly #candidates: Int32Array;

  constructor(private readonly file: IndexFile) {
    this.#columns = file.parameters.map(({ column }) => unpack(column, file.total));
    this.#ofSeveralDays = [...new Set(file.linkedDates.flatMap(({ days }) => Object.keys(days).map(Number)))];
    this.#failed = new Uint16Array(file.total);
    this.#candidates = new Int32Array(file.total);
  }

  /** `found` is the entries that a search has left. */
  count(state: State, found?: readonly number[]): Counts {
    const { parameters } = this.file;
    const failed = this.#failed.fill(found ? OUT : 0);
    for (const entry of found ?? []) failed[entry] = 0;
    const slow = this.#ofSeveralDays.filter((entry) => failed[entry] === 0);
    for (const entry of slow) failed[entry] = OUT;

    parameters.forEach(({ orders, sets }, at) => {
      if (orders || (state.selection[at]!.length === 0 && !state.bounds[at])) return;
      const passes = Uint8Array.from(sets, (_, set) => Number(this.#passes(state, at, set)));
      markFailures(failed, this.#columns[at]!, passes, at + 1);
    });

    const candidates = keep(this.#candidates, failed, OUT - 1);
    const tallies = parameters.map(({ values, sets, orders }, at): Tally => {
      const tally = { inside: new Int32Array(values.length), outside: new Int32Array(values.length) };
      if (orders) return tally;
      const bySet = countSets(candidates, failed, this.#columns[at]!, at + 1, sets.length);
      sets.forEach((own, set) => {
        for (const value of own) {
          tally.inside[value]! += bySet[2 * set]!;
          tally.outside[value]! += bySet[2 * set + 1]!;
        }
      });
      return tally;
    });
    for (const entry of slow) if (this.#countAlone(entry, state, tallies)) failed[entry] = 0;
    return { results: keep(this.#candidates, failed, 0).slice(), tallies };
  }

  #passes({ selection, bounds }: State, at: number, set: number): boolean {
    const { sets, match, range, orders } = this.file.parameters[at]!;
    const values = selection[at]!;
    if (bounds[at]) {
      const [min = -Infinity, max = Infinity] = bounds[at];
      return range!.amounts[set]!.some((amount) => amount >= min && amount <= max);
    }
    if (orders || values.length === 0) return true;
    return values[match === "all" ? "every" : "some"]((value) => sets[set]!.includes(value));
  }

  /** An entry of December 2019 and February 2020 is not in February 2019, so each of its values is tried in turn. */
  #countAlone(entry: number, state: State, tallies: readonly Tally[]): boolean {
    const isResult = this.#holds(entry, state);
    this.file.parameters.forEach(({ sets, match }, at) => {
      for (const value of sets[this.#columns[at]![entry]!] ?? []) {
        const selection = state.selection.with(
          at,
          match === "all" ? [...state.selection[at]!, value] : [value],
        );
        if (this.#holds(entry, { ...state, selection, bounds: state.bounds.with(at, undefined) }))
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
      parameters.every((_, at) => this.#passes(state, at, this.#columns[at]![entry]!)) &&
      linkedDates.every(({ parameters: linked, days }) => !days[entry] || hasDay(linked, days[entry], 0))
    );
  }
}

// The loops over all entries are small functions of typed arrays, which an engine compiles early.

function markFailures(failed: Uint16Array, column: Int32Array, passes: Uint8Array, mark: number): void {
  for (let entry = 0; entry < failed.length; entry++)
    if (!passes[column[entry]!]) failed[entry] = failed[entry] ? OUT : mark;
}

/** The entries whose mark is at most `most`, in the front of `into`. */
function keep(into: Int32Array, failed: Uint16Array, most: number): Int32Array {
  let kept = 0;
  for (let entry = 0; entry < failed.length; entry++) if (failed[entry]! <= most) into[kept++] = entry;
  return into.subarray(0, kept);
}

/** Two counts for each set: of the results, and of the entries with this mark. */
function countSets(
  entries: Int32Array,
  failed: Uint16Array,
  column: Int32Array,
  mark: number,
  sets: number,
): Int32Array {
  const counts = new Int32Array(2 * sets);
  for (let at = 0; at < entries.length; at++) {
    const entry = entries[at]!;
    if (failed[entry] === 0) counts[2 * column[entry]!]!++;
    else if (failed[entry] === mark) counts[2 * column[entry]! + 1]!++;
  }
  return counts;
}
