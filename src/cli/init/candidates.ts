import type { Content } from "../../content/content.ts";
import type { Entry, EntryReader } from "../../content/entry.ts";
import { holdReason } from "../../content/held-back.ts";
import { listsOfRecords } from "../../content/records.ts";
import { addTo, isPlainObject } from "../../data.ts";
import { unlistedPagination } from "../../filters/entry-warnings.ts";

/** Entries that could have a rule of their own. With no field set, they stand directly in the input folder. */
export interface Candidate {
  readonly entries: readonly Entry[];
  readonly reader: EntryReader;
  readonly section?: string;
  /** The list in global data that they are the records of. */
  readonly source?: string;
  /** The template that paginates them out of data, and the key under which each has its record. */
  readonly file?: string;
  readonly alias?: string;
}

const LEAST_RECORDS = 20;
const NOT_CONTENT = /^_|^drafts?$/i;

export function findCandidates(content: Content, reader: EntryReader): Candidate[] {
  const bySection = new Map<string | undefined, Entry[]>();
  const byTemplate = new Map<string, Entry[]>();
  const paginated = new Set<string>();
  for (const entry of content.pages(reader).filter((own) => !holdReason(own, content))) {
    const { pagination } = entry.data;
    const list = unlistedPagination(entry);
    if (list !== undefined) paginated.add(list);
    else if (!isPlainObject(pagination)) addTo(bySection, entry.section, entry);
    else if (pagination.addAllPagesToCollections && !String(pagination.data).startsWith("collections"))
      addTo(byTemplate, entry.file, entry);
  }

  const paginationOf = ([first]: readonly Entry[]): { data: string; alias?: string } =>
    first!.data.pagination as { data: string };
  const asPages = [...byTemplate.values()].map((entries) => paginationOf(entries).data);
  const sources = [...listsOfRecords(content.site.globalData)]
    .filter(
      ([source, length]) => (length >= LEAST_RECORDS || paginated.has(source)) && !asPages.includes(source),
    )
    .map(([source]) => ({ source, reader, entries: content.records(source, source, reader) }));
  return [
    ...[...bySection]
      .filter(([section = ""]) => !NOT_CONTENT.test(section))
      .map(([section, entries]) => ({ section, entries, reader })),
    ...[...byTemplate].map(([file, entries]) => ({
      file,
      entries,
      reader,
      alias: paginationOf(entries).alias,
    })),
    ...sources,
  ];
}
