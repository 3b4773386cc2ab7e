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

/** One way to cut the calendar. A period is a number: 2019 for a year, 3 for a month, 20190300 for a date. */
interface Periods {
  /** The periods that hold a day, widest first. */
  of(day: Day): number[];
  spell(period: number): Spellings;
  label(period: number, locale: string): Label;
  above?(period: number): number | undefined;
  compare(a: number, b: number): number;
  /** The days of a period, at least those in the years of `within`. */
  stretches(period: number, within: Stretch): Stretch[];
  readonly hasDays: boolean;
}

function dateFilterOf(periodsFor: (slots: readonly Slot[]) => Periods): Filter<"year" | "month" | "date"> {
  return (entries, { criterion, slots, content }) => {
    const periods = periodsFor(slots);
    const keys = toList(criterion.field ?? "postDate");
    const known = new Map<number, Value>();
    const valueOf = (period: number): Value =>
      getOrCreate(known, period, () => ({
        spellings: periods.spell(period),
        parent: toList(periods.above?.(period)).map(valueOf)[0],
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
          for (const period of periods.of(day)) values.push(valueOf(period));
        for (const day of span.first === span.last ? [span.first] : [span.first, span.last]) {
          if (!day.written || content.config.hasTimezone) continue;
          const written = periods.of(day.written);
          if (periods.of(day).some((period) => !written.includes(period) && isInUrls(period)))
            warnOfOffset(entry, day, content);
        }
      }
      return values;
    });
    const periodOf = lazy(() => new Map([...known].map(([period, value]) => [value, period])));
    const stretchesOf = memoize((entry: Entry) =>
      spansOf(entry, keys, criterion.until, content).map(stretchOf),
    );

    return {
      values: [...known].sort(([a], [b]) => periods.compare(a, b)).map(([, value]) => value),
      byEntry,
      find(wanted) {
        const day = typeof wanted === "string" ? content.dates.parse(wanted) : content.dates.dayOf(wanted);
        const found = day ? periods.of(day).flatMap((period) => known.get(period) ?? []) : [];
        // A Date may mean its day, month or year, narrowest first. A text such as "2019/03" means only that period.
        if (wanted instanceof Date) return found.reverse();
        return found.length === (day && periods.of(day).length) ? found.slice(-1) : [];
      },
      reads: `a date under ${showKeys(keys)}`,
      withDescendants: true,
      dating: {
        keys: keys.map((key) => (isPostDate(key) ? "date" : foldKey(key))),
        hasSeveralDays,
        daysIn: (value, entry) =>
          stretchesOf(entry).flatMap((own) => overlap([own], periods.stretches(periodOf().get(value)!, own))),
      },
    };
  };
}

function warnOfOffset(entry: Entry, day: Day, { problems }: Content): void {
  problems.warn(
    "time-offset",
    "A time's offset moves it to another day in UTC, and the entry is filed under that day.",
    `${entry.file}: written ${isoDay(day.written!)}, filed under ${isoDay(day)}`,
    'Set "timezone" in the router config to the site\'s zone, such as "Asia/Shanghai", or to "UTC" to keep it so.',
  );
}

const YEARS: Periods = {
  of: ({ year }) => [year],
  spell: (year) => [String(year)],
  label: (year) => ({ title: String(year), variable: String(year) }),
  compare: (a, b) => b - a,
  stretches: (year) => [[year * 10_000, endOf(year * 10_000)]],
  hasDays: false,
};

const MONTHS: Periods = {
  of: ({ month }) => (month ? [month] : []),
  spell: (month) => [twoDigits(month), String(month)],
  label(month, locale) {
    const title = dateTitle({ month }, locale);
    return { title, variable: printable({ month, title }) };
  },
  compare: (a, b) => a - b,
  stretches(month, within) {
    const [first, last] = within.map((day) => Math.floor(day / 10_000));
    const starts = Array.from(
      { length: last! - first! + 1 },
      (_, at) => (first! + at) * 10_000 + month * 100,
    );
    return starts.map((start) => [start, endOf(start)]);
  },
  hasDays: false,
};

const DATES: Periods = {
  of({ year, month, day }) {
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
  above: (period) =>
    period % 100 ? period - (period % 100) : period % 10_000 ? period - (period % 10_000) : undefined,
  compare: (a, b) => endOf(b) - endOf(a),
  stretches: (period) => [[period, endOf(period)]],
  hasDays: true,
};

/** As in Craft, `year` takes a month or a day too where the regex has room for one. Its variable is still the text. */
const DATES_AS_TEXT: Periods = {
  ...DATES,
  label: (period, locale) => ({ ...DATES.label(period, locale), variable: DATES.spell(period)[0] }),
};

const takesMonths = ({ regex, whole }: Slot): boolean =>
  whole.test("2019/03") || regex.replace(/\[\^[^\]]*\]/g, "").includes("/");

export const yearFilter = dateFilterOf((slots) => (slots.some(takesMonths) ? DATES_AS_TEXT : YEARS));
export const monthFilter = dateFilterOf(() => MONTHS);
export const dateFilter = dateFilterOf(() => DATES);

/** Sorting by their ends puts each year before its months, and each month before its days. */
function endOf(period: number): number {
  return period + (period % 10_000 === 0 ? 9999 : period % 100 === 0 ? 99 : 0);
}

/** 20190300 gives 2019 and 3. */
function partsOf(period: number): number[] {
  return [Math.floor(period / 10_000), Math.floor(period / 100) % 100, period % 100].filter(Boolean);
}
