import type { TermFields } from "../config/types.ts";
import type { ConfigPath } from "../config/validate.ts";
import { isPlainObject, toList } from "../data.ts";
import type { Problems } from "../problems.ts";
import { show } from "../text.ts";
import { asLink, asText, schemeOf } from "./entry-fields.ts";
import type { Entry } from "./entry.ts";
import { isBlank } from "./fields.ts";
import { placeOf, type Origin } from "./origin.ts";

/** The keys under which exports usually keep the text of an object, for the example in a warning. */
const TEXT_KEYS = ["rendered", "plain_text", "text", "name", "value"];

/**
 * Warns of a path in `fields` at which no entry has a value, because it is probably misspelled. `title` is
 * skipped, since a missing title has its own notice.
 */
export function warnOfUnusedFields(
  entries: readonly Entry[],
  places: TermFields | undefined,
  path: ConfigPath,
  problems: Problems,
): void {
  if (entries.length === 0) return;
  for (const [name, place] of Object.entries(places ?? {})) {
    if (name === "title" || typeof place !== "string") continue;
    const isUsed = entries.some((entry) => !isBlank(entry.written(name as keyof TermFields)));
    if (isUsed) continue;
    problems.warn(
      "unused-field",
      'No entry has anything at a path in "fields".',
      `${String(path.at("fields", name))} is ${show(place)}`,
      "Correct the path, or remove it.",
    );
  }
}

/**
 * Warns of an entry's unusable title, description or link. `titleRequiredBy` is the config path of the rule
 * or group that needs a title. It is undefined if there is a fallback, such as a page's file name.
 */
export function warnOfFields(
  entry: Entry,
  places: TermFields | undefined,
  titleRequiredBy: ConfigPath | undefined,
  problems: Problems,
): void {
  for (const name of ["title", "description"] as const) {
    const written = entry.written(name);
    const text = asText(written);
    if (text === undefined && toList(written).some(isPlainObject)) {
      const block = toList(written).find(isPlainObject)!;
      const textKey =
        [...TEXT_KEYS, ...Object.keys(block)].find((key) => typeof block[key] === "string") ?? "text";
      const path = typeof places?.[name] === "string" ? places[name] : name;
      problems.warn(
        "not-text",
        `An entry's ${name} is a block of keys instead of text, so it is not shown.`,
        placeOf(entry, path, written),
        `Say where the text is with "fields", as in fields: { ${name}: "${path}.${textKey}" }.`,
      );
    } else if (name === "title" && text === undefined && titleRequiredBy) {
      problems.warn(
        "no-title",
        `A record has no ${typeof places?.title === "string" ? `title at ${show(places.title)}` : "title or name"}.`,
        entry.file,
        `Give it one, or say where it is with "fields" at ${String(titleRequiredBy)}, as in fields: { title: "fields.Name" }.`,
      );
    } else if (name === "title" && text?.includes("\ufffd")) {
      problems.warn(
        "garbled-title",
        "A title is garbled. Its file is in a legacy encoding such as Windows-1252.",
        placeOf(entry, name, text),
        "Save the file as UTF-8.",
      );
    }
  }
  warnOfLink(entry, entry.written("url"), problems);
}

/** Warns of a link with an unsafe scheme. With `isListed`, a relative link gets a warning too. */
export function warnOfLink(
  origin: Origin,
  written: unknown,
  problems: Problems,
  isListed: boolean = true,
): void {
  if (typeof written !== "string" || isBlank(written)) return;
  if (asLink(written) === undefined) {
    problems.warn(
      "unsafe-link",
      "A link has a scheme other than http, https, mailto or tel, so it was left out.",
      placeOf(origin, "url", written),
      'Write a path such as "/shop/teapot/", or a full address.',
    );
  } else if (isListed && !/^\s*[/#]/.test(written) && !schemeOf(written)) {
    problems.warn(
      "relative-link",
      "A link is relative, so it leads somewhere else from each page that lists it.",
      placeOf(origin, "url", written),
      'Start it with "/" or "https://". A function in "fields" can add that: url: (item) => `/shop/${item.data.url}`.',
    );
  }
}
