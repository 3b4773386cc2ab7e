import type { CriterionType } from "../config/criteria.ts";
import type { Entry } from "../content/entry.ts";
import { customFilter } from "./custom.ts";
import { dateFilter, monthFilter, yearFilter } from "./dates.ts";
import { fieldFilter } from "./field.ts";
import type { Filter, FilterContext, FilterResult } from "./filter.ts";
import { sectionFilter, typeFilter } from "./section-and-type.ts";
import { localeFilter } from "./locale.ts";
import { rangeFilter } from "./range.ts";
import { groupFilter, relatedEntryFilter } from "./relations.ts";
import { searchFilter } from "./search.ts";

// A plural type files entries as its singular does. The planner makes the lists.
const FILTERS: { [Type in CriterionType]: Filter<Type> } = {
  section: sectionFilter,
  type: typeFilter,
  types: typeFilter,
  year: yearFilter,
  month: monthFilter,
  date: dateFilter,
  category: groupFilter("categories"),
  categories: groupFilter("categories"),
  tag: groupFilter("tags"),
  tags: groupFilter("tags"),
  entry: relatedEntryFilter("slug"),
  entries: relatedEntryFilter("slug"),
  uri: relatedEntryFilter("uri"),
  uris: relatedEntryFilter("uri"),
  field: fieldFilter,
  locale: localeFilter,
  range: rangeFilter,
  search: searchFilter,
  custom: customFilter,
};

export function runFilter<Type extends CriterionType>(
  entries: readonly Entry[],
  context: FilterContext<Type>,
): FilterResult {
  return FILTERS[context.criterion.type](entries, context);
}
