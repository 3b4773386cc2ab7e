import type { Rule } from "../config/resolve.ts";
import type { Content } from "../content/content.ts";
import type { Entry } from "../content/entry.ts";
import { placeOf } from "../content/origin.ts";
import { isList, isPlainObject } from "../data.ts";
import { show } from "../text.ts";
import { readsKey } from "./keys-read.ts";

export const PRIVATE_STATUS = /^(draft|private|trash|unpublished)$/i;

/** Warns of listed entries that other tools would have treated otherwise. */
export function warnOfEntries(entries: readonly Entry[], rule: Rule, content: Content): void {
  const { fields, problems, config } = content;
  const mindsStatus =
    config.status === "any" || readsKey(rule, "status") || /status/i.test(String(rule.where));
  for (const entry of entries) {
    const status = mindsStatus ? undefined : fields.get(entry.data, "status");
    if (typeof status === "string" && PRIVATE_STATUS.test(status.trim()) && !entry.data.draft) {
      problems.warn(
        "An entry's status suggests that it is not public, but it is listed.",
        placeOf(entry, "status", status),
        `Give the rule where: (item) => item.data.status !== ${show(status)}, or write draft: true. Any "where" that reads status ends this warning.`,
      );
    }

    const { title } = entry;
    if (title.includes("\ufffd")) {
      problems.warn(
        "A title is garbled. Its file is in a legacy encoding such as Windows-1252.",
        placeOf(entry, "title", title),
        "Save the file as UTF-8.",
      );
    }

    const list = unlistedPagination(entry);
    if (list !== undefined) {
      problems.warn(
        "A template makes a page for each item of a list, but only its first page is an entry.",
        `${entry.file}: pagination over ${list}`,
        `Add addAllPagesToCollections: true to its pagination, or give the rule source: ${show(list)} to list the data itself.`,
      );
    }
  }
}

/** The data that a page paginates one item at a time, if Eleventy keeps its later pages out of the collections. */
export function unlistedPagination({ data: { pagination } }: Entry): string | undefined {
  if (!isPlainObject(pagination) || pagination.addAllPagesToCollections || pagination.size !== 1)
    return undefined;
  const { data, pages } = pagination;
  return typeof data === "string" && !data.startsWith("collections") && isList(pages) && pages.length > 1
    ? data
    : undefined;
}
