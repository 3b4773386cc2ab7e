import type { Content } from "../content.ts";
import type { Entry } from "../entry.ts";
import { DAY_LENGTH, dayOfInstant, isoDay, type Day } from "./day.ts";

const MAX_YEARS = 100;

/** An inclusive range of days. A plain date is a span of one day. */
export interface Span {
  readonly first: Day;
  readonly last: Day;
}

/** An inclusive range of days as two numbers, where 20190309 is March 9, 2019. */
export type Stretch = readonly [from: number, to: number];

/**
 * Converts a span to a stretch. A missing month or day covers the whole period: 2019 is [20190101, 20191231].
 */
export function stretchOf({ first, last }: Span): Stretch {
  return [
    first.year * 10_000 + (first.month ?? 1) * 100 + (first.day ?? 1),
    last.year * 10_000 + (last.month ?? 12) * 100 + (last.day ?? 31),
  ];
}

/** The days that two lists of stretches share. */
export function overlap(stretches: readonly Stretch[], otherStretches: readonly Stretch[]): Stretch[] {
  return stretches
    .flatMap(([from, to]) =>
      otherStretches.map((otherStretch): Stretch => [
        Math.max(from, otherStretch[0]),
        Math.min(to, otherStretch[1]),
      ]),
    )
    .filter(([from, to]) => from <= to);
}

/** An entry's dates under some keys, as spans. Each ends on its date under the key `until`, if it has one. */
export function spansOf(
  entry: Entry,
  keys: readonly string[],
  until: string | undefined,
  { dates, problems }: Content,
): Span[] {
  const firsts = keys.flatMap((key) => dates.under(entry, key));
  const spans = firsts.map((first) => ({ first, last: first }));
  const lasts = until === undefined || firsts.length === 0 ? [] : dates.under(entry, until);
  for (const [index, last] of lasts.entries()) {
    // If starts and ends are equal in number, they pair up in order. Otherwise each end belongs to the latest
    // start before it.
    const startedEarlier = spans
      .filter(({ first }) => first.time <= last.time)
      .sort((a, b) => b.first.time - a.first.time);
    const span = lasts.length === firsts.length ? spans[index]! : (startedEarlier[0] ?? spans[0]!);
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
 * Lists the days of a span. Without `wantsDays`, or if neither end has a day, it lists months or years
 * instead. The more precise end decides: 2019-11-28 to 2020 gives every day up to the end of 2020. The two
 * ends may be listed twice.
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
    // Each month is numbered as `year * 12 + month - 1`, so that one loop can step through the months of several
    // years.
    const startMonths = first.year * 12 + (first.month ?? 1) - 1;
    const endMonths = last.year * 12 + (last.month ?? 12);
    for (let months = startMonths; months < endMonths; months++)
      days.push({ ...first, year: Math.floor(months / 12), month: (months % 12) + 1, day: undefined });
  } else {
    for (let year = first.year; year <= last.year; year++) days.push({ ...first, year });
  }
  return [first, ...days, last];
}
