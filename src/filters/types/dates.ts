import type { Content } from "../../content/content.ts";
import { isPostDate } from "../../content/dates/dates.ts";
import { dateTitle, isoDay, twoDigits, type Day } from "../../content/dates/day.ts";
import { daysOf, overlap, spansOf, stretchOf, type Stretch } from "../../content/dates/spans.ts";
import type { Entry } from "../../content/entry.ts";
import { foldKey } from "../../content/fields.ts";
import { getOrCreate, lazy, memoize, toList } from "../../data.ts";
import type { Slot } from "../../pattern/parse.ts";
import { printable } from "../../terms/variables.ts";
import { byLocale, type Label, type Spellings, type Value } from "../../terms/value.ts";
import { showKeys } from "../../text.ts";
import type { Filter } from "../filter.ts";

/**
 * A way to divide the calendar into periods. A period is encoded as a number: 2019 for the `year` filter, 3
 * for the `month` filter, and 20190300 (March 2019) for the `date` filter.
 */
interface Periods {
  /** Returns the periods that contain a day, widest first. */
  containing(day: Day): number[];
  spell(period: number): Spellings;
  label(period: number, locale: string): Label;
  parentOf?(period: number): number | undefined;
  compare(a: number, b: number): number;
  /**
   * Returns the ranges of days that a period covers. A month recurs every year, so it gives one range for
   * each year of `within`.
   */
  stretches(period: number, within: Stretch): Stretch[];
  /** Whether a period can be as short as one day. */
  readonly hasDays: boolean;
}

function dateFilterOf(periodsFor: (slots: readonly Slot[]) => Periods): Filter<"year" | "month" | "date"> {
  return (entries, { criterion, slots, content }) => {
    const periods = periodsFor(slots);
    const keys = toList(criterion.field ?? "postDate");
    const valuesByPeriod = new Map<number, Value>();
    const valueOf = (period: number): Value =>
      getOrCreate(valuesByPeriod, period, () => ({
        spellings: periods.spell(period),
        parent: toList(periods.parentOf?.(period)).map(valueOf)[0],
        labelIn: byLocale(content, (locale) => periods.label(period, locale)),
      }));
    const isInUrls = (period: number): boolean =>
      periods.spell(period).some((text) => slots.some(({ whole }) => whole.test(text)));
    let hasSeveralDays = false;
    const byEntry = entries.map((entry) => {
      const spans = spansOf(entry, keys, criterion.until, content);
      hasSeveralDays ||= spans.length > 1 || spans.some(({ first, last }) => first !== last);
      const values: Value[] = [];
      for (const span of spans) {
        for (const day of daysOf(span, periods.hasDays))
          for (const period of periods.containing(day)) values.push(valueOf(period));
        // Warns if converting a time with a UTC offset changed its date enough to put the entry on another page, as
        // when 31 December becomes 1 January. A config that sets a time zone gets no warning.
        for (const day of span.first === span.last ? [span.first] : [span.first, span.last]) {
          if (!day.written || content.config.hasTimezone) continue;
          const writtenPeriods = periods.containing(day.written);
          if (periods.containing(day).some((period) => !writtenPeriods.includes(period) && isInUrls(period)))
            warnOfOffset(entry, day, content);
        }
      }
      return values;
    });
    const periodOf = lazy(() => new Map([...valuesByPeriod].map(([period, value]) => [value, period])));
    const stretchesOf = memoize((entry: Entry) =>
      spansOf(entry, keys, criterion.until, content).map(stretchOf),
    );

    return {
      values: [...valuesByPeriod].sort(([a], [b]) => periods.compare(a, b)).map(([, value]) => value),
      byEntry,
      find(wanted) {
        const day = typeof wanted === "string" ? content.dates.parse(wanted) : content.dates.dayOf(wanted);
        const found = day
          ? periods.containing(day).flatMap((period) => valuesByPeriod.get(period) ?? [])
          : [];
        // A Date can mean its day, its month or its year, so all of them are returned, narrowest first.
        if (wanted instanceof Date) return found.reverse();
        // A text such as "2019/03" means exactly that month, and never falls back to the year.
        const hasEveryPeriod = day !== undefined && found.length === periods.containing(day).length;
        return hasEveryPeriod ? found.slice(-1) : [];
      },
      inputDescription: `a date under ${showKeys(keys)}`,
      withDescendants: true,
      dating: {
        keys: keys.map((key) => (isPostDate(key) ? "date" : foldKey(key))),
        hasSeveralDays,
        daysIn: (value, entry) =>
          stretchesOf(entry).flatMap((stretch) =>
            overlap([stretch], periods.stretches(periodOf().get(value)!, stretch)),
          ),
      },
    };
  };
}

function warnOfOffset(entry: Entry, day: Day, { problems }: Content): void {
  problems.warn(
    "time-offset",
    "An entry's time has an offset that puts it on a different day in UTC, and the entry is filed under the UTC day.",
    `${entry.file}: written ${isoDay(day.written!)}, filed under ${isoDay(day)}`,
    'Set "timezone" in the router config to the site\'s zone, such as "Asia/Shanghai", or to "UTC" to keep the UTC day.',
  );
}

const YEARS: Periods = {
  containing: ({ year }) => [year],
  spell: (year) => [String(year)],
  label: (year) => ({ title: String(year), variable: String(year) }),
  compare: (a, b) => b - a,
  stretches: (year) => [[year * 10_000, endOf(year * 10_000)]],
  hasDays: false,
};

const MONTHS: Periods = {
  containing: ({ month }) => (month ? [month] : []),
  spell: (month) => [twoDigits(month), String(month)],
  label(month, locale) {
    const title = dateTitle({ month }, locale);
    return { title, variable: printable({ month, title }) };
  },
  compare: (a, b) => a - b,
  stretches(month, within) {
    const [firstYear, lastYear] = within.map((day) => Math.floor(day / 10_000));
    const starts = Array.from(
      { length: lastYear! - firstYear! + 1 },
      (_, yearOffset) => (firstYear! + yearOffset) * 10_000 + month * 100,
    );
    return starts.map((start) => [start, endOf(start)]);
  },
  hasDays: false,
};

const DATES: Periods = {
  containing({ year, month, day }) {
    const periods = [year * 10_000];
    if (month) periods.push(year * 10_000 + month * 100);
    if (month && day) periods.push(year * 10_000 + month * 100 + day);
    return periods;
  },
  spell: (period) => [partsOf(period).map(twoDigits).join("/"), partsOf(period).join("/")],
  label(period, locale) {
    const [year, month, day] = partsOf(period);
    const title = dateTitle({ year, month, day }, locale);
    return { title, variable: printable({ year, ...(month && { month }), ...(day && { day }), title }) };
  },
  parentOf(period) {
    const day = period % 100;
    if (day) return period - day;
    const monthAndDay = period % 10_000;
    return monthAndDay ? period - monthAndDay : undefined;
  },
  compare: (a, b) => endOf(b) - endOf(a),
  stretches: (period) => [[period, endOf(period)]],
  hasDays: true,
};

/**
 * The periods of a `year` filter whose regex allows a slash. As in Craft CMS, such a filter also accepts a
 * month or a day, and its template variable is the URL text, such as "2019/03".
 */
const DATES_AS_TEXT: Periods = {
  ...DATES,
  label: (period, locale) => ({ ...DATES.label(period, locale), variable: DATES.spell(period)[0] }),
};

/** Whether a slot's regex accepts "2019/03", or has a slash outside a negated class such as `[^/]`. */
const acceptsMonths = ({ regex, whole }: Slot): boolean =>
  whole.test("2019/03") || regex.replace(/\[\^[^\]]*\]/g, "").includes("/");

export const yearFilter = dateFilterOf((slots) => (slots.some(acceptsMonths) ? DATES_AS_TEXT : YEARS));
export const monthFilter = dateFilterOf(() => MONTHS);
export const dateFilter = dateFilterOf(() => DATES);

/**
 * Returns an inclusive upper bound for the days of a period: 20190000 gives 20199999, and 20190300 gives
 * 20190399. A descending sort by this bound puts each year before its months, and each month before its days.
 */
function endOf(period: number): number {
  if (period % 10_000 === 0) return period + 9999;
  if (period % 100 === 0) return period + 99;
  return period;
}

/** Splits a period into its year, month and day: 20190300 gives [2019, 3]. */
function partsOf(period: number): number[] {
  return [Math.floor(period / 10_000), Math.floor(period / 100) % 100, period % 100].filter(Boolean);
}
