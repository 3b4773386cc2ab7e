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

/** Returns a function that says why an entry which is on no page of a rule is on none. */
export function omissionsOf({ rule, rows, omitted, otherLanguages }: BoundRule): (entry: Entry) => string {
  const reasons = new Map([...omitted].map(([{ data }, reason]) => [data, reason]));
  const listed = new Set(rows.map(({ entry }) => entry.data));
  return ({ data }) => {
    const reason = reasons.get(data);
    if (typeof reason === "string") return REASONS[reason];
    if (reason && reason === rule.languages?.slot && otherLanguages?.has(data))
      return `its key or folder says that it is in ${show(otherLanguages.get(data))}, which ${reason.source} lacks`;
    if (reason) {
      const fixed = rule.criteria.get(reason.name)?.value;
      return fixed === undefined
        ? `it has no value that fits ${reason.source}`
        : `its ${reason.name} is not ${show(fixed)}`;
    }
    if (!listed.has(data) && rule.source !== undefined) return `it is no record of ${show(rule.source)}`;
    if (!listed.has(data) && rule.collection === undefined) return "it is a record, and the rule lists pages";
    if (!listed.has(data)) return `it is not in the collection ${show(rule.collection)}`;
    return rule.minEntries > 1
      ? `each of its lists has fewer than ${count(rule.minEntries, "entry", "entries")} or lost its URL to another page`
      : "each of its lists lost its URL to another page";
  };
}
