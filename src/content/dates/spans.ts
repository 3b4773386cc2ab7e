import type { Content } from "../content.ts";
import type { Entry } from "../entry.ts";
import { DAY_LENGTH, dayOfInstant, isoDay, type Day } from "./day.ts";

const MAX_YEARS = 100;

/** The days of an event, both ends included. A plain date is a span of one day. */
export interface Span {
  readonly first: Day;
  readonly last: Day;
}

/** A stretch of the calendar, as its first and last day in the form 20190309. */
export type Stretch = readonly [from: number, to: number];

/** A span that lacks its month or day stretches over all of them. */
export function stretchOf({ first, last }: Span): Stretch {
  return [
    first.year * 10_000 + (first.month ?? 1) * 100 + (first.day ?? 1),
    last.year * 10_000 + (last.month ?? 12) * 100 + (last.day ?? 31),
  ];
}

/** The days that two lists of stretches share. */
export function overlap(some: readonly Stretch[], others: readonly Stretch[]): Stretch[] {
  return some
    .flatMap(([from, to]) =>
      others.map((other): Stretch => [Math.max(from, other[0]), Math.min(to, other[1])]),
    )
    .filter(([from, to]) => from <= to);
}

/** An entry's dates under some keys, each with its last day from `until` where it has one. */
export function spansOf(
  entry: Entry,
  keys: readonly string[],
  until: string | undefined,
  { dates, problems }: Content,
): Span[] {
  const firsts = keys.flatMap((key) => dates.at(entry, key));
  const spans = firsts.map((first) => ({ first, last: first }));
  const lasts = until === undefined || firsts.length === 0 ? [] : dates.at(entry, until);
  for (const [at, last] of lasts.entries()) {
    // Where only some dates have an end, each end belongs to the latest date before it.
    const before = spans
      .filter(({ first }) => first.time <= last.time)
      .sort((a, b) => b.first.time - a.first.time);
    const span = lasts.length === firsts.length ? spans[at]! : (before[0] ?? spans[0]!);
    const [from, to] = stretchOf({ first: span.first, last });
    const place = `${entry.file}: ${isoDay(span.first)} until ${until}: ${isoDay(last)}`;
    if (to < from)
      problems.error("An entry's last day is before its first.", place, "Correct one of the two dates.");
    else if (to - from > MAX_YEARS * 10_000)
      problems.error(
        `An entry spans more than ${MAX_YEARS} years.`,
        place,
        "Correct the year. For something with no end, leave the last day out.",
      );
    else span.last = last;
  }
  return spans;
}

/**
 * Each day of a span, or only each month or year where that is all that is wanted or known.
 * The more exact end decides: from 2019-11-28 to 2020 is each day up to the last of 2020.
 */
export function daysOf(span: Span, wantsDays: boolean): Day[] {
  const { first, last } = span;
  if (first === last) return [first];
  const days: Day[] = [];
  if (wantsDays && (first.day ?? last.day)) {
    const [, end] = stretchOf(span);
    for (let time = Date.parse(isoDay(first)); ; time += DAY_LENGTH) {
      const day = dayOfInstant(time, "UTC");
      if (stretchOf({ first: day, last: day })[0] > end) break;
      days.push(day);
    }
  } else if (first.month ?? last.month) {
    for (
      let months = first.year * 12 + (first.month ?? 1) - 1;
      months < last.year * 12 + (last.month ?? 12);
      months++
    )
      days.push({ ...first, year: Math.floor(months / 12), month: (months % 12) + 1, day: undefined });
  } else {
    for (let year = first.year; year <= last.year; year++) days.push({ ...first, year });
  }
  return [first, ...days, last];
}
