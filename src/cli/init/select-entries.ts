import type { Content } from "../../content/content.ts";
import { OTHER_POST_KEYS } from "../../content/dates/dates.ts";
import type { Entry } from "../../content/entry.ts";
import { holdReason } from "../../content/held-back.ts";
import { isList, type Data } from "../../data.ts";
import { PRIVATE_FLAGS, PRIVATE_VALUES } from "../../filters/entry-warnings.ts";
import type { CollectionItem } from "../../types.ts";
import type { Candidate } from "./candidates.ts";
import { functionOf, literal } from "./config-source.ts";
import { COLLECTION_TAG, isNamedLike } from "./suggest-facets.ts";

/** The options that make a rule select a candidate's entries. */
export interface Selector {
  readonly source?: string;
  readonly collection?: string;
  readonly section?: string;
  readonly where?: (item: CollectionItem) => boolean;
}

/**
 * Finds the simplest selector that matches a candidate's entries and will also match future ones. It prefers
 * a source or a collection, then a section with a `where`, and never lists the entries' paths.
 */
export function selectEntries(candidate: Candidate, content: Content): Selector {
  const { source, folder, entries, reader } = candidate;
  if (source !== undefined)
    return { source, where: whereOf([...(candidate.conditions ?? []), ...publicConditions(entries)]) };
  const wanted = new Set(entries.map(({ data }) => data));
  const live = content.pages(reader).filter((entry) => !holdReason(entry, content));
  const isLive = new Set(live.map(({ data }) => data));
  const collection = Object.entries(content.site.collections)
    .filter(([name, items]) => {
      if (name === "all" || !isList(items) || !isFittingCollectionName(name, candidate)) return false;
      const liveItems = (items as (Partial<CollectionItem> | undefined)[]).filter((item) =>
        isLive.has(item?.data as Data),
      );
      return liveItems.length === wanted.size && liveItems.every((item) => wanted.has(item!.data!));
    })
    .map(([name]) => name)
    .sort((a, b) => a.length - b.length)[0];
  if (collection) return { collection, where: wherePublic(entries) };

  const section =
    folder !== undefined && entries.every((entry) => entry.section === folder) ? folder : undefined;
  let unwanted = live.filter(
    (entry) => !wanted.has(entry.data) && (section === undefined || entry.section === section),
  );
  const needed = conditionsFor(candidate).filter((condition) => {
    const holds = whereOf([condition])!;
    const stillMatching = unwanted.filter(({ item }) => holds(item));
    if (stillMatching.length === unwanted.length || !entries.every(({ item }) => holds(item))) return false;
    unwanted = stillMatching;
    return true;
  });
  return { section, where: whereOf([...needed, ...publicConditions(entries)]) };
}

/**
 * Whether a collection's name suggests that it is meant for a candidate's entries. A collection that has the
 * same entries only by chance may not get future ones.
 */
function isFittingCollectionName(name: string, candidate: Candidate): boolean {
  return COLLECTION_TAG.test(name) || isNamedLike(name, candidate.name ?? "");
}

/** Returns the source of each condition that may separate a candidate's entries from other pages, simplest first. */
function conditionsFor({ file, folder, entries }: Candidate): string[] {
  const depth = entries.reduce((most, { item }) => Math.max(most, item.inputPath.split("/").length), 0);
  return [
    ...(file ? [`item.inputPath === ${literal(entries[0]!.item.inputPath)}`] : []),
    `item.inputPath.includes(${literal(`/${folder?.split("/").at(-1)}/`)})`,
    'item.inputPath.endsWith(".md")',
    ...(folder === undefined ? [`item.inputPath.split("/").length <= ${depth}`] : []),
    "!item.data.pagination",
    ...["date", "postDate", ...OTHER_POST_KEYS].map((key) => `${literal(key)} in item.data`),
    "/\\d{4}-\\d\\d-\\d\\d/.test(item.inputPath)",
    'item.fileSlug !== "README"',
  ];
}

/** Returns a `where` that rejects the entries marked as private, or undefined if there are none. */
export const wherePublic = (entries: readonly Entry[]): Selector["where"] =>
  whereOf(publicConditions(entries));

/** Returns conditions that reject the entries which another tool would have hidden, by a private status or flag. */
function publicConditions(entries: readonly Entry[]): string[] {
  const conditions = entries.flatMap(({ data }) =>
    Object.keys(data).flatMap((key) => {
      if (PRIVATE_FLAGS.includes(key)) return data[key] === true ? `!item.data.${key}` : [];
      const isPrivate = PRIVATE_VALUES.get(key.toLowerCase())?.test(String(data[key]));
      return isPrivate ? `item.data.${key} !== ${literal(data[key])}` : [];
    }),
  );
  return [...new Set(conditions)];
}

function whereOf(conditions: readonly string[]): Selector["where"] {
  return conditions.length > 0 ? functionOf(`(item) => ${conditions.join(" && ")}`) : undefined;
}
