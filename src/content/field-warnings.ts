import type { TermFields } from "../config/types.ts";
import type { ConfigPath } from "../config/validate.ts";
import { isPlainObject, toList } from "../data.ts";
import type { Problems } from "../problems.ts";
import { show } from "../text.ts";
import { asLink, asText, schemeOf } from "./entry-fields.ts";
import type { Entry } from "./entry.ts";
import { isBlank } from "./fields.ts";
import { placeOf, type Origin } from "./origin.ts";

const TEXT_KEYS = ["rendered", "plain_text", "text", "name", "value"];

/** A path in `fields` at which no entry has anything is likely misspelled. A missing title has its own notice. */
export function warnOfUnusedFields(
  entries: readonly Entry[],
  places: TermFields | undefined,
  path: ConfigPath,
  problems: Problems,
): void {
  for (const [name, place] of Object.entries(entries.length > 0 ? (places ?? {}) : {})) {
    if (
      name === "title" ||
      typeof place !== "string" ||
      entries.some((entry) => !isBlank(entry.written(name as keyof TermFields)))
    )
      continue;
    problems.warn(
      "unused-field",
      'No entry has anything at a path in "fields".',
      `${String(path.at("fields", name))} is ${show(place)}`,
      "Correct the path, or remove it.",
    );
  }
}

/** `untitledAt` is the rule or group whose entries must each have a title. A page can do with its file's name. */
export function warnOfFields(
  entry: Entry,
  places: TermFields | undefined,
  untitledAt: ConfigPath | undefined,
  problems: Problems,
): void {
  for (const name of ["title", "description"] as const) {
    const written = entry.written(name);
    const text = asText(written);
    if (text === undefined && toList(written).some(isPlainObject)) {
      const block = toList(written).find(isPlainObject)!;
      const inner =
        [...TEXT_KEYS, ...Object.keys(block)].find((key) => typeof block[key] === "string") ?? "text";
      const path = typeof places?.[name] === "string" ? places[name] : name;
      problems.warn(
        "not-text",
        `An entry's ${name} is a block and no text, so it is not shown.`,
        placeOf(entry, path, written),
        `Say where the text is with "fields", as in fields: { ${name}: "${path}.${inner}" }.`,
      );
    } else if (name === "title" && text === undefined && untitledAt) {
      problems.warn(
        "no-title",
        `A record has no ${typeof places?.title === "string" ? `title at ${show(places.title)}` : "title or name"}.`,
        entry.file,
        `Give it one, or say where it is with "fields" at ${String(untitledAt)}, as in fields: { title: "fields.Name" }.`,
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
