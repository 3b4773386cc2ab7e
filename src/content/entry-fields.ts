import type { TermFields } from "../config/types.ts";
import type { ConfigPath } from "../config/validate.ts";
import { isList, isPlainObject } from "../data.ts";
import { callSiteFunction } from "../problems.ts";
import type { CollectionItem } from "../types.ts";
import { isBlank, type Fields } from "./fields.ts";
import { withoutMarkup } from "./markup.ts";
import { decodeEntities } from "./names/clean-name.ts";

/** The `fields` option of a rule or a group, and that option's path in the config. */
export interface FieldPlaces {
  readonly places: TermFields;
  readonly path: ConfigPath;
}

/** Reads an entry's title, URL or similar field through the dotted path or function that `fields` gives. */
export function readField(
  item: CollectionItem,
  file: string,
  name: keyof TermFields,
  { places, path }: FieldPlaces,
  fields: Fields,
): unknown {
  const place = places[name]!;
  if (typeof place === "function") return callSiteFunction(String(path.at(name)), file, () => place(item));
  const parts: unknown[] = [];
  fields.eachUnflattened(item.data, place, (value) => parts.push(value));
  if (name !== "title" && name !== "description") return parts.flat()[0];
  if (!parts.every((part) => typeof part === "string")) return parts[0];
  // Markup is stripped from a path such as `title.rendered`, because WordPress's API gives HTML under the key
  // "rendered".
  if (place.endsWith(".rendered")) return withoutMarkup(parts.join(""));
  return decodeEntities(parts.join(""));
}

/**
 * Converts a value to display text: ["a", "b"] gives "a, b". Returns undefined for a blank value, `false`, a
 * function or a plain object.
 */
export function asText(value: unknown): string | undefined {
  if (typeof value === "string") return isBlank(value) ? undefined : value;
  if (value instanceof Date) return value.toJSON()?.replace("T00:00:00.000Z", "");
  if (isList(value)) {
    if (value.some(isPlainObject)) return undefined;
    return asText(value.flatMap((item) => asText(item) ?? []).join(", "));
  }
  if (isBlank(value) || value === false || isPlainObject(value) || typeof value === "function")
    return undefined;
  const text = (value as { toString(): string }).toString();
  return text.startsWith("[object ") ? undefined : text;
}

/**
 * A URL's scheme in lower case. Spaces and control characters are ignored, as in a browser, so the scheme of
 * "java\tscript:" is "javascript".
 */
export function schemeOf(url: string): string | undefined {
  return /^([a-z][a-z\d+.-]*):/i.exec(url.replace(/[\p{Cc}\s]/gu, ""))?.[1]!.toLowerCase();
}

/** Returns a value as a link if it is safe: a path, or an http, https, mailto or tel URL. */
export function asLink(value: unknown): string | undefined {
  if (typeof value !== "string" || isBlank(value)) return undefined;
  const isSafe = value.startsWith("/") || /^(https?|mailto|tel)$/.test(schemeOf(value) ?? "http");
  return isSafe ? value.trim() : undefined;
}
