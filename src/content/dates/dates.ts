import type { Config } from "../../config/rule.ts";
import { memoize } from "../../data.ts";
import { jsYaml } from "../../libraries.ts";
import type { Problems } from "../../problems.ts";
import { show } from "../../text.ts";
import type { Entry } from "../entry.ts";
import { Fields, foldKey } from "../fields.ts";
import { rawFrontMatter, readSourceStart } from "../files/front-matter.ts";
import { dayOfDate, dayOfInstant, isBareDay, isoDay, parseDay, twoDigits, type Day } from "./day.ts";

/** The keys that other tools use for the post date, in order of precedence. */
export const OTHER_POST_KEYS = ["publishDate", "pubDate", "created"];
const MODIFIED_KEYS = ["updated", "modified", "lastmod"];

export const isPostDate = memoize((key: string) => foldKey(key) === "postdate");

/** Reads the dates of entries as their authors meant them. */
export class Dates {
  /** Whether any rule has a `date` filter, which can file entries by their exact day. */
  readonly #hasDayFilter: boolean;
  readonly #withInvalidDate = new Set<Entry>();
  /**
   * Maps each Date object that was read from an entry to the day that the entry is filed under. `dayOf` looks here
   * first, so that a template which passes in `page.date` gets that same day.
   */
  readonly #dayByDate = new Map<Date, Day | undefined>();

  constructor(
    private readonly fields: Fields,
    private readonly calendar: Config,
    private readonly problems: Problems,
  ) {
    this.#hasDayFilter = calendar.rules.some(({ criteria }) =>
      [...criteria.values()].some(({ type }) => type === "date"),
    );
  }

  /**
   * An entry's post date. In order of precedence it is `postDate`, `date`, a date in the file's path, or one
   * of OTHER_POST_KEYS.
   */
  readonly posted = memoize((entry: Entry): Day | undefined => {
    const key = ["postDate", "date"].find((name) => this.fields.get(entry.data, name) !== undefined);
    return key
      ? this.written(entry, key)[0]
      : (this.#fromPath(entry) ?? OTHER_POST_KEYS.flatMap((name) => this.readable(entry, name))[0]);
  });

  /** Whether an entry has no post date. False for an entry with an invalid date, which has its own error. */
  isUndated(entry: Entry): boolean {
    return !this.posted(entry) && !this.#withInvalidDate.has(entry);
  }

  /** The dates under a key. The key `postDate` gives the entry's post date, wherever that comes from. */
  under(entry: Entry, key: string): Day[] {
    if (!isPostDate(key)) return this.written(entry, key);
    const day = this.posted(entry);
    return day ? [day] : [];
  }

  /** The dates at a dotted path. A value that is not a date is reported as an error. */
  written(entry: Entry, path: string): Day[] {
    return this.readable(entry, path, (key, typed) =>
      this.#reject(entry, `${entry.pathOf?.(key) ?? key}: ${show(typed)}`),
    );
  }

  /**
   * The dates at a dotted path, for keys that may hold something else. A value that is not a date is no
   * error, and is passed to `onInvalid`.
   */
  readable(entry: Entry, path: string, onInvalid?: (key: string, typed: unknown) => void): Day[] {
    const days: Day[] = [];
    this.fields.each(entry.data, path, (value, key) => {
      const [day, typed] = this.#read(entry, key, value);
      if (day) days.push(day);
      else onInvalid?.(key, typed);
    });
    return days;
  }

  /**
   * An entry's latest `updated`, `modified` or `lastmod`, or else its post date. Future dates are ignored.
   */
  modified(entry: Entry, now: number): Day | undefined {
    const days = MODIFIED_KEYS.flatMap((key) => this.readable(entry, key)).sort((a, b) => b.time - a.time);
    return [...days, this.posted(entry)].find((day) => day && day.time <= now);
  }

  parse(text: string): Day | undefined {
    return parseDay(text, this.calendar);
  }

  /**
   * Returns the calendar day of a Date that a template passes in, such as `page.date`. An entry's own date gives the
   * day that it is filed under.
   */
  dayOf(date: Date): Day {
    return this.#dayByDate.get(date) ?? dayOfDate(date, this.calendar.timezone);
  }

  /**
   * Reads the value of one of an entry's date keys. Returns its calendar day, or undefined if it is not a date, and
   * then the value as its author typed it, where that can be recovered.
   */
  #read(entry: Entry, key: string, value: unknown): [Day | undefined, unknown] {
    const { timezone } = this.calendar;
    let day: Day | undefined;
    let typed = value;
    const eleventyDate = key === "date" ? entry.date : undefined;
    if (value instanceof Date) {
      if (!Number.isNaN(value.getTime()))
        [day, typed] = this.#readParsed(entry, entry.pathOf?.(key) ?? key, value);
    } else if (isLuxonDate(value)) {
      day = dayOfInstant(value.toMillis(), timezone);
    } else if (typeof value === "string" || typeof value === "number") {
      day = this.parse(String(value));
      // A `date` that is not parsed here, such as "git Created", falls back on the Date that Eleventy made of
      // it.
      if (eleventyDate) day ??= dayOfDate(eleventyDate, timezone);
    }
    if (eleventyDate) this.#dayByDate.set(eleventyDate, day);
    else if (value instanceof Date) this.#dayByDate.set(value, day);
    return [day, typed];
  }

  /**
   * Finds the day of a Date that YAML has parsed. YAML turns 30 February into a day in March and drops a
   * time's offset, so a date that may be affected is read again from the file.
   */
  #readParsed(entry: Entry, key: string, date: Date): [Day | undefined, unknown] {
    const { timezone, hasTimezone } = this.calendar;
    if (!entry.path) return [dayOfDate(date, timezone), date];
    // Whether a UTC offset may have moved this date into another day, month or year that a filter uses:
    // 2019-12-31T23:00-05:00 is in 2020 in UTC. If the site sets no time zone, such a move gets a warning, which
    // needs the date as it was typed in the file.
    const mayHaveMoved = !hasTimezone && (this.#hasDayFilter || date.getUTCDate() >= 28);
    if (timezone === "UTC" && !mayHaveMoved && !mayHaveRolledOver(date))
      return [dayOfInstant(date.getTime(), timezone), date];
    const text = readSourceStart(entry.file);
    const form = isoFormInFile(text, key, date);
    if (form)
      return [form === "day" ? dayOfDate(date, timezone) : dayOfInstant(date.getTime(), timezone), date];

    const data = rawFrontMatter(text);
    const fields = new Fields();
    fields.learn(data);
    const typed = fields.all(data, key).find((candidate) => isYamlFor(candidate, date));
    return typed === undefined ? [dayOfDate(date, timezone), date] : [this.parse(typed), typed];
  }

  #fromPath(entry: Entry): Day | undefined {
    const written = /(?<!\d)\d{4}([-/])\d\d\1\d\d(?!\d)/.exec(entry.path)?.[0];
    const day = written === undefined ? undefined : this.parse(written);
    if (written && !day) this.#reject(entry, `${show(written)} in the file's path`);
    return day;
  }

  #reject(entry: Entry, found: string): void {
    this.#withInvalidDate.add(entry);
    this.problems.error(
      "A date is not a real day, or could be read in two ways.",
      `${entry.file}: ${found}`,
      "Write it as year-month-day, such as 2019-03-09 or 2019-03-09 14:30.",
    );
  }
}

/**
 * Whether YAML may have made this Date from an impossible one. A day with no time is typed by hand, so it is
 * always suspect. A timestamp is suspect where an overflow would land: on the 1st to the 12th (a day past the
 * month's end, or day and month swapped), or in January (a 13th month).
 */
function mayHaveRolledOver(date: Date): boolean {
  return isBareDay(date) || date.getUTCDate() <= 12 || date.getUTCMonth() === 0;
}

/**
 * Returns "day" or "instant" if the key's line in the file is exactly this date in ISO 8601, and otherwise
 * undefined. Most lines are, which saves parsing the front matter again.
 */
function isoFormInFile(text: string, key: string, date: Date): "day" | "instant" | undefined {
  const start = text.indexOf(`\n${key}: `);
  // Gives up unless the key's line is inside the front matter. A line that looks the same further down is only part
  // of the page's body.
  if (start === -1 || !text.startsWith("---") || start > text.indexOf("\n---")) return undefined;
  const typed = text.slice(start + key.length + 3, text.indexOf("\n", start + 1)).trimEnd();
  const day = isoDay(dayOfInstant(date.getTime(), "UTC"));
  const clock = `${twoDigits(date.getUTCHours())}:${twoDigits(date.getUTCMinutes())}:${twoDigits(date.getUTCSeconds())}`;
  if (typed === day && clock === "00:00:00") return "day";
  return typed === `${day}T${clock}Z` || typed === `${day}T${clock}.000Z` ? "instant" : undefined;
}

/** Whether a value is a text that YAML parses to exactly this Date. */
function isYamlFor(candidate: unknown, date: Date): candidate is string {
  if (typeof candidate !== "string" || !/^\d{4}-[-+:.\d\sTZ]+$/i.test(candidate)) return false;
  const parsed = jsYaml().load(candidate);
  return parsed instanceof Date && parsed.getTime() === date.getTime();
}

function isLuxonDate(value: unknown): value is { toMillis(): number } {
  const candidate = value as { isLuxonDateTime?: unknown; isValid?: unknown };
  return candidate.isLuxonDateTime === true && candidate.isValid === true;
}
