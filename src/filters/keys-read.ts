import type { Rule } from "../config/rule.ts";
import { foldKey } from "../content/fields.ts";
import { toList } from "../data.ts";

/** Whether one of a rule's filters reads a key, which then means something of the site's own. */
export function readsKey({ criteria }: Rule, key: string): boolean {
  return [...criteria.values()].some((criterion) => {
    const keys =
      "handle" in criterion
        ? [criterion.handle]
        : toList(("field" in criterion && criterion.field) || criterion.name);
    const options = criterion.type === "custom" ? Object.values(criterion.options) : [];
    return [...keys, ...options].some((own) => typeof own === "string" && foldKey(own) === foldKey(key));
  });
}
