import type { Criterion } from "../config/criteria.ts";
import { toList } from "../data.ts";
import { findValue, inAnyLanguage, listVariable, type Filing, type Value } from "../terms/value.ts";
import { show, titleFromHandle } from "../text.ts";

/** Files every entry under each of the pattern's literal texts, for a parameter that has no filter. */
export function fileUnderAll(entryCount: number, literals: readonly string[]): Filing {
  const values = literals.map((text) => inAnyLanguage([text], titleFromHandle(text), text));
  return {
    values,
    byEntry: Array<Value[]>(entryCount).fill(values),
    find: () => [],
    inputDescription: "anything",
  };
}

/**
 * Applies a filter's fixed `value`: the entries that have that value are filed under each of the pattern's
 * literal texts. For example, `<section:journal>` with `value: "blog"` lists the blog at /journal/.
 */
export function fixValue(
  filing: Filing,
  literals: readonly string[],
  { plural, value: fixed }: Criterion,
): Filing {
  const names = toList(fixed).flatMap((name) => (plural ? String(name).split(",") : [String(name)]));
  const found = names.map((name) => findValue(filing, name.trim()));
  const targets = found.filter((target) => target !== undefined);
  const values = literals.map((text): Value => ({
    spellings: [text],
    labelIn() {
      const labels = targets.map((target) => target.labelIn());
      return { title: titleFromHandle(text), variable: plural ? listVariable(labels) : labels[0]?.variable };
    },
  }));
  const quantifier = plural?.match === "all" ? "every" : "some";
  const matches = (entryValues: readonly Value[]): boolean =>
    found[quantifier]((target) => target && entryValues.includes(target));
  return {
    values,
    byEntry: filing.byEntry.map((entryValues) => (matches(entryValues) ? values : [])),
    find: (wanted) => (filing.find(wanted).some((value) => targets.includes(value)) ? values : []),
    inputDescription: `the fixed value ${show(fixed)} as ${filing.inputDescription}`,
    dating: filing.dating && {
      ...filing.dating,
      daysIn: (_, entry) => targets.flatMap((target) => filing.dating!.daysIn(target, entry)),
    },
  };
}
