import { existsSync } from "node:fs";
import { posix } from "node:path";
import { decode } from "../../browser/state.ts";
import type { Content } from "../../content/content.ts";
import { asText } from "../../content/entry-fields.ts";
import type { Entry } from "../../content/entry.ts";
import { isPlainObject, type Data } from "../../data.ts";
import type { PageInfo } from "../../eleventy/api.ts";
import { pictureOf } from "../../built-in/picture.ts";
import { show } from "../../text.ts";
import type { Survey } from "../open-site.ts";
import { pagesOfRecords, type Candidate } from "./candidates.ts";
import { withSource } from "./config-source.ts";

const PICTURE = /\.(avif|gif|jpe?g|png|svg|webp)([?#].*)?$/i;
const PICTURE_KEY = /image|img|photo|picture|cover|thumb|hero|banner|poster/i;
const ADDRESS = /^(https?:)?\//;

/** The keys and dotted paths that hold some entries' own values, two levels deep. */
export function pathsOf({ entries, alias }: Candidate, depth = 2): string[] {
  const below = (data: unknown, above: string[]): string[] =>
    isPlainObject(data)
      ? Object.entries(data).flatMap(([key, value]) => [
          [...above, key].join("."),
          ...(above.length + 1 < depth + Number(alias !== undefined) ? below(value, [...above, key]) : []),
        ])
      : [];
  return [
    ...new Set(
      entries.flatMap((entry) =>
        alias ? below(entry.data[alias], [alias]) : below(ownOrInherited(entry), []),
      ),
    ),
  ];
}

/** A page's data without global data, which says nothing of one page. */
function ownOrInherited(entry: Entry): Data {
  return entry.path === ""
    ? entry.data
    : { ...entry.ownData(), ...(entry.data.tags !== undefined && { tags: entry.data.tags }) };
}

/** Where a candidate's entries have the parts of a card, if that is not under the usual keys. False if they have no title at all. */
export function suggestFields(
  candidate: Candidate,
  { fields }: Content,
  pages: Survey["pages"],
): Data | undefined | false {
  const { entries, source, alias } = candidate;
  const isMost = (some: readonly unknown[]): boolean => some.length >= entries.length * 0.6;
  const textsAt = (path: string): string[] =>
    entries
      .map(({ data }) => fields.all(data, path)[0])
      .filter((own): own is string => typeof own === "string" && own !== "");
  const paths = pathsOf(candidate).filter((path) => isMost(textsAt(path)));
  const named = (name: RegExp): string | undefined =>
    paths.find((path) => name.test(path) && !PICTURE_KEY.test(path));
  const lacks = (name: "title" | "description"): boolean =>
    !isMost(entries.flatMap((entry) => asText(entry.written(name)) ?? []));
  const isName = (path: string): boolean =>
    new Set(textsAt(path)).size >= entries.length * 0.9 &&
    !/description|summary/i.test(path) &&
    textsAt(path).every((text) => !ADDRESS.test(text)) &&
    textsAt(path).some((text) => /\p{L} \p{L}/u.test(text));

  const isRecord = source !== undefined || alias !== undefined;
  const title = lacks("title")
    ? (named(/(title|headline|name|label)(\.rendered)?$/i) ??
      (isRecord && paths.length > 2 ? ["_key", ...paths].find(isName) : undefined))
    : undefined;
  if (source !== undefined && lacks("title") && !title) return false;
  const description = lacks("description")
    ? named(/(description|summary|excerpt|teaser|subtitle|intro)(\.rendered)?$/i)
    : undefined;
  const isUnlinked = source !== undefined && !isMost(entries.flatMap(({ link }) => link ?? []));
  const url = isUnlinked
    ? (urlOfPages(pagesOfRecords(source, pages)) ??
      paths.find(
        (path) =>
          !PICTURE_KEY.test(path) && textsAt(path).every((text) => ADDRESS.test(text) && !PICTURE.test(text)),
      ))
    : undefined;
  return (title ?? description ?? url) === undefined ? undefined : { title, description, url };
}

/** The function that gives each record the URL of its own page, where one of its keys stands in that. */
function urlOfPages(pages: readonly Data[]): unknown {
  const pairs = pages.map(({ pagination, page }) => {
    const [item] = (pagination as { items: unknown[] }).items;
    return [isPlainObject(item) ? item : { _key: item }, String((page as PageInfo).url)] as const;
  });
  const [record = {}, url = ""] = pairs[0] ?? [];
  for (const key of Object.keys(record).filter((own) => /^\w+$/.test(own))) {
    for (const isLower of [false, true]) {
      const textOf = (data: Data): string => (isLower ? String(data[key]).toLowerCase() : String(data[key]));
      const at = url.lastIndexOf(textOf(record));
      const [before, after] = [url.slice(0, at), url.slice(at + textOf(record).length)];
      const urlOf = ({ data }: { data: Data }): string => before + textOf(data) + after;
      if (at > 0 && pairs.every(([data, own]) => urlOf({ data }) === own))
        return withSource(
          urlOf,
          `(item) => \`${before}\${item.data.${key}${isLower ? ".toLowerCase()" : ""}}${after}\``,
        );
    }
  }
  return undefined;
}

/** The key of the picture that most entries have. One whose files a browser would not find is passed over, with a note. */
export function suggestImage(candidate: Candidate, content: Content, notes: string[]): string | undefined {
  const { entries } = candidate;
  const roots = [content.site.inputDir, ".", "public", "static"];
  const isThere = (url: string): boolean =>
    !/^\/[^/]/.test(url) || roots.some((root) => existsSync(posix.join(root, decode(url.split(/[?#]/)[0]!))));
  for (const path of pathsOf(candidate).filter(
    (own) => !/(^|\.)(og|open_?graph|social|twitter|meta|seo)/i.test(own),
  )) {
    const urls = entries
      .flatMap((entry) => pictureOf(entry, path, content)?.url ?? [])
      .filter((url) => PICTURE.test(url) || (PICTURE_KEY.test(path) && /^http/.test(url)));
    if (urls.length < entries.length * 0.6 || new Set(urls).size < Math.min(2, entries.length)) continue;
    if (urls.filter(isThere).length * 2 >= urls.length) return path;
    notes.push(
      `The cards do not show ${show(path)}, because no file was found for ${urls.find((url) => !isThere(url))}. If the built site has that, add image: ${show(path)}.`,
    );
  }
  return undefined;
}
