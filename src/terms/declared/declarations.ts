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

/** A term's title, URL and data in one language. */
export interface TermTranslation {
  readonly title: string;
  readonly url?: string;
  readonly data?: Data;
}

/** A term's translations, keyed by lower-case language code. */
export type Translations = ReadonlyMap<string, TermTranslation>;

/** A term as a file, a record or the config declares it, before it is placed in a tree. */
export interface Declaration extends Origin, TermSource {
  readonly slug: string;
  readonly title: string;
  readonly url: string | undefined;
  /**
   * The path of the term's file without its extension. By default, `asia/japan` is a child of the term at
   * `asia`.
   */
  readonly location?: string;
  /** The term whose `children` list contains this one. */
  readonly nestedIn?: Declaration;
  /** The raw value of the term's `parent` key. */
  readonly parent: unknown;
  /** A record's `id` and its key in the source. Entries can name the term by either. */
  readonly ids?: readonly string[];
  readonly aliases: readonly string[];
  readonly translations: Translations;
  /** The name of the language folder that the term's file is in. */
  readonly language?: string;
  /**
   * For a term with files in several languages, the declaration from each file. Files that are held back, such as
   * drafts, are left out unless all of them are held back.
   */
  readonly languageVersions?: readonly Declaration[];
  /**
   * The declarations from the term's translated files that are held back, such as drafts. An entry can still refer to
   * the term by a name from one of these files, but their content is not shown.
   */
  readonly heldBack?: readonly Declaration[];
}

/**
 * A term's `title`, or else its `name`. A `name` inherited from global data is the site's, and is ignored.
 */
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

/** Reads a term's `parent`. Lists are flattened, because YAML parses an unquoted [[Asia]] as nested lists. */
function parentOf({ data }: Origin, { fields }: Content): unknown {
  return fields.all(data, "parent")[0];
}

/**
 * Makes a `Declaration` from a record. This is used for a record that is a term, and also to index a rule's records
 * so that a term can refer to them by name.
 */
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
    // An object under "parent" is ignored, because Notion uses that key for the record's database.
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
  sharedReader: EntryReader,
): Declaration[] {
  const reader = { ...sharedReader, fieldPlaces: fields && { places: fields, path: path.at("fields") } };
  const declare = (entry: Entry, nestedIn?: Declaration): Declaration[] => {
    // A record with a slug needs no title, because one is made from the slug.
    const titleRequiredBy = asText(entry.written("slug")) === undefined ? path : undefined;
    warnOfFields(entry, fields, titleRequiredBy, content.problems);
    const term = { ...declareRecord(entry, content), nestedIn };
    const children = isList(entry.data.children) ? entry.data.children : [];
    const descendants = children.flatMap((child, index) =>
      isPlainObject(child)
        ? declare(new RecordEntry(child, `${entry.file}.children[${index}]`, reader), term)
        : [],
    );
    return [term, ...descendants];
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
        'Write a name, or an object with a "slug" or a "title". Its "children" must be a list of such terms.',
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

/**
 * A term's old names. An alias that starts with a slash is skipped, because in Hugo it is a page's old URL.
 */
function readAliases(origin: Origin, { fields, names }: Content): string[] {
  return fields
    .all(origin.data, "aliases")
    .flatMap((written) => (typeof written === "object" ? [] : (names.read(written, origin, "aliases") ?? [])))
    .filter((alias) => !alias.startsWith("/"));
}

/** Reads a term's translated titles, as in `titles: { fr: "Thé" }`. */
function readTitles(origin: Origin, content: Content): Translations {
  const titles = content.fields.get(origin.data, "titles");
  const pairs = Object.entries(isPlainObject(titles) ? titles : {}).flatMap(([code, written]) => {
    const title =
      typeof written === "string" ? content.names.read(written, origin, `titles.${code}`) : undefined;
    return title === undefined ? [] : [[fallbacksOf(code)[0]!, { title }] as const];
  });
  return new Map(pairs);
}
