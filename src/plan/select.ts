import { overlap, type Stretch } from "../content/dates/spans.ts";
import type { Entry } from "../content/entry.ts";
import type { Row } from "../filters/bind.ts";
import type { Parameter } from "../filters/parameter.ts";
import type { Choice } from "./types.ts";

/** The selected values of one parameter: a choice without its URL text. */
export type Chosen = Pick<Choice, "parameter" | "values">;

/**
 * Filters rows by the last item of `choices`, and does not apply the earlier items again. Those matter only for
 * dates: a year and a month, for example, must both match the same date of an entry.
 */
export function narrow(rows: readonly Row[], choices: readonly Chosen[]): readonly Row[] {
  const { parameter, values } = choices.at(-1)!;
  const quantifier = parameter.plural?.match === "all" ? "every" : "some";
  return withOneDate(
    choices,
    rows.filter((row) => values[quantifier]((value) => row.values[parameter.index]!.includes(value))),
  );
}

/**
 * Keeps the rows in which one date satisfies all the date choices that read the same key. For example, an
 * entry dated December 2019 and February 2020 has the year 2019 and the month February, but is not in
 * February 2019. The rows must already match the last choice.
 */
export function withOneDate(choices: readonly Chosen[], rows: readonly Row[]): readonly Row[] {
  const lastParameter = choices.at(-1)!.parameter;
  if (!lastParameter.dating) return rows;
  const linked = choices.filter(({ parameter }) => sharesDates(parameter, lastParameter));
  if (linked.length < 2 || !linked.some(({ parameter }) => parameter.dating!.hasSeveralDays)) return rows;
  const daysOf = ({ parameter, values }: Chosen, entry: Entry): readonly Stretch[] =>
    values.flatMap((value) => parameter.dating!.daysIn(parameter.values[value]!, entry));
  // Builds the lists of date choices that an entry must satisfy, each list with a single day. Under `match: "all"`,
  // every value gets lists of its own: the years 2019,2020 with the month March need one day in March 2019 and
  // another in March 2020.
  const combinations = linked.reduce<Chosen[][]>(
    (partials, choice) =>
      partials.flatMap((partial) =>
        choice.parameter.plural?.match === "all"
          ? choice.values.map((value) => [...partial, { ...choice, values: [value] }])
          : [[...partial, choice]],
      ),
    [[]],
  );
  // Takes the ranges of days on which an entry matches each date choice, and tells whether some day is in all of
  // them. An entry with no days at all also passes, because it matched through each filter's `default`.
  const agree = (days: (readonly Stretch[])[]): boolean =>
    days.every(({ length }) => length === 0) || days.reduce(overlap).length > 0;
  return rows.filter(({ entry }) =>
    combinations.every((combination) => agree(combination.map((choice) => daysOf(choice, entry)))),
  );
}

/** Whether two parameters are date filters that read at least one key in common. */
export function sharesDates(a: Parameter, b: Parameter): boolean {
  return a.dating?.keys.some((key) => b.dating?.keys.includes(key)) ?? false;
}

/**
 * Finds the values of several date choices, such as a year and a month, that an entry has on one and the same day.
 * Only the first day of each matching range of days is examined. The result is indexed by day, then by choice, and
 * holds value indexes.
 */
export function valuesByDay(entry: Entry, choices: readonly Chosen[]): number[][][] {
  const stretches = choices.map(({ parameter, values }) =>
    values.flatMap((value) =>
      parameter.dating!.daysIn(parameter.values[value]!, entry).map((days) => ({ value, days })),
    ),
  );
  const starts = new Set(stretches.flat().map(({ days }) => days[0]));
  return [...starts].map((day) =>
    stretches.map((choiceStretches) => [
      ...new Set(
        choiceStretches.filter(({ days }) => days[0] <= day && day <= days[1]).map(({ value }) => value),
      ),
    ]),
  );
}

/** Keeps the rows that match a single value of a parameter, with dates agreeing with the other choices. */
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

/** The values of a choice that match at least one of the rows. */
export function matchingValues(
  { parameter, values }: Chosen,
  choices: readonly Chosen[],
  rows: readonly Row[],
): readonly number[] {
  if (parameter.dating?.hasSeveralDays)
    return values.filter((value) => rowsOfValue(rows, choices, parameter, value).length > 0);
  return values.filter((value) => rows.some((row) => row.values[parameter.index]!.includes(value)));
}

/** Whether every value in every list, such as `food,rail`, matches a row. If not, the list gets no page. */
export function eachValueMatches(choices: readonly Chosen[], rows: readonly Row[]): boolean {
  return choices.every(
    (choice) =>
      choice.values.length === 1 || matchingValues(choice, choices, rows).length === choice.values.length,
  );
}
