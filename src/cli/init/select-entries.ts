import type { Content } from "../../content/content.ts";
import { OTHER_POST_KEYS } from "../../content/dates/dates.ts";
import type { Entry } from "../../content/entry.ts";
import { holdReason } from "../../content/held-back.ts";
import { isList, type Data } from "../../data.ts";
import { PRIVATE_FLAGS, PRIVATE_STATUS } from "../../filters/entry-warnings.ts";
import type { CollectionItem } from "../../types.ts";
import { isPaginated, type Candidate } from "./candidates.ts";
import { literal, withSource } from "./config-source.ts";
import { COLLECTION_TAG, isNamedLike } from "./suggest-facets.ts";

/** The options that make a rule select a candidate's entries. */
export interface Selector {
  readonly source?: string;
  readonly collection?: string;
  readonly section?: string;
  readonly where?: (item: CollectionItem) => boolean;
}

/** A test for a rule's `where`: its JavaScript source, and the function that the source describes. */
type Condition = readonly [source: string, holds: (item: CollectionItem) => boolean];

/**
 * Finds the simplest selector that matches a candidate's entries and will also match future ones. It prefers
 * a source or a collection, then a section with a `where`, and never lists the entries' paths.
 */
export function selectEntries(candidate: Candidate, content: Content): Selector {
  const { source, folder, entries, reader } = candidate;
  if (source !== undefined) return { source, where: wherePublic(entries) };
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
  const needed = conditionsFor(candidate).filter(([, holds]) => {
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

/** Returns the conditions that may separate a candidate's entries from other pages, simplest first. */
function conditionsFor({ file, folder, entries }: Candidate): Condition[] {
  const { inputPath } = entries[0]!.item;
  const inFolder = `/${folder?.split("/").at(-1)}/`;
  const dateKeys = ["date", "postDate", ...OTHER_POST_KEYS];
  return [
    ...(file
      ? [
          [
            `item.inputPath === ${literal(inputPath)}`,
            (item) => item.inputPath === inputPath,
          ] satisfies Condition,
        ]
      : []),
    [`item.inputPath.includes(${literal(inFolder)})`, (item) => item.inputPath.includes(inFolder)],
    ['item.inputPath.endsWith(".md")', (item) => item.inputPath.endsWith(".md")],
    ["!item.data.pagination", (item) => !isPaginated(item)],
    ...dateKeys.map((key): Condition => [`${literal(key)} in item.data`, (item) => key in item.data]),
    ["/\\d{4}-\\d\\d-\\d\\d/.test(item.inputPath)", (item) => /\d{4}-\d\d-\d\d/.test(item.inputPath)],
    ['item.fileSlug !== "README"', (item) => item.fileSlug !== "README"],
  ];
}

/** Returns a `where` that rejects the entries marked as private, or undefined if there are none. */
export const wherePublic = (entries: readonly Entry[]): Selector["where"] =>
  whereOf(publicConditions(entries));

/**
 * Returns conditions that reject the entries which another tool would have hidden, by a private status or
 * flag. The summary that `init` prints reports the rejected pages.
 */
function publicConditions(entries: readonly Entry[]): Condition[] {
  const statuses = new Set(
    entries
      .map(({ data }) => data.status)
      .filter((status) => typeof status === "string" && PRIVATE_STATUS.test(status)),
  );
  return [
    ...[...statuses].map((status): Condition => [
      `item.data.status !== ${literal(status)}`,
      ({ data }) => data.status !== status,
    ]),
    ...PRIVATE_FLAGS.filter((key) => entries.some(({ data }) => data[key] === true)).map((key): Condition => [
      `!item.data.${key}`,
      ({ data }) => !data[key],
    ]),
  ];
}

function whereOf(conditions: readonly Condition[]): Selector["where"] {
  if (conditions.length === 0) return undefined;
  const where = (item: CollectionItem): boolean => conditions.every(([, holds]) => holds(item));
  return withSource(where, `(item) => ${conditions.map(([text]) => text).join(" && ")}`);
}
