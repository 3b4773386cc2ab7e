import { readFileSync } from "node:fs";
import { posix } from "node:path";
import type { ConfigPath } from "../../config/validate.ts";
import type { Content } from "../../content/content.ts";
import type { EntryReader } from "../../content/entry.ts";
import { parseFrontMatter } from "../../content/files/front-matter.ts";
import { warnOfUnreadFrontMatter } from "../../content/files/unread-front-matter.ts";
import { PageEntry } from "../../content/page-entry.ts";
import { fastGlob } from "../../libraries.ts";
import { locationOf, withoutDotSlash, withoutFolder } from "../../paths.ts";
import { messageOf } from "../../problems.ts";
import { byCodeUnit, show } from "../../text.ts";
import { declareEntry, type Declaration } from "./declarations.ts";

/** Declares the terms of a group that is given as a glob of files. */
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
  const dataFiles = files.filter((file) => /(?<!\.11ty)\.(json|ya?ml|toml|csv|[cm]?[jt]s)$/.test(file));
  for (const file of dataFiles) {
    // The glob `_data/shop/brands.json` suggests the source "shop.brands".
    const source = locationOf(glob)
      .replace(/^(.*\/)?_data\/|\/?\*.*$/g, "")
      .replaceAll("/", ".");
    content.problems.warn(
      "data-glob",
      "A group's glob finds a data file, which counts as one term and not as a list of them.",
      `${String(path)}: ${file}`,
      `For terms in global data, write the group as { source: ${show(source)} }.`,
    );
  }
  const root = posix.normalize(fastGlob().generateTasks(glob)[0]?.base ?? ".");
  const pages = new Map(content.pages(reader).map((entry) => [entry.file, entry]));
  return files
    .filter((file) => locationOf(file) !== root)
    .flatMap((file) => {
      const entry = pages.get(file) ?? readTermFile(file, content, reader);
      if (!entry) return [];
      const term = declareEntry(entry, content);
      // A term's language comes from a language folder in its path from the input folder. Failing that, only the path
      // below the glob's fixed start is searched: for the glob `_terms/**`, the file `_terms/fr/tea.md` is read as
      // `fr/tea.md`.
      const language = term.language ?? reader.languages?.folderIn(posix.relative(root, file));
      return [{ ...term, language, location: locationOf(withoutFolder(file, language)) }];
    });
}

/** Reads a term's file that is not one of Eleventy's pages. */
function readTermFile(file: string, content: Content, reader: EntryReader): PageEntry | undefined {
  try {
    const { data, content: body } = parseFrontMatter(readFileSync(file, "utf8"));
    warnOfUnreadFrontMatter({ file, data }, body, content.problems);
    const fileSlug = posix.basename(locationOf(file));
    return new PageEntry(
      { inputPath: file, fileSlug, url: false, date: new Date(0), data, rawInput: body },
      reader,
      ".",
    );
  } catch (error) {
    content.problems.error(
      "The front matter of a term file cannot be read.",
      `${file}: ${messageOf(error).split("\n")[0]}`,
      "Correct its syntax.",
    );
    return undefined;
  }
}
