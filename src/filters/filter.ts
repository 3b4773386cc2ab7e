import type { CriterionType } from "../config/criteria.ts";
import type { Rule } from "../config/rule.ts";
import type { Entry } from "../content/entry.ts";
import type { Slot } from "../pattern/parse.ts";
import type { Groups } from "../terms/declared/groups.ts";
import type { TermContext } from "../terms/mentions.ts";
import type { Filing } from "../terms/value.ts";

export interface FilterContext<Type extends CriterionType = CriterionType> extends TermContext<Type> {
  /** Where the parameter stands in the patterns. */
  readonly slots: readonly Slot[];
  readonly rule: Rule;
  readonly groups: Groups;
}

/** Every filter type, the site's own too, is one of these. */
export type Filter<Type extends CriterionType> = (
  entries: readonly Entry[],
  context: FilterContext<Type>,
) => Filing;
