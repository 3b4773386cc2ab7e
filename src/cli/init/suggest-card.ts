import { existsSync } from "node:fs";
import { posix } from "node:path";
import { decode } from "../../browser/state.ts";
import { pictureOf } from "../../built-in/picture.ts";
import { asText } from "../../content/entry-fields.ts";
import type { Entry } from "../../content/entry.ts";
import { isPlainObject, type Data } from "../../data.ts";
import type { PageInfo } from "../../eleventy/api.ts";
import { readingOf, show } from "../../text.ts";
import { isCatalogue, type Candidate } from "./candidates.ts";
import { functionOf, inBackticks } from "./config-source.ts";
import { ENOUGH_FOR_CARDS, HALF, NEARLY_ALL, shareOf } from "./shares.ts";

/** A rule's `fields`: the keys of the entries' title and description, and a key or a function for their URL. */
export type Fields = { title?: string; description?: string; url?: unknown };

const TITLE_KEY = /(title|headline|name|label)(\.rendered)?$/i;
const DESCRIPTION_KEY = /(description|summary|excerpt|teaser|subtitle|intro)(\.rendered)?$/i;
const PICTURE = /\.(avif|gif|jpe?g|png|svg|webp)([?#].*)?$/i;
const PICTURE_KEY = /image|img|photo|picture|cover|thumb|hero|banner|poster/i;
/** Matches the keys of pictures that are made for social media, and not for a list. */
const SHARING_KEY = /(^|\.)(og|open_?graph|social|twitter|meta|seo)/i;
/** Records with this many text keys or fewer are probably a lookup table, so no key is guessed to be their title. */
const TEXTS_IN_A_LOOKUP_TABLE = 2;

/** Returns the paths in a candidate's own data, two levels deep, such as `author` and `author.name`. */
export function pathsOf({ entries, pagination }: Candidate): string[] {
  const alias = pagination?.alias;
  const keysOf = (value: unknown): string[] => (isPlainObject(value) ? Object.keys(value) : []);
  const pathsIn = (data: unknown): string[] =>
    keysOf(data).flatMap((key) => [key, ...keysOf((data as Data)[key]).map((inner) => `${key}.${inner}`)]);
  // Tags count as a page's own, although it may inherit them.
  const pathsOfEntry = (entry: Entry): string[] =>
    alias
      ? pathsIn(entry.data[alias]).map((path) => `${alias}.${path}`)
      : [...pathsIn(entry.ownData()), ...(entry.data.tags ? ["tags"] : [])];
  return [...new Set(entries.flatMap(pathsOfEntry))];
}

/** Finds the fields that are not under the default keys. Returns undefined for records that have no title at all. */
export function suggestFields(candidate: Candidate): Fields | undefined {
  const { entries, source, content, recordPages } = candidate;
  const lacks = (read: (entry: Entry) => unknown): boolean => shareOf(entries, read) < ENOUGH_FOR_CARDS;
  const textsAt = (path: string): string[] =>
    entries.map(({ data }) => content.fields.all(data, path)[0]).filter((text) => typeof text === "string");
  const isText = (path: string): boolean => textsAt(path).length >= entries.length * ENOUGH_FOR_CARDS;
  const paths = pathsOf(candidate).filter(isText);
  const notPictures = paths.filter((path) => !PICTURE_KEY.test(path));
  const looksLikeTitle = (path: string): boolean =>
    new Set(textsAt(path)).size >= entries.length * NEARLY_ALL &&
    !/description|summary/i.test(path) &&
    textsAt(path).some((text) => /\p{L} \p{L}/u.test(text));
  const looksLikeUrl = (path: string): boolean =>
    textsAt(path).every((text) => /^(https?:)?\//.test(text) && !PICTURE.test(text));

  const fields: Fields = {};
  if (lacks((entry) => asText(entry.written("title")))) {
    const guessable =
      isCatalogue(candidate) && paths.length > TEXTS_IN_A_LOOKUP_TABLE ? ["_key", ...paths] : [];
    fields.title = notPictures.find((path) => TITLE_KEY.test(path)) ?? guessable.find(looksLikeTitle);
    if (source && !fields.title) return undefined;
  }
  if (lacks((entry) => asText(entry.written("description"))))
    fields.description = notPictures.find((path) => DESCRIPTION_KEY.test(path));
  if (recordPages && lacks(({ link }) => link))
    fields.url = urlOfPages(recordPages) ?? notPictures.find(looksLikeUrl);
  return fields;
}

/** Infers a function such as `/books/${item.data.id}/`, if one key of the records explains all of their pages' URLs. */
function urlOfPages(pages: readonly Data[]): unknown {
  const pairs = pages.map(({ pagination, page }) => {
    const [item] = (pagination as { items: unknown[] }).items;
    return [isPlainObject(item) ? item : { _key: item }, String((page as PageInfo).url)] as const;
  });
  const [record = {}, url = ""] = pairs[0] ?? [];
  for (const [key, value] of Object.entries(record)) {
    const start = url.lastIndexOf(String(value));
    const [before, after] = [url.slice(0, start), url.slice(start + String(value).length)];
    if (start > 0 && pairs.every(([data, pageUrl]) => before + String(data[key]) + after === pageUrl))
      return functionOf(`(item) => \`${inBackticks(before)}\${${readingOf(key)}}${inBackticks(after)}\``);
  }
  return undefined;
}

/** Finds the key of a picture that most entries have. A key whose files are mostly missing gets a note instead. */
export function suggestImage(candidate: Candidate): { image?: string; notes: string[] } {
  const { entries, content } = candidate;
  const roots = [content.site.inputDir, ".", "public", "static"];
  const isMissing = (url: string): boolean =>
    /^\/[^/]/.test(url) && !roots.some((root) => existsSync(posix.join(root, decode(url.split(/[?#]/)[0]!))));
  const notes: string[] = [];
  for (const image of pathsOf(candidate).filter((path) => !SHARING_KEY.test(path))) {
    const urls = entries
      .flatMap((entry) => pictureOf(entry, image, content)?.url ?? [])
      .filter((url) => PICTURE.test(url) || (PICTURE_KEY.test(image) && /^http/.test(url)));
    const isSameForAll = entries.length > 1 && new Set(urls).size === 1;
    if (urls.length < entries.length * ENOUGH_FOR_CARDS || isSameForAll) continue;
    if (shareOf(urls, isMissing) <= HALF) return { image, notes };
    notes.push(
      `The cards do not show ${show(image)}, because no file was found for ${urls.find(isMissing)}. If the built site does have that file, add image: ${show(image)}.`,
    );
  }
  return { notes };
}
