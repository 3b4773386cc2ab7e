import type { Content } from "../../content/content.ts";
import { OTHER_POST_KEYS } from "../../content/dates/dates.ts";
import type { Entry } from "../../content/entry.ts";
import { holdReason } from "../../content/held-back.ts";
import { builtInSlug } from "../../content/names/slug.ts";
import type { Data } from "../../data.ts";
import { isTakenName } from "../../eleventy/templates/jobs.ts";
import { PRIVATE_STATUS } from "../../filters/entry-warnings.ts";
import type { CollectionItem } from "../../types.ts";
import type { Candidate } from "./candidates.ts";
import { literal, withSource } from "./config-source.ts";
import type { SiteLanguages } from "./languages.ts";
import type { SuggestedFacet } from "./suggest-facets.ts";

export const PER_PAGE = 20;
const DATE_KEYS = ["date", "postDate", ...OTHER_POST_KEYS];

/** A part of a rule that can be left out. */
export interface Segment {
  readonly pattern: string;
  readonly name: string;
  readonly criterion: unknown;
}

/** A rule before it has been planned. */
export interface Draft {
  readonly base: string;
  readonly segments: readonly Segment[];
  ruleWith(segments: readonly Segment[]): Data;
}

export function isDated({ entries }: Candidate, { dates }: Content): boolean {
  return entries.filter((entry) => dates.posted(entry)).length * 2 >= entries.length;
}

export function nameOf({ section, source, file }: Candidate): string | undefined {
  const name = section ?? source?.split(".")[0] ?? file?.split("/").at(-1)!.split(".")[0];
  return name && builtInSlug(name);
}

/** `place` is the rule's name, and the folder that it goes under. With `isAlone` it is that folder. */
export function draftRule(
  candidate: Candidate,
  facets: readonly SuggestedFacet[],
  content: Content,
  place: { name: string; folder: string; isAlone: boolean; languages: SiteLanguages | undefined },
): Draft {
  const { entries, section, source } = candidate;
  const { name, folder, isAlone } = place;
  const languages = source === undefined ? place.languages : undefined;
  const own =
    section === undefined
      ? isAlone
        ? folder
        : `${folder}/${name}`
      : isAlone
        ? `<section:${folder}>`
        : `${folder}/<section:${name}>`;

  const dated = isDated(candidate, content) ? entries.filter((entry) => content.dates.posted(entry)) : [];
  // A key that names the dates lets the undated entries be listed last, with no warning.
  const dateKey =
    dated.length < entries.length
      ? DATE_KEYS.find((key) => dated.every((entry) => content.fields.get(entry.data, key) !== undefined))
      : undefined;
  const has = (key: string): boolean =>
    entries.some(({ data }) => content.fields.get(data, key) !== undefined);
  const keptOrder = source !== undefined ? undefined : has("title") ? "title" : "slug";
  const orderBy =
    dated.length === 0 ? keptOrder : dateKey && dateKey !== "postDate" ? `${dateKey} desc` : undefined;
  const needsDate = dated.length > 0 && orderBy === undefined;

  const taken = new Set(["section", "year", "lang"]);
  const segments = facets.map(({ word, criterion }): Segment => {
    const parameter = isTakenName(word) || taken.has(word) ? `${word}Name` : word;
    return { pattern: `${word}/<${parameter}:{slug}>`, name: parameter, criterion };
  });
  const year = { pattern: "<year:\\d{4}>", name: "year", criterion: orderBy ? `year:${dateKey}` : "year" };
  const where = whereOf(candidate, needsDate ? dated : entries, content);
  return {
    base: languages ? `<lang:${languages.codes.join("|")}>/${own}` : own,
    segments: dated.length > 0 ? [year, ...segments] : segments,
    ruleWith: (chosen) => ({
      name,
      source,
      where,
      segments: chosen.map(({ pattern }) => pattern),
      criteria: {
        ...(languages && { lang: { type: "locale", omit: languages.omit } }),
        ...(section !== undefined && { section: `section:${section}` }),
        ...Object.fromEntries(chosen.map((segment) => [segment.name, segment.criterion])),
      },
      orderBy,
      perPage: PER_PAGE,
      index: { distinct: true },
    }),
  };
}

type Condition = readonly [source: string, holds: (item: CollectionItem) => boolean];

/** Narrows the rule to the entries that it is for. Undefined if it has no others. */
function whereOf(candidate: Candidate, wanted: readonly Entry[], content: Content): unknown {
  const { section, source, file, entries } = candidate;
  const conditions: Condition[] = [];
  const isWanted = new Set(wanted.map(({ data }) => data));
  let others =
    source !== undefined
      ? entries
      : content.pages(candidate.reader).filter((entry) => section === undefined || entry.section === section);
  others = others.filter((entry) => !isWanted.has(entry.data) && !holdReason(entry, content));
  const narrow = (...condition: Condition): void => {
    const left = others.filter(({ item }) => condition[1](item));
    if (left.length === others.length || !wanted.every(({ item }) => condition[1](item))) return;
    conditions.push(condition);
    others = left;
  };

  const { inputPath } = wanted[0]!.item;
  if (file !== undefined)
    narrow(`item.inputPath === ${literal(inputPath)}`, (item) => item.inputPath === inputPath);
  narrow('!("pagination" in item.data)', (item) => !("pagination" in item.data));
  for (const key of DATE_KEYS) narrow(`${literal(key)} in item.data`, (item) => key in item.data);
  const paths = others.map(({ item }) => item.inputPath);
  if (source === undefined)
    narrow(`!${literal(paths)}.includes(item.inputPath)`, (item) => !paths.includes(item.inputPath));

  const statuses = [...new Set(entries.map(({ data }) => data.status))].filter(
    (status) => typeof status === "string" && PRIVATE_STATUS.test(status),
  );
  if (statuses.length > 0)
    conditions.push([
      `!${literal(statuses)}.includes(item.data.status)`,
      (item) => !statuses.includes(item.data.status),
    ]);
  if (conditions.length === 0) return undefined;
  const where = (item: CollectionItem): boolean => conditions.every(([, holds]) => holds(item));
  return withSource(where, `(item) => ${conditions.map(([text]) => text).join(" && ")}`);
}
