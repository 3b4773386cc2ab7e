import type { Content } from "../../content/content.ts";
import type { Entry } from "../../content/entry.ts";
import { isList, isPlainObject } from "../../data.ts";
import { searchable } from "./query.ts";

/** Matches template tags, HTML tags and the targets of Markdown links, which are not searched. */
const MARKUP = /\{%[^]*?%\}|\{\{[^]*?\}\}|<\/?[a-z!][^>]*>|(?<=\])\([^)\s]*\)/gi;

/**
 * Returns an entry's searchable texts under a key. With no key, returns the texts of its title, its own front
 * matter and its body.
 */
export function searchTexts(entry: Entry, key: string | undefined, content: Content): string[] {
  const { data, item } = entry;
  const body = (): string => (typeof item.rawInput === "string" ? item.rawInput.replace(MARKUP, " ") : "");
  let values =
    key === undefined
      ? [entry.written("title"), Object.values(entry.ownData()), body()]
      : content.fields.all(data, key);
  if (key === "title" || key === "description") values = [entry.written(key) ?? ""];
  // "body" and "slug" work as keys even though the front matter does not have them.
  if (values.length === 0 && key === "body") values = [body()];
  if (values.length === 0 && key === "slug") values = [item.fileSlug];
  return textsIn(values, key !== undefined, new Set())
    .filter((text) => text.trim() !== "")
    .map(searchable);
}

/**
 * Collects the texts in a value, at any depth. Booleans and dates count only when the query names their key,
 * as in `featured:true`.
 */
function textsIn(value: unknown, isKeySearch: boolean, seen: Set<unknown>): string[] {
  if (typeof value === "string" || typeof value === "number") return [String(value)];
  if (typeof value === "boolean") return isKeySearch ? [String(value)] : [];
  if (value instanceof Date) return isKeySearch ? [value.toJSON()?.slice(0, 10) ?? ""] : [];
  if (seen.has(value)) return [];
  // An object with an `inputPath` is another page, which computed data can hold. Its text is not searched.
  const isContainer = isList(value) || (isPlainObject(value) && !("inputPath" in value));
  if (!isContainer) return [];
  seen.add(value);
  return Object.values(value).flatMap((child) => textsIn(child, isKeySearch, seen));
}
