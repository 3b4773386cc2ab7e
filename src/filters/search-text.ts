import { isDeepStrictEqual } from "node:util";
import type { Content } from "../content/content.ts";
import type { Entry } from "../content/entry.ts";
import { frontMatterOf, readSourceText, scriptFrontMatter } from "../content/raw-front-matter.ts";
import { isList, isPlainObject, type Data } from "../data.ts";
import { searchable } from "./search-query.ts";

/** Keys that configure Eleventy and are not content. */
const MACHINERY =
  /^(page|pkg|collections|pagination|layout|permalink|templateEngineOverride|eleventy.*|buildawesome.*)$/;
const MARKUP = /\{%[^]*?%\}|\{\{[^]*?\}\}|<\/?[a-z!][^>]*>|(?<=\])\([^)\s]*\)/gi;

/** An entry's searchable texts: those under a key, or else its own front matter and its body. */
export function searchTexts(entry: Entry, key: string | undefined, content: Content): string[] {
  const { data, item } = entry;
  const body = (): string => (typeof item.rawInput === "string" ? item.rawInput.replace(MARKUP, " ") : "");
  let values: unknown[];
  if (key === undefined) {
    const own = ownData(entry, content);
    values = [
      data.title,
      Object.keys(own).flatMap((name) => (MACHINERY.test(name) ? [] : [own[name]])),
      body(),
    ];
  } else {
    values = content.fields.all(data, key);
    if (values.length === 0) values = [key === "body" ? body() : key === "slug" ? item.fileSlug : ""];
  }
  return textsIn(values, key !== undefined, new Set())
    .filter((text) => text.trim() !== "")
    .map(searchable);
}

/** What an entry's own file says. For a page that JavaScript or a pagination makes, that is all that global data lacks. */
function ownData({ data, file, isRecord }: Entry, { site }: Content): Data {
  if (isRecord) return data;
  const text = readSourceText(file);
  const isGenerated =
    !text || "pagination" in data || /\.[cm]?[jt]s$/.test(file) || scriptFrontMatter(text) !== undefined;
  const own = isGenerated ? undefined : frontMatterOf(text);
  // Front matter in a format of the site's own, such as TOML, is not read here either.
  if (own && (Object.keys(own).length > 0 || !/^\ufeff?(---\w|\+\+\+)/.test(text))) return own;
  return Object.fromEntries(
    Object.entries(data).filter(
      ([name, value]) => !MACHINERY.test(name) && !isDeepStrictEqual(value, site.globalData[name]),
    ),
  );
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
