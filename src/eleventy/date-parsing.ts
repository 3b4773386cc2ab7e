import { parseDay } from "../content/dates/day.ts";
import { lazy } from "../data.ts";
import type { EleventyConfig } from "./api.ts";

const READ_BY_ELEVENTY = /^\d{4}(-\d\d(-\d\d)?|\d{4})?$|^\d{4}-?\d\d-?\d\dT\d\d(?!\d?\s)\S*$/;

/**
 * Adds a parser for a `date` that Eleventy would reject although it can mean only one day, such as "May 31,
 * 2020".
 */
export function addDateParsing(eleventy: EleventyConfig, locale: string): void {
  const parse = (value: unknown): Date | undefined => {
    if (typeof value !== "string" || READ_BY_ELEVENTY.test(value)) return undefined;
    const day = parseDay(value, { timezone: "UTC", locale });
    return day && new Date(day.time);
  };
  // The parser is added when the first build starts, so that every other plugin's parser sees a date first.
  eleventy.on(
    "eleventy.before",
    lazy(() => eleventy.addDateParsing(parse)),
  );
}
