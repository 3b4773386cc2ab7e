import { posix } from "node:path";
import type { SourceGroup } from "../../config/types.ts";
import type { ConfigPath } from "../../config/validate.ts";
import type { Content } from "../../content/content.ts";
import { asLink, asText } from "../../content/entry-fields.ts";
import type { Entry, EntryReader } from "../../content/entry.ts";
import { warnOfFields, warnOfLink, warnOfUnusedFields } from "../../content/field-warnings.ts";
import { decodeText } from "../../content/names/clean-name.ts";
import type { Origin } from "../../content/origin.ts";
import type { PageEntry } from "../../content/page-entry.ts";
import { RecordEntry } from "../../content/record-entry.ts";
import { isList, isPlainObject, toList, type Data } from "../../data.ts";
import { fallbacksOf } from "../../locales.ts";
import { locationOf, withoutFolder } from "../../paths.ts";
import { show, titleFromHandle } from "../../text.ts";
import type { TermSource } from "../variables.ts";

/** What a term has in one language. */
export interface TermTranslation {
  readonly title: string;
  readonly url?: string;
  readonly data?: Data;
}

/** By language code, in lower case. */
export type Translations = ReadonlyMap<string, TermTranslation>;

/** A term as it was written down, before it has a place in a tree. */
export interface Declaration extends Origin, TermSource {
  readonly slug: string;
  readonly title: string;
  readonly url: string | undefined;
  /** Its file's path with no extension, which places it under the term of its folder. */
  readonly location?: string;
  /** The term in whose `children` it stands. */
  readonly nestedIn?: Declaration;
  /** What names the term above it. */
  readonly parent: unknown;
  /** A record's `id` and key. */
  readonly ids?: readonly string[];
  readonly aliases: readonly string[];
  readonly translations: Translations;
  /** The language of its file's folder. */
  readonly language?: string;
  /** For a term with a file in several languages, all that are live. */
  readonly twins?: readonly Declaration[];
  /** Its other files. Entries may use their names, and nothing else of them is shown. */
  readonly heldBack?: readonly Declaration[];
}

/** A site-wide `name` is the site's, and no term's. */
function titleOf(origin: Origin, content: Content): string | undefined {
  const name = content.fields.get(origin.data, "name");
  const hasOwnName = typeof name === "string" && name !== content.site.globalData.name;
  return (
    content.names.under(origin, "title") ?? (hasOwnName ? content.names.under(origin, "name") : undefined)
  );
}

export function declareEntry(entry: PageEntry, content: Content): Declaration {
  const title = titleOf(entry, content);
  // Hugo keeps a folder's own page in _index.md.
  const fileSlug =
    entry.item.fileSlug === "_index" ? posix.basename(locationOf(entry.path)) : entry.item.fileSlug;
  const name = content.names.under(entry, "slug") ?? (decodeText(fileSlug) || title || "index");
  content.names.warnIfTooLong(name, entry, "slug");
  return {
    data: entry.data,
    file: entry.file,
    tagsAsWritten: (tags) => entry.tagsAsWritten(tags),
    slug: content.slugify(name),
    title: title ?? titleFromHandle(name),
    url: entry.link,
    description: entry.description,
    parent: parentOf(entry, content),
    location: locationOf(withoutFolder(entry.path, entry.languageFolder)),
    language: entry.languageFolder,
    aliases: readAliases(entry, content),
    translations: readTitles(entry, content),
    entry,
  };
}

/** An unquoted wiki link is a list in a list. */
function parentOf({ data }: Origin, { fields }: Content): unknown {
  return fields.all(data, "parent")[0];
}

/** A record as a term, or as an entry that a term may name. */
export function declareRecord(entry: Entry, content: Content): Declaration {
  const [title, slug, id] = (["title", "slug", "id"] as const).map((name) => asText(entry.written(name)));
  const ids = [...toList(id), ...toList(entry.data._key).map(String)];
  const name = decodeText(slug ?? title ?? ids[0] ?? entry.file);
  const [parent] = toList(entry.written("parent"));
  return {
    data: entry.data,
    file: entry.file,
    slug: content.slugify(name),
    title: title === undefined ? titleFromHandle(name) : decodeText(title),
    url: entry.link,
    // Notion has a block under "parent", which is the record's database.
    parent: isPlainObject(parent) ? undefined : (parent ?? undefined),
    description: entry.description,
    ids,
    aliases: readAliases(entry, content),
    translations: readTitles(entry, content),
    entry,
  };
}

export function declareSource(
  { source, fields }: SourceGroup,
  path: ConfigPath,
  content: Content,
  shared: EntryReader,
): Declaration[] {
  const reader = { ...shared, own: fields && { places: fields, path: path.at("fields") } };
  const declare = (entry: Entry, nestedIn?: Declaration): Declaration[] => {
    warnOfFields(
      entry,
      fields,
      asText(entry.written("slug")) === undefined ? path : undefined,
      content.problems,
    );
    const term = { ...declareRecord(entry, content), nestedIn };
    const children = isList(entry.data.children) ? entry.data.children : [];
    const below = children.flatMap((child, at) =>
      isPlainObject(child)
        ? declare(new RecordEntry(child, `${entry.file}.children[${at}]`, reader), term)
        : [],
    );
    return [term, ...below];
  };
  const records = content.records(source, String(path.at("source")), reader, true);
  warnOfUnusedFields(records, fields, path, content.problems);
  return records.flatMap((entry) => declare(entry));
}

export function declareList(
  terms: readonly unknown[],
  path: ConfigPath,
  content: Content,
  nestedIn?: Declaration,
): Declaration[] {
  return terms.flatMap((written, index) => {
    const data: Data = isPlainObject(written) ? written : { title: written };
    const origin = { data, file: String(path.at(index)) };
    content.fields.learn(data);
    const title = titleOf(origin, content);
    const name = content.names.under(origin, "slug") ?? title;
    const { children = [], url } = data;
    if (name === undefined || !isList(children)) {
      content.problems.error(
        "A term in the router config cannot be read.",
        `${origin.file} is ${show(written)}`,
        'Write a name, or an object with a "slug" or a "title". Its "children" are a list of the same.',
      );
      return [];
    }
    content.names.warnIfTooLong(name, origin, name === title ? "title" : "slug");
    warnOfLink(origin, url, content.problems, false);
    const term: Declaration = {
      ...origin,
      slug: content.slugify(name),
      title: title ?? titleFromHandle(name),
      url: asLink(url),
      description: asText(content.fields.get(data, "description")),
      parent: parentOf(origin, content),
      nestedIn,
      aliases: readAliases(origin, content),
      translations: readTitles(origin, content),
    };
    return [term, ...declareList(children, path.at(index, "children"), content, term)];
  });
}

/** A term's old names. One that starts with a slash is the old URL of its page, as Hugo writes it, and is no name. */
function readAliases(origin: Origin, { fields, names }: Content): string[] {
  return fields
    .all(origin.data, "aliases")
    .flatMap((written) => (typeof written === "object" ? [] : (names.read(written, origin, "aliases") ?? [])))
    .filter((alias) => !alias.startsWith("/"));
}

/** A term's `titles: { fr: "Thé" }`. */
function readTitles(origin: Origin, content: Content): Translations {
  const titles = content.fields.get(origin.data, "titles");
  const pairs = Object.entries(isPlainObject(titles) ? titles : {}).flatMap(([code, written]) => {
    const title =
      typeof written === "string" ? content.names.read(written, origin, `titles.${code}`) : undefined;
    return title === undefined ? [] : [[fallbacksOf(code)[0]!, { title }] as const];
  });
  return new Map(pairs);
}
