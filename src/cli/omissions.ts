import type { Entry } from "../content/entry.ts";
import type { BoundRule } from "../filters/bind.ts";
import { count, show } from "../text.ts";

const REASONS = {
  draft: "it is a draft",
  disabled: "it has enabled: false",
  unpublished: "it has published: false",
  scheduled: "its postDate or publishDate is in the future",
  expired: "its expiryDate has passed",
  where: '"where" rejects it',
};

/** Returns a function that explains why an entry is on none of a rule's pages, such as "it is a draft". */
export function omissionsOf({ rule, rows, omitted, otherLanguages }: BoundRule): (entry: Entry) => string {
  const omissions = new Map([...omitted].map(([entry, reason]) => [entry.source.data, { entry, reason }]));
  const listed = new Set(rows.map(({ entry }) => entry.source.data));
  return ({ source: { data } }) => {
    const { entry, reason } = (listed.has(data) ? undefined : omissions.get(data)) ?? {};
    if (typeof reason === "string") return REASONS[reason];
    if (reason) {
      // A `reason` that is not a string is the slot of the base pattern, such as `<section:blog>`, for which the
      // entry has no fitting value.
      const language = otherLanguages?.get(entry!.data);
      if (reason === rule.languages?.slot && language !== undefined)
        return `its language key or folder is ${show(language)}, which ${reason.source} does not accept`;
      const fixed = rule.criteria.get(reason.name)?.value;
      return fixed === undefined
        ? `it has no value that fits ${reason.source}`
        : `its ${reason.name} is not ${show(fixed)}`;
    }
    if (!listed.has(data)) {
      if (rule.source !== undefined) return `it is not a record of ${show(rule.source)}`;
      if (rule.collection === undefined) return "it is a record, and the rule lists pages";
      return `it is not in the collection ${show(rule.collection)}`;
    }
    return rule.minEntries > 1
      ? `every archive that would list it has fewer than ${count(rule.minEntries, "entry", "entries")} or lost its URL to another page`
      : "every archive that would list it lost its URL to another page";
  };
}
