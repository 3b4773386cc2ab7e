import type { TermFields } from "../config/types.ts";
import type { ConfigPath } from "../config/validate.ts";
import { isList, isPlainObject } from "../data.ts";
import { callSiteFunction } from "../problems.ts";
import type { CollectionItem } from "../types.ts";
import { isBlank, type Fields } from "./fields.ts";
import { withoutMarkup } from "./markup.ts";
import { decodeEntities } from "./names/clean-name.ts";

/** The config's `fields`, and where it has them. */
export interface FieldPlaces {
  readonly places: TermFields;
  readonly path: ConfigPath;
}

/** What an entry has at the place that `fields` gives for a part of it. */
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
  fields.eachWhole(item.data, place, (value) => parts.push(value));
  if (name !== "title" && name !== "description") return parts.flat()[0];
  if (!parts.every((part) => typeof part === "string")) return parts[0];
  // WordPress gives HTML under "rendered".
  if (place.endsWith(".rendered")) return withoutMarkup(parts.join(""));
  return decodeEntities(parts.join(""));
}

/** A value as a reader should see it. Undefined if it is blank, or a block, which has no one text. */
export function asText(value: unknown): string | undefined {
  if (typeof value === "string") return isBlank(value) ? undefined : value;
  if (value instanceof Date) return value.toJSON()?.replace("T00:00:00.000Z", "");
  if (isList(value))
    return value.some(isPlainObject)
      ? undefined
      : asText(value.flatMap((own) => asText(own) ?? []).join(", "));
  if (isBlank(value) || value === false || isPlainObject(value) || typeof value === "function")
    return undefined;
  const text = (value as { toString(): string }).toString();
  return text.startsWith("[object ") ? undefined : text;
}

/** A browser skips spaces and control characters, so "java\tscript:" is a script too. */
export function schemeOf(url: string): string | undefined {
  return /^([a-z][a-z\d+.-]*):/i.exec(url.replace(/[\p{Cc}\s]/gu, ""))?.[1]!.toLowerCase();
}

/** A value as a link that leads to a page, an address or a telephone, and runs nothing. */
export function asLink(value: unknown): string | undefined {
  if (typeof value !== "string" || isBlank(value)) return undefined;
  return value.startsWith("/") || /^(https?|mailto|tel)$/.test(schemeOf(value) ?? "http")
    ? value.trim()
    : undefined;
}
