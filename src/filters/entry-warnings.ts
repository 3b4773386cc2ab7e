import type { Rule } from "../config/rule.ts";
import type { Content } from "../content/content.ts";
import { asText } from "../content/entry-fields.ts";
import type { Entry } from "../content/entry.ts";
import { warnOfFields, warnOfUnusedFields } from "../content/field-warnings.ts";
import { YES } from "../content/held-back.ts";
import { placeOf } from "../content/origin.ts";
import { foldKey } from "../content/fields.ts";
import { searchedValues } from "../content/searched-values.ts";
import { isList, isPlainObject, lazy } from "../data.ts";
import { nearestHint, readingOf, show } from "../text.ts";
import { keysReadByWhere, readsKey } from "./keys-read.ts";

const PRIVATE_FLAGS = ["unlisted", "hidden", "private"];

/**
 * Maps a data key to the values of it that suggest that an entry is not meant to be public, such as `status: draft`.
 * The -1 is there because WooCommerce exports a draft as `Published: -1`.
 */
const PRIVATE_VALUES = new Map([
  ["status", /^(draft|private|trash|unpublished|archived)$/i],
  ["published", /^-1$/],
]);

const PRIVACY_KEYS = [...PRIVATE_VALUES.keys(), ...PRIVATE_FLAGS];

/** A value that suggests that an entry is not meant to be public. */
interface PrivateMark {
  readonly key: string;
  /** The key as the entry spells it. */
  readonly spelling: string;
  readonly value: unknown;
  /** The source of a condition for `where` that rejects such entries. */
  readonly condition: string;
}

/** Finds what marks an entry as private, such as `hidden: true`, under the given keys. */
export function privateMarksOf(
  { data }: Entry,
  { fields }: Content,
  keys: readonly string[] = PRIVACY_KEYS,
): PrivateMark[] {
  return keys.flatMap((key) => {
    const value = fields.get(data, key);
    if (!(PRIVATE_VALUES.get(key) ?? YES).test(asText(value)?.trim() ?? "")) return [];
    const spelling = Object.keys(data).find((name) => foldKey(name) === key && data[name] === value) ?? key;
    const reading = readingOf(spelling);
    // A text is compared, because "no" is as truthy as "yes".
    const condition = value === true ? `!${reading}` : `${reading} !== ${show(value)}`;
    return { key, spelling, value, condition };
  });
}

/** Matches a start tag with its end tag, so that a title such as "The <div> element" is left alone. */
const PAIR_OF_TAGS = /<([a-z]+)\b[^<>]*>.+<\/\1>/i;

/**
 * Warns of listed entries that look private, or that would display badly in a list. It also warns of a paginated
 * template of which only the first page is in collections, and is therefore listed.
 */
export function warnOfEntries(
  entries: readonly Entry[],
  entriesSeenByWhere: readonly Entry[],
  rule: Rule,
  content: Content,
): void {
  const { fields, problems, config } = content;
  const privacyKeys = (config.status === "any" ? [] : PRIVACY_KEYS).filter(
    (key) => fields.knows(key) && !readsKey(rule, key),
  );
  // The data keys that the rule's `where` function reads. A key such as `hidden` raises no warning about private
  // entries if `where` reads it, because the site's author has then decided which of those entries to list.
  const keysOfWhere = lazy(() => keysReadByWhere(rule, entriesSeenByWhere));
  warnOfUnusedFields(entries, rule.fields, rule.path, problems);
  warnOfMissingFilters(entries, rule, content);
  warnOfUnusedSearchFields(entries, rule, content);
  const printsTitlesAsText = !rule.template && !rule.card;
  for (const entry of entries) {
    for (const { key, spelling, value, condition } of privateMarksOf(entry, content, privacyKeys)) {
      if (entry.data.draft || keysOfWhere().has(key)) continue;
      problems.warn(
        "not-public",
        "An entry's status suggests that it is not public, but it is listed.",
        placeOf(entry, spelling, value),
        `Give the rule where: (item) => ${condition}, or write draft: true. Any "where" that reads ${key} ends this notice.`,
      );
    }
    warnOfFields(entry, rule.fields, rule.source === undefined ? undefined : rule.path, problems);
    if (printsTitlesAsText && PAIR_OF_TAGS.test(entry.title))
      problems.warn(
        "html-title",
        "A title has HTML tags, which the built-in card shows as they are.",
        placeOf(entry, "title", entry.title),
        `Take them out with "fields" at ${String(rule.path)}: fields: { title: (item) => item.data.title.replace(/<[^>]+>/g, "") }. To render them, give the rule its own "card".`,
      );

    const list = unlistedPagination(entry);
    if (list !== undefined) {
      problems.warn(
        "unlisted-pagination",
        "A template makes a page for each item of a list, but only its first page is an entry.",
        `${entry.file}: pagination over ${list}`,
        `Add addAllPagesToCollections: true to its pagination, or give the rule source: ${show(list)} to list the data itself.`,
      );
    }
  }
}

/**
 * Warns of a parameter that lists its values and filters nothing. That is intended for `<view:list|grid>`, but is
 * probably a mistake for `<section:blog>`, or for `<colour:red|blue>` where entries have such a colour.
 */
function warnOfMissingFilters(
  entries: readonly Entry[],
  { slots, criteria, path }: Rule,
  { fields, problems }: Content,
): void {
  for (const [name, [slot]] of slots) {
    if (criteria.has(name)) continue;
    const isType = ["section", "year", "month"].includes(name);
    const hasListedValue = ({ data }: Entry): boolean =>
      slot!.literals!.some((text) =>
        fields.all(data, name).some((value) => asText(value)?.toLowerCase() === text.toLowerCase()),
      );
    if (!isType && !entries.some(hasListedValue)) continue;
    problems.warn(
      "no-filter",
      "A parameter lists its values and has no criterion, so its pages list every entry.",
      `${String(path)}: ${slot!.source}`,
      `To filter by it, add criteria: { ${name}: "${isType ? name : "tag"}" }.`,
    );
  }
}

function warnOfUnusedSearchFields(
  entries: readonly Entry[],
  { search, source, path }: Rule,
  content: Content,
): void {
  if (typeof search !== "object" || entries.length === 0) return;
  for (const field of search.fields ?? []) {
    const isAlwaysThere = field === "title" || (field === "body" && source === undefined);
    if (isAlwaysThere || entries.some((entry) => searchedValues(entry, field, content).length > 0)) continue;
    content.problems.warn(
      "unused-field",
      "No entry has a text or a number under a key that the search reads.",
      `${String(path.at("search", "fields"))}: ${show(field)}${content.fields.knows(field) || field === "body" ? "" : nearestHint(field, content.fields.keys)}`,
      field === "body" ? 'Remove "body", which only pages have.' : "Correct the key, or remove it.",
    );
  }
}

/** For a template that makes one page per item, of which only the first is in collections, returns its `pagination.data`. */
function unlistedPagination({ data: { pagination } }: Entry): string | undefined {
  if (!isPlainObject(pagination) || pagination.addAllPagesToCollections || pagination.size !== 1)
    return undefined;
  const { data, pages } = pagination;
  return typeof data === "string" && !data.startsWith("collections") && isList(pages) && pages.length > 1
    ? data
    : undefined;
}
