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
import { functionOf, inBackticks, readingOf } from "./config-source.ts";
import { isEnoughForCards, isMost, isNearlyAll } from "./shares.ts";

const PICTURE = /\.(avif|gif|jpe?g|png|svg|webp)([?#].*)?$/i;
const PICTURE_KEY = /image|img|photo|picture|cover|thumb|hero|banner|poster/i;
const URL_START = /^(https?:)?\//;
/**
 * Records with this many text keys or fewer are probably a lookup table, so `init` does not guess which key is their
 * title.
 */
const TEXTS_IN_A_LOOKUP_TABLE = 2;

/**
 * Returns the keys and dotted paths in a candidate's own data, down to `depth` levels, such as `author` and
 * `author.name`.
 */
export function pathsOf({ entries, alias }: Candidate, depth = 2): string[] {
  const pathsIn = (data: unknown, parentKeys: string[]): string[] =>
    isPlainObject(data)
      ? Object.entries(data).flatMap(([key, value]) => [
          [...parentKeys, key].join("."),
          ...(parentKeys.length + 1 < depth + Number(alias !== undefined)
            ? pathsIn(value, [...parentKeys, key])
            : []),
        ])
      : [];
  return [
    ...new Set(
      entries.flatMap((entry) =>
        alias ? pathsIn(entry.data[alias], [alias]) : pathsIn(ownOrInherited(entry), []),
      ),
    ),
  ];
}

/**
 * Returns an entry's own data and its tags, which it may inherit. Global data is left out, because it is the
 * same for every page.
 */
function ownOrInherited(entry: Entry): Data {
  return entry.path === ""
    ? entry.data
    : { ...entry.ownData(), ...(entry.data.tags !== undefined && { tags: entry.data.tags }) };
}

/**
 * Suggests a rule's `fields`: where the entries keep their title, description and URL. Returns undefined if
 * there is nothing to add to the default keys, and false for records that have no title at all.
 */
export function suggestFields(
  candidate: Candidate,
  { fields }: Content,
  pages: Survey["pages"],
): Data | undefined | false {
  const { entries, source, alias } = candidate;
  const coversMostEntries = (matches: readonly unknown[]): boolean =>
    isEnoughForCards(matches.length, entries.length);
  const textsAt = (path: string): string[] =>
    entries
      .map(({ data }) => fields.all(data, path)[0])
      .filter((text): text is string => typeof text === "string" && text !== "");
  const paths = pathsOf(candidate).filter((path) => coversMostEntries(textsAt(path)));
  const findPathNamed = (name: RegExp): string | undefined =>
    paths.find((path) => name.test(path) && !PICTURE_KEY.test(path));
  const lacks = (name: "title" | "description"): boolean =>
    !coversMostEntries(entries.flatMap((entry) => asText(entry.written(name)) ?? []));
  const looksLikeTitle = (path: string): boolean =>
    isNearlyAll(new Set(textsAt(path)).size, entries.length) &&
    !/description|summary/i.test(path) &&
    textsAt(path).some((text) => /\p{L} \p{L}/u.test(text));

  const isRecord = source !== undefined || alias !== undefined;
  const title = lacks("title")
    ? (findPathNamed(/(title|headline|name|label)(\.rendered)?$/i) ??
      (isRecord && paths.length > TEXTS_IN_A_LOOKUP_TABLE
        ? ["_key", ...paths].find(looksLikeTitle)
        : undefined))
    : undefined;
  if (source !== undefined && lacks("title") && !title) return false;
  const description = lacks("description")
    ? findPathNamed(/(description|summary|excerpt|teaser|subtitle|intro)(\.rendered)?$/i)
    : undefined;
  const isUnlinked = source !== undefined && !coversMostEntries(entries.flatMap(({ link }) => link ?? []));
  const url = isUnlinked
    ? (urlOfPages(pagesOfRecords(source, pages)) ??
      paths.find(
        (path) =>
          !PICTURE_KEY.test(path) &&
          textsAt(path).every((text) => URL_START.test(text) && !PICTURE.test(text)),
      ))
    : undefined;
  return (title ?? description ?? url) === undefined ? undefined : { title, description, url };
}

/**
 * Infers a function that builds a record's URL from one of its keys, such as `/books/${item.data.id}/`.
 * Returns undefined unless one key explains the URLs of all the pages.
 */
function urlOfPages(pages: readonly Data[]): unknown {
  const pairs = pages.map(({ pagination, page }) => {
    const [item] = (pagination as { items: unknown[] }).items;
    return [isPlainObject(item) ? item : { _key: item }, String((page as PageInfo).url)] as const;
  });
  const [record = {}, url = ""] = pairs[0] ?? [];
  for (const key of Object.keys(record)) {
    const value = String(record[key]);
    const start = url.lastIndexOf(value);
    const [before, after] = [url.slice(0, start), url.slice(start + value.length)];
    if (start > 0 && pairs.every(([data, pageUrl]) => before + String(data[key]) + after === pageUrl))
      return functionOf(`(item) => \`${inBackticks(before)}\${${readingOf(key)}}${inBackticks(after)}\``);
  }
  return undefined;
}

/**
 * Returns the key of an image that most entries have. A key whose files are mostly missing is skipped, and a
 * note says so.
 */
export function suggestImage(candidate: Candidate, content: Content, notes: string[]): string | undefined {
  const { entries } = candidate;
  const roots = [content.site.inputDir, ".", "public", "static"];
  const mayExist = (url: string): boolean =>
    !/^\/[^/]/.test(url) || roots.some((root) => existsSync(posix.join(root, decode(url.split(/[?#]/)[0]!))));
  for (const path of pathsOf(candidate).filter(
    (candidatePath) => !/(^|\.)(og|open_?graph|social|twitter|meta|seo)/i.test(candidatePath),
  )) {
    const urls = entries
      .flatMap((entry) => pictureOf(entry, path, content)?.url ?? [])
      .filter((url) => PICTURE.test(url) || (PICTURE_KEY.test(path) && /^http/.test(url)));
    const isSameForAll = entries.length > 1 && new Set(urls).size === 1;
    if (!isEnoughForCards(urls.length, entries.length) || isSameForAll) continue;
    if (isMost(urls.filter(mayExist).length, urls.length)) return path;
    notes.push(
      `The cards do not show ${show(path)}, because no file was found for ${urls.find((url) => !mayExist(url))}. If the built site does have that file, add image: ${show(path)}.`,
    );
  }
  return undefined;
}
