import { parseDay } from "../content/dates/day.ts";
import { lazy } from "../data.ts";
import type { EleventyConfig } from "./api.ts";

const READ_BY_ELEVENTY = /^\d{4}(-\d\d(-\d\d)?|\d{4})?$|^\d{4}-?\d\d-?\d\dT\d\d(?!\d?\s)\S*$/;

/** Lets through a `date` that Eleventy would stop at and that can mean only one day, such as "May 31, 2020". */
export function addDateParsing(eleventy: EleventyConfig, locale: string): void {
  const parse = (value: unknown): Date | undefined => {
    if (typeof value !== "string" || READ_BY_ELEVENTY.test(value)) return undefined;
    const day = parseDay(value, { timezone: "UTC", locale });
    return day && new Date(day.time);
  };
  // Added at the first build, so that every other plugin's parser sees the text first.
  eleventy.on(
    "eleventy.before",
    lazy(() => eleventy.addDateParsing(parse)),
  );
}
