import pluralize from "pluralize";
import type { Criterion } from "../../config/criteria.ts";
import type { Entry } from "../../content/entry.ts";
import { foldKey } from "../../content/fields.ts";
import { isList, isPlainObject, toList } from "../../data.ts";
import {
  fileByDeclaredTerm,
  type GroupType,
  type RelatedEntryType,
  type RelationType,
} from "../../terms/declared/file-by-term.ts";
import { readNames } from "../../terms/mentions.ts";
import { fileByName, type Vocabulary } from "../../terms/open/file-by-name.ts";
import { fileByPath } from "../../terms/open/file-by-path.ts";
import { makeTerm } from "../../terms/variables.ts";
import { inAnyLanguage } from "../../terms/value.ts";
import { nearestHint, show, showKeys } from "../../text.ts";
import type { Filter, FilterContext } from "../filter.ts";

/** `category` and `tag`: terms of a declared group, or of an open one. */
export function groupFilter(kind: "categories" | "tags"): Filter<GroupType> {
  return (entries, context) => {
    const { criterion, content, groups } = context;
    const named = criterion.group ?? criterion.section;
    const handle = named ?? kind;
    const keys = relationKeys(criterion, [handle, kind], entries, context);
    const tree = named === undefined ? groups.inConfig(kind) : groups.declared(handle);
    const { nested, includeDescendants, separator } = criterion;
    if (tree) {
      const withDescendants = includeDescendants ?? kind === "categories";
      return fileByDeclaredTerm(entries, context, { tree, handle, keys, withDescendants, nested });
    }
    const vocabulary: Vocabulary = {
      reads: `a name under ${showKeys(keys)}`,
      namesOf: (entry, add) => readNames(entry, keys, context, criterion, add),
      toValue: ({ slug, name: title }) =>
        inAnyLanguage([slug], title, makeTerm({ slug, title, url: undefined, data: {} })),
      partingFix: `declare the group ${show(handle)} in "groups" and give each term its own slug`,
      mayLackSeparator: separator === undefined,
    };
    return nested === undefined
      ? fileByName(entries, content, vocabulary)
      : fileByPath(entries, content, vocabulary, { nested, withDescendants: includeDescendants ?? true });
  };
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
      "Global data has a list under a key that a filter reads, and Eleventy adds that list to every entry.",
      `${String(criterion.path)} reads ${show(key)}`,
      'Rename the data file, or set the filter\'s "field" to another key. A list of terms belongs in "groups".',
    );
  }
  return keys;
}
