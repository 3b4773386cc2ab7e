import { toList } from "../data.ts";
import { show, titleFromHandle } from "../text.ts";
import type { FilterResult, FilterContext, Value } from "./filter.ts";
import { findValue, listVariable } from "./values.ts";

/** A parameter with no filter: every entry is under each of the pattern's literal texts. */
export function fileUnderAll(entryCount: number, literals: readonly string[]): FilterResult {
  const values = literals.map((text): Value => ({
    spellings: [text],
    title: titleFromHandle(text),
    variable: text,
  }));
  return { values, byEntry: Array<Value[]>(entryCount).fill(values), find: () => [], reads: "anything" };
}

/** A filter with a fixed `value`: the entries that have it are under each of the pattern's literal texts. */
export function fixValue(
  result: FilterResult,
  literals: readonly string[],
  { criterion }: FilterContext,
): FilterResult {
  const { plural, value: fixed } = criterion;
  const names = toList(fixed).flatMap((name) => (plural ? String(name).split(",") : [String(name)]));
  const found = names.map((name) => findValue(result, name.trim()));
  const targets = found.filter((target) => target !== undefined);
  const values = literals.map((text): Value => ({
    spellings: [text],
    title: titleFromHandle(text),
    variable: plural ? listVariable(targets) : targets[0]?.variable,
  }));
  const matches = (own: readonly Value[]): boolean =>
    found[plural?.match === "all" ? "every" : "some"]((target) => target && own.includes(target));
  return {
    values,
    byEntry: result.byEntry.map((own) => (matches(own) ? values : [])),
    find: (wanted) => (result.find(wanted).some((value) => targets.includes(value)) ? values : []),
    reads: `the fixed value ${show(fixed)} as ${result.reads}`,
    dating: result.dating && {
      ...result.dating,
      daysIn: (_, entry) => targets.flatMap((target) => result.dating!.daysIn(target, entry)),
    },
  };
}
