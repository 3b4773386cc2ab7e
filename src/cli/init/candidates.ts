import { Content } from "../../content/content.ts";
import type { Entry, EntryReader } from "../../content/entry.ts";
import { holdReason } from "../../content/held-back.ts";
import { builtInSlug } from "../../content/names/slug.ts";
import type { PageEntry } from "../../content/page-entry.ts";
import { listsOfRecords, readRecords } from "../../content/records.ts";
import { addTo, isPlainObject, toList, type Data } from "../../data.ts";
import { withoutFolder } from "../../paths.ts";
import { Problems } from "../../problems.ts";
import type { Survey } from "../open-site.ts";

/** Entries that could have a rule of their own. */
export interface Candidate {
  /** Undefined for pages directly in the input folder. */
  readonly name: string | undefined;
  readonly entries: readonly Entry[];
  readonly reader: EntryReader;
  /** Their folder, from the input folder and without a language's. */
  readonly folder?: string;
  /** The list in global data that they are the records of. */
  readonly source?: string;
  /** The template that paginates them out of data, and the key under which each has its record. */
  readonly file?: string;
  readonly alias?: string;
}

const LEAST_RECORDS = 20;
/** Folders that only hold other folders. */
const CONTAINER = /^(_.*|content|src|site|collections)$/;
const NOT_CONTENT =
  /(^|\/)(_?drafts?|admin|tests?|node_modules|\..*)(\/|$)|(^|\/)(readme|licen[cs]e|changelog|contributing|404)\.\w+$/i;

/** A page that lists others, and is no entry itself. */
export const isPaginated = ({ data }: Pick<Entry, "data">): boolean => isPlainObject(data.pagination);

export function findCandidates(content: Content, reader: EntryReader, pages: Survey["pages"]): Candidate[] {
  const byFolder = new Map<string | undefined, Entry[]>();
  const byTemplate = new Map<string, Entry[]>();
  for (const entry of content.pages(reader)) {
    if (holdReason(entry, content) || NOT_CONTENT.test(entry.path)) continue;
    if (!isPaginated(entry)) addTo(byFolder, folderOf(entry), entry);
    else if (holdsItsRecord(entry, content)) addTo(byTemplate, entry.file, entry);
  }

  const paginationOf = ([first]: readonly Entry[]): { data: string; alias?: string } =>
    first!.data.pagination as { data: string };
  const asPages = [...byTemplate.values()].map((entries) => paginationOf(entries).data);
  const sources = findSources(content, reader).filter(
    ({ source, entries }) =>
      !asPages.includes(source!) &&
      (entries.length >= LEAST_RECORDS || pagesOfRecords(source!, pages).length > 0),
  );
  return [
    ...[...byFolder].map(([folder, entries]) => ({
      name: folder && builtInSlug(folder.split("/").at(-1)!),
      folder,
      entries: withoutListPages(entries, folder, content),
      reader,
    })),
    ...[...byTemplate].map(([file, entries]) => ({
      name: builtInSlug(file.split("/").at(-1)!.split(".")[0]!),
      file,
      entries,
      reader,
      alias: paginationOf(entries).alias,
    })),
    ...sources,
  ];
}

/** Whether a paginated page is one record's own, is in the collections and has that record in its data. */
function holdsItsRecord(entry: Entry, { site }: Content): boolean {
  const { addAllPagesToCollections, size, items, data } = entry.data.pagination as Data;
  if (!addAllPagesToCollections || size !== 1 || String(data).startsWith("collections")) return false;
  // Over an object, a page has only its record's key, so the object is the source.
  return typeof toList(items)[0] !== "string" || !isPlainObject(site.globalData[String(data)]);
}

function folderOf({ path, languageFolder }: PageEntry): string | undefined {
  const folders = withoutFolder(path, languageFolder).split("/").slice(0, -1);
  // A folder's own index page is about its entries.
  if (folders.length === 0 || (folders.length === 1 && /\/index\.\w+$/.test(path))) return undefined;
  const depth = folders.findIndex((name) => !CONTAINER.test(name));
  // In _posts/2019/a.md and in _posts/kyoto/index.md, the posts are those of _posts.
  const isEntrys =
    depth > 0 &&
    (/^\d/.test(folders[depth]!) || (depth === folders.length - 1 && /\/index\.\w+$/.test(path)));
  return folders.slice(0, depth === -1 ? undefined : depth + Number(!isEntrys)).join("/");
}

/** Among Markdown files, an undated template is a page about them. In the input folder itself, so is any undated page. */
function withoutListPages(entries: Entry[], folder: string | undefined, { dates }: Content): Entry[] {
  const isMarkdown = ({ file }: Entry): boolean => file.endsWith(".md");
  const kept = entries.filter((entry) => dates.posted(entry) ?? (folder !== undefined && isMarkdown(entry)));
  return kept.length * 2 >= entries.length || (folder === undefined && kept.length > 0) ? kept : entries;
}

/** Each part of global data that holds records. An object of lists is one source, whose keys then make a facet. */
function findSources({ site, config }: Content, reader: EntryReader): Candidate[] {
  const quiet = new Content({ ...site, items: [] }, config, new Problems());
  const read = (source: string): Entry[] | undefined => {
    const problems = new Problems();
    readRecords(source, source, site.globalData, problems);
    return problems.errors.length + problems.warnings.length === 0
      ? quiet.records(source, source, reader)
      : undefined;
  };
  const lists = [...listsOfRecords(site.globalData).keys()];
  const wholes = Object.keys(site.globalData).filter(
    (key) => isPlainObject(site.globalData[key]) && read(key)?.length,
  );
  return [...wholes, ...lists.filter((list) => !wholes.includes(list.split(".")[0]!))].map((source) => ({
    name: builtInSlug(source.split(".")[0]!),
    source,
    reader,
    entries: read(source)!,
  }));
}

/** The pages that a template makes of a source, one for each record. */
export function pagesOfRecords(source: string, pages: Survey["pages"]): Data[] {
  return [...pages.values()]
    .flatMap((own) => [...own])
    .filter(
      ({ pagination }) => isPlainObject(pagination) && pagination.data === source && pagination.size === 1,
    );
}
