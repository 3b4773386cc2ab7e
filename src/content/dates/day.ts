import { getOrCreate, memoize } from "../../data.ts";
import { luxon } from "../../libraries.ts";
import { foldLetters } from "../names/slug.ts";

/** A calendar day, or only a year or a month, with the instant that orders and schedules it. */
export interface Day {
  readonly year: number;
  readonly month: number | undefined;
  readonly day: number | undefined;
  readonly time: number;
  /** The day before its offset was applied, for a time that has one. */
  readonly written?: Day;
}

export interface Calendar {
  readonly timezone: string;
  readonly locale: string;
}

export const DAY_LENGTH = 86_400_000;
const CLOCK =
  /(?:t|,?\s+(?:at\s+)?)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d*))?)?\s*([ap]m)?\s*(z|utc|gmt|(?:utc|gmt)?([+-])(\d\d?)(?::?(\d\d))?)?$/;

/** Reads a date as people type it. Undefined if it is no date, or if day and month could be either way round. */
export function parseDay(written: string, calendar: Calendar): Day | undefined {
  const text = foldLetters(written)
    .replace(
      /^\s*(\d{4}) ?[年년] ?(\d\d?) ?[月월](?: ?(\d\d?) ?[日일])?/,
      (_, ...parts: string[]) => `${parts.slice(0, 3).filter(Boolean).join("-")} `,
    )
    .replace(/\s+/g, " ")
    .trim();
  const clock = CLOCK.exec(text);
  const [year, month, day] = readCalendarPart(text.slice(0, clock?.index), calendar.locale) ?? [];
  if (year === undefined || (clock && day === undefined)) return undefined;

  const midnight = new Date(0);
  midnight.setUTCFullYear(year, (month ?? 1) - 1, day ?? 1);
  if (midnight.getUTCMonth() + 1 !== (month ?? 1) || midnight.getUTCDate() !== (day ?? 1)) return undefined;

  const [, hour = 0, minute = 0, second = 0, fraction = "", half, offset, sign, ...shift] = clock ?? [];
  if (+hour > (half ? 12 : 23) || +minute > 59 || +second > 60) return undefined;
  const hours = half ? (+hour % 12) + (half === "pm" ? 12 : 0) : +hour;
  const wallTime =
    midnight.getTime() +
    ((hours * 60 + +minute) * 60 + +second) * 1000 +
    +fraction.padEnd(3, "0").slice(0, 3);
  if (!offset) return { year, month, day, time: instantOfWallTime(wallTime, calendar.timezone) };

  const minutesAhead = (sign === "-" ? -1 : 1) * (+(shift[0] ?? 0) * 60 + +(shift[1] ?? 0));
  const time = wallTime - minutesAhead * 60_000;
  return { ...dayOfInstant(time, calendar.timezone), written: { year, month, day, time } };
}

function readCalendarPart(text: string, locale: string): number[] | undefined {
  const yearFirst =
    /^(\d{4})(?:[-/.](\d\d?)(?:[-/.](\d\d?))?)?$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return yearFirst.slice(1).filter(Boolean).map(Number);

  const yearLast = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})$/.exec(text);
  if (yearLast) {
    const [first, second, year] = [+yearLast[1]!, +yearLast[3]!, +yearLast[4]!];
    if (yearLast[2] === "." || first > 12 || first === second) return [year, second, first];
    return second > 12 ? [year, first, second] : undefined;
  }

  const words = text
    .replace(/^(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?\b/, "")
    .replace(/(?<=\d)(st|nd|rd|th|er)\b|\b(of|de)\b/g, "")
    .match(/[^\s,./-]+/g);
  const year = words?.find((word) => /^\d{4}$/.test(word));
  const day = words?.find((word) => /^\d\d?$/.test(word));
  const others = words?.filter((word) => word !== year && word !== day) ?? [];
  const month =
    others.length === 1 && (monthNumbers("en").get(others[0]!) ?? monthNumbers(locale).get(others[0]!));
  return year && month ? [+year, month, ...(day ? [+day] : [])] : undefined;
}

const monthNumbers = memoize((locale: string) => {
  const numbers = new Map([["sept", 9]]);
  for (const length of ["short", "long"] as const) {
    const { Info } = luxon();
    for (const names of [Info.months(length, { locale }), Info.monthsFormat(length, { locale })]) {
      names.forEach((name, index) => numbers.set(foldLetters(name).replace(".", ""), index + 1));
    }
  }
  return numbers;
});

function instantOfWallTime(wallTime: number, timezone: string): number {
  if (timezone === "UTC") return wallTime;
  const onTheWall = luxon().DateTime.fromMillis(wallTime, { zone: "UTC" });
  return onTheWall.setZone(timezone, { keepLocalTime: true }).toMillis();
}

export function dayOfInstant(time: number, timezone: string): Day {
  if (timezone === "UTC") {
    const date = new Date(time);
    return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate(), time };
  }
  const { year, month, day } = luxon().DateTime.fromMillis(time, { zone: timezone });
  return { year, month, day, time };
}

/** Midnight UTC is how YAML and JavaScript hold a day with no time. */
export function isBareDay(date: Date): boolean {
  return date.getTime() % DAY_LENGTH === 0;
}

/** For a Date whose text is unknown. */
export function dayOfDate(date: Date, timezone: string): Day {
  const time = date.getTime();
  if (!isBareDay(date)) return dayOfInstant(time, timezone);
  return { ...dayOfInstant(time, "UTC"), time: instantOfWallTime(time, timezone) };
}

export function twoDigits(number: number): string {
  return number < 10 ? `0${number}` : String(number);
}

export function isoDay({ year, month = 1, day = 1 }: Day): string {
  return `${String(year).padStart(4, "0")}-${twoDigits(month)}-${twoDigits(day)}`;
}

const dateFormats = new Map<string, Intl.DateTimeFormat>();

/** The parts that are given, in words: "March", "March 2019" or "March 9, 2019". */
export function dateTitle(day: Partial<Day>, locale: string): string {
  return day.month ? formatOf(day, locale).format(timeOf(day)) : String(day.year);
}

/** Such as "March 9 – 12, 2019". */
export function spanTitle(first: Day, last: Day, locale: string): string {
  if (first === last) return dateTitle(first, locale);
  if (first.day && last.day) return formatOf(first, locale).formatRange(timeOf(first), timeOf(last));
  return [...new Set([first, last].map((day) => dateTitle(day, locale)))].join(" – ");
}

const timeOf = ({ year = 2000, month = 1, day }: Partial<Day>): number => Date.UTC(year, month - 1, day || 1);

function formatOf({ year, day }: Partial<Day>, locale: string): Intl.DateTimeFormat {
  const [withYear, withDay] = [year, day].map((part) => (part ? ("numeric" as const) : undefined));
  const options = {
    year: withYear,
    month: "long",
    day: withDay,
    timeZone: "UTC",
    calendar: "gregory",
  } as const;
  const key = `${locale} ${withYear} ${withDay}`;
  return getOrCreate(dateFormats, key, () => new Intl.DateTimeFormat([locale, "en"], options));
}
