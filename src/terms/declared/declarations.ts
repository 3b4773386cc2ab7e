import { readFileSync } from "node:fs";
import { posix } from "node:path";
import type { ConfigPath } from "../../config/validate.ts";
import type { Content } from "../../content/content.ts";
import type { Entry, EntryReader } from "../../content/entry.ts";
import { parseFrontMatter } from "../../content/files/front-matter.ts";
import { warnOfUnreadFrontMatter } from "../../content/files/unread-front-matter.ts";
import { decodeText } from "../../content/names/clean-name.ts";
import type { Origin } from "../../content/origin.ts";
import { PageEntry } from "../../content/page-entry.ts";
import { isList, isPlainObject, type Data } from "../../data.ts";
import { fastGlob } from "../../libraries.ts";
import { fallbacksOf } from "../../locales.ts";
import { locationOf, withoutDotSlash, withoutFolder } from "../../paths.ts";
import { messageOf } from "../../problems.ts";
import { byCodeUnit, show, titleFromHandle } from "../../text.ts";

/** What a term has in one language. */
export interface TermTranslation {
  readonly title: string;
  readonly url?: string;
  readonly data?: Data;
}

/** By language code, in lower case. */
export type Translations = ReadonlyMap<string, TermTranslation>;

/** A term as it was written down, before it has a place in a tree. */
export interface Declaration extends Origin {
  readonly slug: string;
  readonly title: string;
  readonly url: string | undefined;
  /** Its file's path with no extension, which places it under the term of its folder. */
  readonly location?: string;
  /** The term in whose `children` it stands. */
  readonly nestedIn?: Declaration;
  readonly entry?: Entry;
  readonly aliases: readonly string[];
  readonly translations: Translations;
  /** The language of its file's folder. */
  readonly language?: string;
  /** For a term with a file in several languages, all of them. */
  readonly twins?: readonly Declaration[];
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
    location: locationOf(withoutFolder(entry.path, entry.languageFolder)),
    language: entry.languageFolder,
    aliases: readAliases(entry, content),
    translations: readTitles(entry, content),
    entry,
  };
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
    const term: Declaration = {
      ...origin,
      slug: content.slugify(name),
      title: title ?? titleFromHandle(name),
      url: typeof url === "string" ? url : undefined,
      nestedIn,
      aliases: readAliases(origin, content),
      translations: readTitles(origin, content),
    };
    return [term, ...declareList(children, path.at(index, "children"), content, term)];
  });
}

export function declareGlob(
  glob: string,
  path: ConfigPath,
  content: Content,
  reader: EntryReader,
): Declaration[] {
  const files = fastGlob()
    .sync(glob, { ignore: ["**/node_modules/**"] })
    .map(withoutDotSlash)
    .sort(byCodeUnit);
  if (files.length === 0) {
    content.problems.error(
      "A group's glob finds no file.",
      `${String(path)} is ${show(glob)}`,
      'Write the glob from the folder where Eleventy runs, with forward slashes, as in "terms/styles/**/*.md".',
    );
  }
  const root = posix.normalize(fastGlob().generateTasks(glob)[0]?.base ?? ".");
  const pages = new Map(content.pages(reader).map((entry) => [entry.file, entry]));
  return files
    .filter((file) => locationOf(file) !== root)
    .flatMap((file) => {
      const entry = pages.get(file) ?? readTermFile(file, content, reader);
      if (!entry) return [];
      // The language's folder may be the first of the input folder, or the first that the glob matches.
      const term = declareEntry(entry, content);
      const language = term.language ?? reader.languages?.folderIn(posix.relative(root, file));
      return [{ ...term, language, location: locationOf(withoutFolder(file, language)) }];
    });
}

function readTermFile(file: string, content: Content, reader: EntryReader): PageEntry | undefined {
  try {
    const { data, content: body } = parseFrontMatter(readFileSync(file, "utf8"));
    warnOfUnreadFrontMatter({ file, data }, body, content.problems);
    const fileSlug = posix.basename(locationOf(file));
    return new PageEntry({ inputPath: file, fileSlug, url: false, date: new Date(0), data }, reader, ".");
  } catch (error) {
    content.problems.error(
      "The front matter of a term file cannot be read.",
      `${file}: ${messageOf(error).split("\n")[0]}`,
      "Correct its syntax.",
    );
    return undefined;
  }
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
