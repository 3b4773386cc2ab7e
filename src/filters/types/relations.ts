import pluralize from "pluralize";
import type { Criterion } from "../../config/criteria.ts";
import type { Entry } from "../../content/entry.ts";
import { foldKey } from "../../content/fields.ts";
import { isList, isPlainObject, memoize, toList } from "../../data.ts";
import { fileByDeclaredTerm } from "../../terms/declared/file-by-term.ts";
import type { GroupType, RelatedEntryType, RelationType } from "../../terms/declared/relation.ts";
import { readNames } from "../../terms/mentions.ts";
import { fileByOpenTerm } from "../../terms/open/file-by-open-term.ts";
import { isNear, nearest, nearestHint, show } from "../../text.ts";
import type { Filter, FilterContext } from "../filter.ts";

/** `category` and `tag`: terms of a declared group, or of an open one. */
export function groupFilter(kind: "categories" | "tags"): Filter<GroupType> {
  return (entries, context) => {
    const { criterion, content, groups } = context;
    if (criterion.isImplied) return impliedFilter(entries, context);
    const named = criterion.group ?? criterion.section;
    const handle = named ?? kind;
    const keys = relationKeys(criterion, [handle, kind], entries, context);
    const tree = named === undefined ? groups.inConfig(kind) : groups.declared(handle);
    const { nested, includeDescendants, open } = criterion;
    const isFlat = tree !== undefined && kind === "tags" && !(open && nested);
    const relation = { handle, keys, nested, withDescendants: includeDescendants ?? !isFlat };
    if (tree) return fileByDeclaredTerm(entries, context, { ...relation, tree });

    if (named !== undefined) warnOfNearGroup(named, context);
    const isKind = memoize((key: string) => pluralize.plural(foldKey(key)) === kind);
    const mayMix = criterion.field === undefined && !keys.every(isKind);
    return fileByOpenTerm(entries, context, relation, (entry, add) => {
      if (!mayMix) return readNames(entry, keys, context, criterion, add);
      const read = new Set<string>();
      readNames(entry, keys, context, criterion, (mention) => (read.add(mention.key), add(mention)));
      const [own, usual] = [false, true].map((wanted) => [...read].find((key) => isKind(key) === wanted));
      if (own === undefined || usual === undefined) return;
      content.problems.warn(
        "two-keys",
        `A filter reads both ${show(own)} and ${show(usual)}, so the names under them are mixed.`,
        `${String(criterion.path)}: ${entry.file}`,
        `Say which you mean with "field": { type: ${show(criterion.type)}, field: ${show(own)} }. For both, list both there.`,
      );
    });
  };
}

/** A parameter with no criterion: the names under the key of its name. A group of that name in the config describes some of them. */
const impliedFilter: Filter<GroupType> = (entries, context) => {
  const { criterion, groups } = context;
  const keys = relationKeys(criterion, [], entries, context);
  const relation = { handle: criterion.name, keys, withDescendants: true };
  const tree = keys.map(groups.inConfig).find(Boolean);
  if (tree)
    return fileByDeclaredTerm(
      entries,
      { ...context, criterion: { ...criterion, open: true } },
      { ...relation, tree },
    );
  return fileByOpenTerm(entries, context, relation, (entry, add) => readNames(entry, keys, context, {}, add));
};

/** A group that nothing declares is an open one, so a slip in its name would pass unseen. */
function warnOfNearGroup(handle: string, { criterion, content, groups }: FilterContext<GroupType>): void {
  // A folder such as "news" is no slip for a key such as "views".
  const near = nearest(
    handle,
    content.fields.knows(handle) ? Object.keys(content.config.groups) : groups.handles,
  );
  if (near === undefined || !isNear(foldKey(handle), foldKey(near))) return;
  content.problems.warn(
    "near-group",
    "A filter names a group that is not declared, so its terms are whatever the entries name.",
    `${String(criterion.path)}: ${show(handle)} (nearest: ${show(near)})`,
    'Correct the name. If you mean an open group, give its key as "field" in place of "group".',
  );
}

/** `entry` and `uri`: other entries as terms. */
export function relatedEntryFilter(urlText: "slug" | "uri"): Filter<RelatedEntryType> {
  return (entries, context) => {
    const { criterion, content, groups } = context;
    const handle = criterion.section ?? criterion.group;
    const tree = handle === undefined ? groups.wholeSite() : groups.declared(handle);
    if (!tree) {
      content.problems.error(
        "A filter names a section that does not exist.",
        `${String(criterion.path.at(criterion.section === undefined ? "group" : "section"))} is ${show(handle)}${nearestHint(handle!, groups.handles)}`,
        'Name a folder under the input folder whose pages are in collections, or declare the terms in "groups".',
      );
      return { values: [], byEntry: entries.map(() => []), find: () => [], reads: "a related entry" };
    }
    const keys = relationKeys(criterion, toList(handle), entries, context);
    const withDescendants = criterion.includeDescendants !== false;
    return fileByDeclaredTerm(entries, context, {
      tree,
      handle,
      keys,
      withDescendants,
      isByUri: urlText === "uri",
    });
  };
}

/** `field`, or else the parameter's name and the handles, each singular and plural. */
function relationKeys(
  criterion: Criterion<RelationType>,
  handles: readonly string[],
  entries: readonly Entry[],
  { content }: FilterContext,
): string[] {
  const guessed = [criterion.name, ...handles].flatMap((own) => [
    own,
    pluralize.singular(own),
    pluralize.plural(own),
  ]);
  const keys = [...new Map(toList(criterion.field ?? guessed).map((key) => [foldKey(key), key])).values()];
  // Eleventy merges global data into pages, and not into records.
  for (const key of entries[0]?.path === "" ? [] : keys) {
    const shared = content.fields.get(content.site.globalData, key);
    if (!isList(shared) || shared.filter((item) => !isPlainObject(item)).length < 2) continue;
    content.problems.warn(
      "global-data",
      "Global data has a list under a key that a filter reads, and Eleventy adds that list to every entry.",
      `${String(criterion.path)} reads ${show(key)}`,
      'Rename the data file, or set the filter\'s "field" to another key. A list of terms belongs in "groups".',
    );
  }
  return keys;
}
