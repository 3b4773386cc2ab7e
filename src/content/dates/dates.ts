import type { Config } from "../../config/rule.ts";
import { memoize } from "../../data.ts";
import { jsYaml } from "../../libraries.ts";
import type { Problems } from "../../problems.ts";
import { show } from "../../text.ts";
import type { Entry } from "../entry.ts";
import { Fields, foldKey } from "../fields.ts";
import { rawFrontMatter, readSourceStart } from "../files/front-matter.ts";
import { dayOfDate, dayOfInstant, isBareDay, isoDay, parseDay, twoDigits, type Day } from "./day.ts";

export const OTHER_POST_KEYS = ["publishDate", "pubDate", "created"];
const MODIFIED_KEYS = ["updated", "modified", "lastmod"];

export const isPostDate = memoize((key: string) => foldKey(key) === "postdate");

/** Reads the dates of entries as their authors meant them. */
export class Dates {
  readonly #filesByDay: boolean;
  readonly #rejected = new Set<Entry>();
  readonly #byParsedDate = new Map<Date, Day | undefined>();

  constructor(
    private readonly fields: Fields,
    private readonly calendar: Config,
    private readonly problems: Problems,
  ) {
    this.#filesByDay = calendar.rules.some(({ criteria }) =>
      [...criteria.values()].some(({ type }) => type === "date"),
    );
  }

  /** `postDate`, else `date`, else a date in the file's path, else one of the keys that other tools use. */
  readonly posted = memoize((entry: Entry): Day | undefined => {
    const key = ["postDate", "date"].find((name) => this.fields.get(entry.data, name) !== undefined);
    return key
      ? this.written(entry, key)[0]
      : (this.#fromPath(entry) ?? OTHER_POST_KEYS.flatMap((other) => this.readable(entry, other))[0]);
  });

  /** False when a date was written but is wrong: that has its own error. */
  isUndated(entry: Entry): boolean {
    return !this.posted(entry) && !this.#rejected.has(entry);
  }

  /** The dates under a key, where `postDate` stands for the post date, wherever that comes from. */
  at(entry: Entry, key: string): Day[] {
    if (!isPostDate(key)) return this.written(entry, key);
    const day = this.posted(entry);
    return day ? [day] : [];
  }

  written(entry: Entry, path: string): Day[] {
    return this.readable(entry, path, (key, typed) => this.#reject(entry, `${key}: ${show(typed)}`));
  }

  /** The dates under a key that the plugin reads unasked. A value that is no date goes to `onOther`, and is no error. */
  readable(entry: Entry, path: string, onOther?: (key: string, typed: unknown) => void): Day[] {
    const days: Day[] = [];
    this.fields.each(entry.data, path, (value, key) => {
      const [day, typed] = this.#read(entry, key, value);
      if (day) days.push(day);
      else onOther?.(key, typed);
    });
    return days;
  }

  /** The newest `updated`, `modified` or `lastmod`, else the post date. A date in the future does not count. */
  modified(entry: Entry, now: number): Day | undefined {
    const days = MODIFIED_KEYS.flatMap((key) => this.readable(entry, key)).sort((a, b) => b.time - a.time);
    return [...days, this.posted(entry)].find((day) => day && day.time <= now);
  }

  parse(text: string): Day | undefined {
    return parseDay(text, this.calendar);
  }

  /** The day of a Date from a template, such as `page.date`: the one that its entry is filed under, if known. */
  dayOf(date: Date): Day {
    return this.#byParsedDate.get(date) ?? dayOfDate(date, this.calendar.timezone);
  }

  /** Returns the day, and the value as its author typed it. */
  #read(entry: Entry, key: string, value: unknown): [Day | undefined, unknown] {
    const { timezone } = this.calendar;
    let day: Day | undefined;
    let typed = value;
    const eleventys = key === "date" ? entry.date : undefined;
    if (value instanceof Date) {
      if (!Number.isNaN(value.getTime())) [day, typed] = this.#readParsed(entry, key, value);
    } else if (isLuxonDate(value)) {
      day = dayOfInstant(value.toMillis(), timezone);
    } else if (typeof value === "string" || typeof value === "number") {
      day = this.parse(String(value));
      // Eleventy has read any other `date`, such as "git Created", or it would have stopped the build.
      if (eleventys) day ??= dayOfDate(eleventys, timezone);
    }
    if (eleventys) this.#byParsedDate.set(eleventys, day);
    else if (value instanceof Date) this.#byParsedDate.set(value, day);
    return [day, typed];
  }

  /** YAML turns 30 February into a day in March and drops a time's offset, so the date is read again from the file. */
  #readParsed(entry: Entry, key: string, date: Date): [Day | undefined, unknown] {
    const { timezone, hasTimezone } = this.calendar;
    if (!entry.path) return [dayOfDate(date, timezone), date];
    // An offset can move a time into another day, month or year, which is worth a warning where no zone was chosen.
    const mayHaveMoved = !hasTimezone && (this.#filesByDay || date.getUTCDate() >= 28);
    if (timezone === "UTC" && !mayHaveMoved && !mayHaveRolledOver(date))
      return [dayOfInstant(date.getTime(), timezone), date];
    const text = readSourceStart(entry.file);
    const form = plainForm(text, key, date);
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
    this.#rejected.add(entry);
    this.problems.error(
      "A date is not a real day, or could be read in two ways.",
      `${entry.file}: ${found}`,
      "Write it as year-month-day, such as 2019-03-09 or 2019-03-09 14:30.",
    );
  }
}

/**
 * A bare day is typed by hand, so it is always checked. A timestamp is checked where a slip would land: a day past
 * the month's end or swapped with the month on the 1st to the 12th, and a 13th month in January.
 */
function mayHaveRolledOver(date: Date): boolean {
  return isBareDay(date) || date.getUTCDate() <= 12 || date.getUTCMonth() === 0;
}

/** Whether the key's line is exactly the date in ISO 8601. Most are, which saves parsing the file again. */
function plainForm(text: string, key: string, date: Date): "day" | "instant" | undefined {
  const start = text.indexOf(`\n${key}: `);
  // Past the front matter, such a line is only the author's text.
  if (start === -1 || !text.startsWith("---") || start > text.indexOf("\n---")) return undefined;
  const rest = text.slice(start + key.length + 3, text.indexOf("\n", start + 1)).trimEnd();
  const day = isoDay(dayOfInstant(date.getTime(), "UTC"));
  const clock = `${twoDigits(date.getUTCHours())}:${twoDigits(date.getUTCMinutes())}:${twoDigits(date.getUTCSeconds())}`;
  if (rest === day && clock === "00:00:00") return "day";
  return rest === `${day}T${clock}Z` || rest === `${day}T${clock}.000Z` ? "instant" : undefined;
}

function isYamlFor(candidate: unknown, date: Date): candidate is string {
  if (typeof candidate !== "string" || !/^\d{4}-[-+:.\d\sTZ]+$/i.test(candidate)) return false;
  const parsed = jsYaml().load(candidate);
  return parsed instanceof Date && parsed.getTime() === date.getTime();
}

function isLuxonDate(value: unknown): value is { toMillis(): number } {
  const candidate = value as { isLuxonDateTime?: unknown; isValid?: unknown };
  return candidate.isLuxonDateTime === true && candidate.isValid === true;
}
