import type { Content } from "../../content/content.ts";
import type { Entry } from "../../content/entry.ts";
import { isList, isPlainObject } from "../../data.ts";
import { searchable } from "./query.ts";

const MARKUP = /\{%[^]*?%\}|\{\{[^]*?\}\}|<\/?[a-z!][^>]*>|(?<=\])\([^)\s]*\)/gi;

/** An entry's searchable texts: those under a key, or else its own front matter and its body. */
export function searchTexts(entry: Entry, key: string | undefined, content: Content): string[] {
  const { data, item } = entry;
  const body = (): string => (typeof item.rawInput === "string" ? item.rawInput.replace(MARKUP, " ") : "");
  let values =
    key === undefined
      ? [entry.written("title"), Object.values(entry.ownData()), body()]
      : content.fields.all(data, key);
  if (key === "title" || key === "description") values = [entry.written(key) ?? ""];
  if (values.length === 0) values = [key === "body" ? body() : key === "slug" ? item.fileSlug : ""];
  return textsIn(values, key !== undefined, new Set())
    .filter((text) => text.trim() !== "")
    .map(searchable);
}

function textsIn(value: unknown, isAskedFor: boolean, seen: Set<unknown>): string[] {
  if (typeof value === "string" || typeof value === "number") return [String(value)];
  if (typeof value === "boolean") return isAskedFor ? [String(value)] : [];
  if (value instanceof Date) return isAskedFor ? [value.toJSON()?.slice(0, 10) ?? ""] : [];
  // Computed data can hold other pages, whose text is not this entry's.
  if (seen.has(value) || !(isList(value) || (isPlainObject(value) && !("inputPath" in value)))) return [];
  seen.add(value);
  return Object.values(value).flatMap((inner) => textsIn(inner, isAskedFor, seen));
}
