import { OTHER_POST_KEYS } from "../../content/dates/dates.ts";
import type { Entry } from "../../content/entry.ts";
import { holdReason } from "../../content/held-back.ts";
import { isList } from "../../data.ts";
import { privateMarksOf } from "../../filters/entry-warnings.ts";
import type { CollectionItem } from "../../types.ts";
import type { Candidate } from "./candidates.ts";
import { functionOf, literal } from "./config-source.ts";
import { COLLECTION_TAG, isNamedLike } from "./suggest-facets.ts";

type Entries = Pick<Candidate, "entries" | "content">;

/** The options that make a rule select a candidate's entries. */
export interface Selector {
  readonly source?: string;
  readonly collection?: string;
  readonly section?: string;
  readonly where?: (item: CollectionItem) => boolean;
}

/**
 * Finds the simplest selector that matches a candidate's entries and will also match future ones: a source with its
 * `conditions`, a collection, or else a section with a `where`. It never lists the entries' paths.
 */
export function selectEntries(candidate: Candidate, conditions: string[] = []): Selector {
  const { source, folder, entries, content, reader, name = "" } = candidate;
  if (source !== undefined) return { source, where: wherePublic(candidate, conditions) };
  const wanted = new Set(entries.map(({ data }) => data));
  let unwanted = content.pages(reader).filter((page) => !wanted.has(page.data) && !holdReason(page, content));
  const holdsJustThem = (items: readonly unknown[]): boolean => {
    const members = new Set(items.map((item) => (item as Partial<CollectionItem> | undefined)?.data));
    return entries.every(({ data }) => members.has(data)) && !unwanted.some(({ data }) => members.has(data));
  };
  // A collection must have a fitting name, because one that has the same entries by chance may not get future ones.
  const [collection] = Object.entries(content.site.collections)
    .filter(([key]) => key !== "all" && (COLLECTION_TAG.test(key) || isNamedLike(key, name)))
    .flatMap(([key, items]) => (isList(items) && holdsJustThem(items) ? key : []))
    .sort((a, b) => a.length - b.length);
  if (collection) return { collection, where: wherePublic(candidate) };

  const section = entries.every((entry) => entry.section === folder) ? folder : undefined;
  if (section !== undefined) unwanted = unwanted.filter((page) => page.section === section);
  const needed = conditionsFor(candidate).filter((condition) => {
    const holds = functionOf<(entry: Entry) => boolean>(`({ item }) => ${condition}`);
    const helps = entries.every(holds) && !unwanted.every(holds);
    if (helps) unwanted = unwanted.filter(holds);
    return helps;
  });
  return { section, where: wherePublic(candidate, needed) };
}

/** Returns the source of each condition that may separate a candidate's entries from other pages, simplest first. */
function conditionsFor({ pagination, folder, entries }: Candidate): string[] {
  const depth = entries.reduce((most, { item }) => Math.max(most, item.inputPath.split("/").length), 0);
  return [
    ...(pagination ? [`item.inputPath === ${literal(entries[0]!.item.inputPath)}`] : []),
    ...(folder ? [`item.inputPath.includes(${literal(`/${folder.split("/").at(-1)}/`)})`] : []),
    'item.inputPath.endsWith(".md")',
    ...(folder ? [] : [`item.inputPath.split("/").length <= ${depth}`]),
    "!item.data.pagination",
    ...["date", "postDate", ...OTHER_POST_KEYS].map((key) => `${literal(key)} in item.data`),
    "/\\d{4}-\\d\\d-\\d\\d/.test(item.inputPath)",
    'item.fileSlug !== "README"',
  ];
}

/** Returns a `where` with these conditions, which also rejects the entries that are marked as private. */
export function wherePublic({ entries, content }: Entries, conditions: string[] = []): Selector["where"] {
  const marks = entries.flatMap((entry) => privateMarksOf(entry, content));
  const all = new Set([...conditions, ...marks.map(({ condition }) => condition)]);
  return all.size > 0 ? functionOf(`(item) => ${[...all].join(" && ")}`) : undefined;
}
