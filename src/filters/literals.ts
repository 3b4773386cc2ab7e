import type { Criterion } from "../config/criteria.ts";
import { toList } from "../data.ts";
import { findValue, inAnyLanguage, listVariable, type Filing, type Value } from "../terms/value.ts";
import { show, titleFromHandle } from "../text.ts";

/** A parameter with no filter: every entry is under each of the pattern's literal texts. */
export function fileUnderAll(entryCount: number, literals: readonly string[]): Filing {
  const values = literals.map((text) => inAnyLanguage([text], titleFromHandle(text), text));
  return { values, byEntry: Array<Value[]>(entryCount).fill(values), find: () => [], reads: "anything" };
}

/** A filter with a fixed `value`: the entries that have it are under each of the pattern's literal texts. */
export function fixValue(
  result: Filing,
  literals: readonly string[],
  { plural, value: fixed }: Criterion,
): Filing {
  const names = toList(fixed).flatMap((name) => (plural ? String(name).split(",") : [String(name)]));
  const found = names.map((name) => findValue(result, name.trim()));
  const targets = found.filter((target) => target !== undefined);
  const values = literals.map((text): Value => ({
    spellings: [text],
    labelIn() {
      const labels = targets.map((target) => target.labelIn());
      return { title: titleFromHandle(text), variable: plural ? listVariable(labels) : labels[0]?.variable };
    },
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
