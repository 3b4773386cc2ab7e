import type { CriterionType } from "../config/criteria.ts";
import type { Entry } from "../content/entry.ts";
import type { Filing } from "../terms/value.ts";
import type { Filter, FilterContext } from "./filter.ts";
import { searchFilter } from "./search/search.ts";
import { customFilter } from "./types/custom.ts";
import { dateFilter, monthFilter, yearFilter } from "./types/dates.ts";
import { fieldFilter } from "./types/field.ts";
import { initialFilter } from "./types/initial.ts";
import { localeFilter } from "./types/locale.ts";
import { rangeFilter } from "./types/range.ts";
import { groupFilter, relatedEntryFilter } from "./types/relations.ts";
import { sectionFilter, typeFilter } from "./types/section-and-type.ts";
import { sortFilter } from "./types/sort.ts";

// A plural type such as `tags` shares the filter of its singular, because it is the planner that combines
// several values into one URL.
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
  sort: sortFilter,
  initial: initialFilter,
  custom: customFilter,
};

export function runFilter<Type extends CriterionType>(
  entries: readonly Entry[],
  context: FilterContext<Type>,
): Filing {
  return FILTERS[context.criterion.type](entries, context);
}
