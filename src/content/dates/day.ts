import { getOrCreate, memoize } from "../../data.ts";
import { luxon } from "../../libraries.ts";
import { foldLetters } from "../../common/letters.ts";

/** A calendar day, or only a year or a month. `time` is the instant used for sorting and scheduling. */
export interface Day {
  readonly year: number;
  readonly month: number | undefined;
  readonly day: number | undefined;
  readonly time: number;
  /** For a time with a UTC offset, the day as it was written, before conversion to the site's time zone. */
  readonly written?: Day;
}

export interface Calendar {
  readonly timezone: string;
  readonly locale: string;
}

export const DAY_LENGTH = 86_400_000;
/** Matches a time at the end of a lower-case date, with optional seconds, am or pm, and UTC offset. */
const CLOCK =
  /(?:t|,?\s+(?:at\s+)?)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d*))?)?\s*([ap]m)?\s*(z|utc|gmt|(?:utc|gmt)?([+-])(\d\d?)(?::?(\d\d))?)?$/;

/**
 * Parses a date as people type it. Returns undefined if it is not a date, or if the order of day and month is
 * ambiguous, as in 03/04/2019.
 */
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

  const [, hour = 0, minute = 0, second = 0, fraction = "", meridiem, offset, sign, ...offsetParts] =
    clock ?? [];
  if (+hour > (meridiem ? 12 : 23) || +minute > 59 || +second > 60) return undefined;
  const afternoonHours = meridiem === "pm" ? 12 : 0;
  const hours = meridiem ? (+hour % 12) + afternoonHours : +hour;
  const wallTime =
    midnight.getTime() +
    ((hours * 60 + +minute) * 60 + +second) * 1000 +
    +fraction.padEnd(3, "0").slice(0, 3);
  if (!offset) return { year, month, day, time: instantOfWallTime(wallTime, calendar.timezone) };

  const [offsetHours = 0, offsetMinutes = 0] = offsetParts;
  const minutesAhead = (sign === "-" ? -1 : 1) * (+offsetHours * 60 + +offsetMinutes);
  const time = wallTime - minutesAhead * 60_000;
  return { ...dayOfInstant(time, calendar.timezone), written: { year, month, day, time } };
}

/** Parses a date without its time into [year, month, day]. The day, or the month and day, may be missing. */
function readCalendarPart(text: string, locale: string): number[] | undefined {
  const yearFirst =
    /^(\d{4})(?:[-/.](\d\d?)(?:[-/.](\d\d?))?)?$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return yearFirst.slice(1).filter(Boolean).map(Number);

  const yearLast = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})$/.exec(text);
  if (yearLast) {
    const [first, second, year] = [+yearLast[1]!, +yearLast[3]!, +yearLast[4]!];
    // With dots, the day always comes first. Otherwise the order is known only if one number is above 12.
    if (yearLast[2] === "." || first > 12 || first === second) return [year, second, first];
    return second > 12 ? [year, first, second] : undefined;
  }

  const words = text
    .replace(/^(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?\b/, "")
    .replace(/(?<=\d)(st|nd|rd|th|er)\b|\b(of|de)\b/g, "")
    .match(/[^\s,./-]+/g);
  const year = words?.find((word) => /^\d{4}$/.test(word));
  const day = words?.find((word) => /^\d\d?$/.test(word));
  const monthWords = words?.filter((word) => word !== year && word !== day) ?? [];
  const month =
    monthWords.length === 1 &&
    (monthNumbers("en").get(monthWords[0]!) ?? monthNumbers(locale).get(monthWords[0]!));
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

/** The instant at which a time zone's clocks show a local time, which is given as if it were UTC. */
function instantOfWallTime(wallTime: number, timezone: string): number {
  if (timezone === "UTC") return wallTime;
  const localTime = luxon().DateTime.fromMillis(wallTime, { zone: "UTC" });
  return localTime.setZone(timezone, { keepLocalTime: true }).toMillis();
}

export function dayOfInstant(time: number, timezone: string): Day {
  if (timezone === "UTC") {
    const date = new Date(time);
    return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate(), time };
  }
  const { year, month, day } = luxon().DateTime.fromMillis(time, { zone: timezone });
  return { year, month, day, time };
}

/** Whether a Date is exactly midnight UTC, which is how YAML and JavaScript store a day with no time. */
export function isBareDay(date: Date): boolean {
  return date.getTime() % DAY_LENGTH === 0;
}

/** The day of a Date whose original text is unknown. Midnight UTC is read as that day in every time zone. */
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

/** Formats the parts of a date that are given: "March", "March 2019" or "March 9, 2019". */
export function dateTitle(day: Partial<Day>, locale: string): string {
  return day.month ? formatOf(day, locale).format(timeOf(day)) : String(day.year);
}

/** Formats a range of days, such as "March 9 – 12, 2019". */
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
