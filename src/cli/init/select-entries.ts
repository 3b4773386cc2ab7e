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

/** How a rule comes by a candidate's entries. */
export interface Selector {
  readonly source?: string;
  readonly collection?: string;
  readonly section?: string;
  readonly where?: (item: CollectionItem) => boolean;
}

type Condition = readonly [source: string, holds: (item: CollectionItem) => boolean];

/** The shortest way to name some entries that will also hold for the next one that is written. It never lists paths. */
export function selectEntries(candidate: Candidate, content: Content): Selector {
  const { source, folder, entries, reader } = candidate;
  if (source !== undefined) return { source, where: wherePublic(entries) };
  const wanted = new Set(entries.map(({ data }) => data));
  const live = content.pages(reader).filter((entry) => !holdReason(entry, content));
  const isLive = new Set(live.map(({ data }) => data));
  const collection = Object.entries(content.site.collections)
    .filter(([name, items]) => {
      if (name === "all" || !isList(items) || !isGathering(name, candidate)) return false;
      const own = (items as (Partial<CollectionItem> | undefined)[]).filter((item) =>
        isLive.has(item?.data as Data),
      );
      return own.length === wanted.size && own.every((item) => wanted.has(item!.data!));
    })
    .map(([name]) => name)
    .sort((a, b) => a.length - b.length)[0];
  if (collection) return { collection, where: wherePublic(entries) };

  const section =
    folder !== undefined && entries.every((entry) => entry.section === folder) ? folder : undefined;
  let others = live.filter(
    (entry) => !wanted.has(entry.data) && (section === undefined || entry.section === section),
  );
  const needed = conditionsFor(candidate).filter(([, holds]) => {
    const left = others.filter(({ item }) => holds(item));
    if (left.length === others.length || !entries.every(({ item }) => holds(item))) return false;
    others = left;
    return true;
  });
  return { section, where: whereOf([...needed, ...notPrivate(entries)]) };
}

/** A collection that happens to have the same entries today is no way to find tomorrow's, so its name must fit them. */
function isGathering(name: string, candidate: Candidate): boolean {
  return COLLECTION_TAG.test(name) || isNamedLike(name, candidate.name ?? "");
}

/** Tests that may tell entries from other pages, the plainest first. */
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

/** A `where` for entries that say they are not public, if there are any. */
export const wherePublic = (entries: readonly Entry[]): Selector["where"] => whereOf(notPrivate(entries));

/** What another tool would have kept from the public. The account of the pages names each. */
function notPrivate(entries: readonly Entry[]): Condition[] {
  const statuses = new Set(
    entries
      .map(({ data }) => data.status)
      .filter((own) => typeof own === "string" && PRIVATE_STATUS.test(own)),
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
