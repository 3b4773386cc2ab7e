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

/**
 * Creates the `category` or `tag` filter. Its terms come from a declared group if there is one, and otherwise
 * from the names that the entries use.
 */
export function groupFilter(kind: "categories" | "tags"): Filter<GroupType> {
  return (entries, context) => {
    const { criterion, content, groups } = context;
    if (criterion.isImplied) return impliedFilter(entries, context);
    const groupName = criterion.group ?? criterion.section;
    const handle = groupName ?? kind;
    const keys = relationKeys(criterion, [handle, kind], entries, context);
    const tree = groupName === undefined ? groups.inConfig(kind) : groups.declared(handle);
    const { nested, includeDescendants, open } = criterion;
    const isFlat = tree !== undefined && kind === "tags" && !(open && nested);
    const relation = { handle, keys, nested, withDescendants: includeDescendants ?? !isFlat };
    if (tree) return fileByDeclaredTerm(entries, context, { ...relation, tree });

    if (groupName !== undefined) warnOfNearGroup(groupName, context);
    const isStandardKey = memoize((key: string) => pluralize.plural(foldKey(key)) === kind);
    const mayMixKeys = criterion.field === undefined && !keys.every(isStandardKey);
    return fileByOpenTerm(entries, context, relation, (entry, add) => {
      if (!mayMixKeys) return readNames(entry, keys, context, criterion, add);
      const keysRead = new Set<string>();
      readNames(entry, keys, context, criterion, (mention) => {
        keysRead.add(mention.key);
        add(mention);
      });
      const customKey = [...keysRead].find((key) => !isStandardKey(key));
      const standardKey = [...keysRead].find((key) => isStandardKey(key));
      if (customKey === undefined || standardKey === undefined) return;
      content.problems.warn(
        "two-keys",
        `A filter reads both ${show(customKey)} and ${show(standardKey)}, so the names under them are mixed.`,
        `${String(criterion.path)}: ${entry.file}`,
        `Say which you mean with "field": { type: ${show(criterion.type)}, field: ${show(customKey)} }. For both, list both there.`,
      );
    });
  };
}

/**
 * The filter for a parameter that has no criterion: `<author>` reads the `author` key. If the config has a
 * group of that name, its terms are used, and undeclared names are accepted too.
 */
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

/**
 * Warns if an undeclared group's name is close to that of a declared one. An undeclared group is treated as
 * open, so the typo would otherwise go unnoticed.
 */
function warnOfNearGroup(handle: string, { criterion, content, groups }: FilterContext<GroupType>): void {
  // A group name that is also a key in the entries' data is compared only with the groups in the config, and not with
  // the site's sections. The key "views", for example, is not a typo for the folder "news".
  const candidates = content.fields.knows(handle) ? Object.keys(content.config.groups) : groups.handles;
  const nearestGroup = nearest(handle, candidates);
  if (nearestGroup === undefined || !isNear(foldKey(handle), foldKey(nearestGroup))) return;
  content.problems.warn(
    "near-group",
    "A filter names a group that is not declared, so its terms are whatever the entries name.",
    `${String(criterion.path)}: ${show(handle)} (nearest: ${show(nearestGroup)})`,
    'Correct the name. If you mean an open group, give its key as "field" in place of "group".',
  );
}

/** Creates the `entry` or `uri` filter, whose terms are other entries of the site. */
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
      return {
        values: [],
        byEntry: entries.map(() => []),
        find: () => [],
        inputDescription: "a related entry",
      };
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

/**
 * Returns the data keys that a filter reads: its `field` option, or by default the parameter's name and the
 * handles, each in the singular and the plural.
 */
function relationKeys(
  criterion: Criterion<RelationType>,
  handles: readonly string[],
  entries: readonly Entry[],
  { content }: FilterContext,
): string[] {
  const defaultKeys = [criterion.name, ...handles].flatMap((name) => [
    name,
    pluralize.singular(name),
    pluralize.plural(name),
  ]);
  const keys = [
    ...new Map(toList(criterion.field ?? defaultKeys).map((key) => [foldKey(key), key])).values(),
  ];
  // The warning below is about global data that Eleventy merges into every page. Nothing is merged into records, so
  // they skip it. A record is recognised by its empty `path`.
  const areRecords = entries[0]?.path === "";
  if (areRecords) return keys;
  for (const key of keys) {
    const globalValue = content.fields.get(content.site.globalData, key);
    const isListOfNames =
      isList(globalValue) && globalValue.filter((item) => !isPlainObject(item)).length >= 2;
    if (!isListOfNames) continue;
    content.problems.warn(
      "global-data",
      "Global data has a list under a key that a filter reads, and Eleventy adds that list to every entry.",
      `${String(criterion.path)} reads ${show(key)}`,
      'Rename the data file, or set the filter\'s "field" to another key. A list of terms belongs in "groups".',
    );
  }
  return keys;
}
