import { isBuiltInType } from "../config/criteria.ts";
import type { BuiltInType } from "../config/types.ts";
import { customFilter } from "./custom.ts";
import { dateFilter, monthFilter, yearFilter } from "./dates.ts";
import { fieldFilter } from "./field.ts";
import type { Filter } from "./filter.ts";
import { sectionFilter, typeFilter } from "./handles.ts";
import { groupFilter, relatedEntryFilter } from "./relations.ts";
import { searchFilter } from "./search.ts";

// A plural type files entries as its singular does. The planner makes the lists.
const BUILT_IN: Record<BuiltInType, Filter> = {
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
  search: searchFilter,
};

export function filterOfType(type: string): Filter {
  return isBuiltInType(type) ? BUILT_IN[type] : customFilter;
}
