import { readFileSync } from "node:fs";
import { posix } from "node:path";
import type { ConfigPath } from "../config/validate.ts";
import { isList, isPlainObject, type Data } from "../data.ts";
import { fastGlob } from "../libraries.ts";
import { withoutDotSlash } from "../paths.ts";
import { messageOf } from "../problems.ts";
import { byCodeUnit, show, titleFromHandle } from "../text.ts";
import { decodeText } from "./clean-name.ts";
import type { Content } from "./content.ts";
import { locationOf, toEntry, type Entry, type Source } from "./entry.ts";
import { parseFrontMatter } from "./raw-front-matter.ts";
import { readAliases } from "./term-aliases.ts";
import { readTitles, type Translations } from "./translations.ts";
import { warnOfUnreadFrontMatter } from "./unread-front-matter.ts";

/** A term as it was written down, before it has a place in a tree. */
export interface Declaration extends Source {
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
function titleOf(source: Source, content: Content): string | undefined {
  const name = content.fields.get(source.data, "name");
  const hasOwnName = typeof name === "string" && name !== content.site.globalData.name;
  return content.name(source, "title") ?? (hasOwnName ? content.name(source, "name") : undefined);
}

export function declareEntry(entry: Entry, content: Content): Declaration {
  const title = titleOf(entry, content);
  // Hugo keeps a folder's own page in _index.md.
  const fileSlug =
    entry.item.fileSlug === "_index" ? posix.basename(locationOf(entry.path)) : entry.item.fileSlug;
  const name = content.name(entry, "slug") ?? (decodeText(fileSlug) || title || "index");
  content.names.warnIfTooLong(name, entry, "slug");
  return {
    data: entry.data,
    file: entry.file,
    slug: content.slugify(name),
    title: title ?? titleFromHandle(name),
    url: entry.item.url || undefined,
    location: locationOf(content.pathInLanguage(entry)),
    language: content.languageFolder(entry),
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
    const source = { data, file: String(path.at(index)) };
    content.fields.learn(data);
    const title = titleOf(source, content);
    const name = content.name(source, "slug") ?? title;
    const { children = [], url } = data;
    if (name === undefined || !isList(children)) {
      content.problems.error(
        "A term in the router config cannot be read.",
        `${source.file} is ${show(written)}`,
        'Write a name, or an object with a "slug" or a "title". Its "children" are a list of the same.',
      );
      return [];
    }
    content.names.warnIfTooLong(name, source, name === title ? "title" : "slug");
    const term: Declaration = {
      ...source,
      slug: content.slugify(name),
      title: title ?? titleFromHandle(name),
      url: typeof url === "string" ? url : undefined,
      nestedIn,
      aliases: readAliases(source, content),
      translations: readTitles(source, content),
    };
    return [term, ...declareList(children, path.at(index, "children"), content, term)];
  });
}

export function declareGlob(glob: string, path: ConfigPath, content: Content): Declaration[] {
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
  const pages = new Map(content.entries.map((entry) => [entry.file, entry]));
  return files
    .filter((file) => locationOf(file) !== root)
    .flatMap((file) => {
      const entry = pages.get(file) ?? readTermFile(file, content);
      if (!entry) return [];
      // The language's folder may be the first of the input folder, or the first that the glob matches.
      const term = declareEntry(entry, content);
      const language = term.language ?? content.languageFolder({ path: posix.relative(root, file) });
      const path = language === undefined ? file : `/${file}`.replace(`/${language}/`, "/").slice(1);
      return [{ ...term, language, location: locationOf(path) }];
    });
}

function readTermFile(file: string, content: Content): Entry | undefined {
  try {
    const { data, content: body } = parseFrontMatter(readFileSync(file, "utf8"));
    warnOfUnreadFrontMatter({ file, data }, body, content.problems);
    content.fields.learn(data);
    const fileSlug = posix.basename(locationOf(file));
    return toEntry({ inputPath: file, fileSlug, url: false, date: new Date(0), data }, ".");
  } catch (error) {
    content.problems.error(
      "The front matter of a term file cannot be read.",
      `${file}: ${messageOf(error).split("\n")[0]}`,
      "Correct its syntax.",
    );
    return undefined;
  }
}
