import { overlap, type Stretch } from "../content/dates/spans.ts";
import type { Entry } from "../content/entry.ts";
import type { Row } from "../filters/bind.ts";
import type { Parameter } from "../filters/parameter.ts";
import type { Choice } from "./types.ts";

/** Some values of one parameter. */
export type Chosen = Pick<Choice, "parameter" | "values">;

/** Of some rows, those that the last choice selects beside the earlier ones. */
export function narrow(rows: readonly Row[], choices: readonly Chosen[]): readonly Row[] {
  const { parameter, values } = choices.at(-1)!;
  const test = parameter.plural?.match === "all" ? "every" : "some";
  return withOneDate(
    choices,
    rows.filter((row) => values[test]((value) => row.values[parameter.index]!.includes(value))),
  );
}

/**
 * Date parameters that read one key describe one date. Of the rows that have the last choice, this keeps those where
 * it agrees with the earlier ones: an entry of December 2019 and February 2020 is not in February 2019.
 */
export function withOneDate(choices: readonly Chosen[], rows: readonly Row[]): readonly Row[] {
  const last = choices.at(-1)!.parameter;
  if (!last.dating) return rows;
  const linked = choices.filter(({ parameter }) => sharesDates(parameter, last));
  if (linked.length < 2 || !linked.some(({ parameter }) => parameter.dating!.hasSeveralDays)) return rows;
  const daysOf = ({ parameter, values }: Chosen, entry: Entry): readonly Stretch[] =>
    values.flatMap((value) => parameter.dating!.daysIn(parameter.values[value]!, entry));
  // Under match: "all", each value must agree with the other choices.
  const demands = linked.reduce<Chosen[][]>(
    (sets, choice) =>
      sets.flatMap((set) =>
        choice.parameter.plural?.match === "all"
          ? choice.values.map((value) => [...set, { ...choice, values: [value] }])
          : [[...set, choice]],
      ),
    [[]],
  );
  // An entry with no days is under each filter's `default`, and those always agree.
  const agree = (days: (readonly Stretch[])[]): boolean =>
    days.every(({ length }) => length === 0) || days.reduce(overlap).length > 0;
  return rows.filter(({ entry }) =>
    demands.every((set) => agree(set.map((choice) => daysOf(choice, entry)))),
  );
}

export function sharesDates(a: Parameter, b: Parameter): boolean {
  return a.dating?.keys.some((key) => b.dating?.keys.includes(key)) ?? false;
}

/** For each day on which one of an entry's dates starts to hold, the values of each choice that hold then. */
export function valuesByDay(entry: Entry, choices: readonly Chosen[]): number[][][] {
  const stretches = choices.map(({ parameter, values }) =>
    values.flatMap((value) =>
      parameter.dating!.daysIn(parameter.values[value]!, entry).map((days) => ({ value, days })),
    ),
  );
  const starts = new Set(stretches.flat().map(({ days }) => days[0]));
  return [...starts].map((day) =>
    stretches.map((own) => [
      ...new Set(own.filter(({ days }) => days[0] <= day && day <= days[1]).map(({ value }) => value)),
    ]),
  );
}

/** Those of some rows that one value of a choice matches, beside the other choices. */
export function rowsOfValue(
  rows: readonly Row[],
  choices: readonly Chosen[],
  parameter: Parameter,
  value: number,
): readonly Row[] {
  return narrow(rows, [
    ...choices.filter((choice) => choice.parameter !== parameter),
    { parameter, values: [value] },
  ]);
}

/** The values of a choice that match some of the rows. */
export function matchingValues(
  { parameter, values }: Chosen,
  choices: readonly Chosen[],
  rows: readonly Row[],
): readonly number[] {
  if (parameter.dating?.hasSeveralDays)
    return values.filter((value) => rowsOfValue(rows, choices, parameter, value).length > 0);
  return values.filter((value) => rows.some((row) => row.values[parameter.index]!.includes(value)));
}

/** A list of values has a page only where each of them still matches an entry. */
export function eachValueMatches(choices: readonly Chosen[], rows: readonly Row[]): boolean {
  return choices.every(
    (choice) =>
      choice.values.length === 1 || matchingValues(choice, choices, rows).length === choice.values.length,
  );
}
