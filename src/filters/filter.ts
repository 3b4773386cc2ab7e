import type { CriterionType } from "../config/criteria.ts";
import type { Rule } from "../config/rule.ts";
import type { Entry } from "../content/entry.ts";
import type { Slot } from "../pattern/parse.ts";
import type { Groups } from "../terms/declared/groups.ts";
import type { TermContext } from "../terms/mentions.ts";
import type { Filing } from "../terms/value.ts";

export interface FilterContext<Type extends CriterionType = CriterionType> extends TermContext<Type> {
  /** The places where the parameter appears in the rule's patterns. */
  readonly slots: readonly Slot[];
  readonly rule: Rule;
  readonly groups: Groups;
}

/**
 * A filter files entries under values, such as years or tags. Every filter type has this signature, including
 * the types that a site defines.
 */
export type Filter<Type extends CriterionType> = (
  entries: readonly Entry[],
  context: FilterContext<Type>,
) => Filing;
