import { z } from "zod/v3";
import type * as Public from "./types.ts";
import { formatAmount } from "../common/titles.ts";
import { isList, isPlainObject, toList, type Data } from "../data.ts";
import type { Problems } from "../problems.ts";
import { nearestHint, show } from "../text.ts";
import {
  expecting,
  flag,
  isAcceptedBy,
  isText,
  listOf,
  oneOf,
  options,
  order,
  recordOf,
  text,
  validate,
  wholeNumber,
  type ConfigPath,
} from "./validate.ts";

/** The options of each filter type. A site's own types all count as "custom". */
interface OptionsByType extends Public.BuiltInOptions {
  sort: { values: Record<string, Public.SortValue> };
  field: Public.BuiltInOptions["field"] & { handle: string };
  custom: { typeName: string; definition: Public.FilterDefinition; options: Data };
}

export type CriterionType = keyof OptionsByType;

/** A checked criterion, with its shorthand spelled out. `type` says which options it has. */
export type Criterion<Type extends CriterionType = CriterionType> = {
  [Own in Type]: Public.CommonOptions &
    OptionsByType[Own] & {
      readonly type: Own;
      /** The parameter that it filters. */
      readonly name: string;
      readonly path: ConfigPath;
      /** Set for a parameter that the config gives no criterion and whose name is no type. */
      readonly isImplied?: boolean;
      /** Set where one URL can hold several values. */
      readonly plural?: Required<Public.ListOptions>;
    };
}[Type];

export type DateCriterion = Criterion<"year" | "month" | "date">;

export function isDateCriterion(criterion: Criterion | undefined): criterion is DateCriterion {
  return criterion?.type === "year" || criterion?.type === "month" || criterion?.type === "date";
}

const isName = (value: unknown): boolean => isText(value) || ["number", "boolean"].includes(typeof value);
const oneOrMore = (test: (value: unknown) => boolean) => (value: unknown) =>
  toList(value).length > 0 && toList(value).every(test);

const name = expecting<Public.Name>("text, a number, true or false", isName);
const common = {
  type: text,
  value: expecting<Public.CommonOptions["value"]>("a name, or a list of names", oneOrMore(isName)).optional(),
  exclude: listOf(name).optional(),
};
/** A site's own type may have had options of these names before they were built in, so it is not held to them. */
const later = {
  default: name.optional(),
  multiple: flag.optional(),
  match: oneOf("any", "all").optional(),
  maxValues: wholeNumber(1).optional(),
  label: text.optional(),
  facetOrder: oneOf("count", "title").optional(),
};
const field = expecting<string | string[]>(
  "a front matter key, or a list of keys",
  oneOrMore(isText),
).optional();
const dating = { field, until: text.optional() };
const naming = {
  aliases: expecting<Public.NameOptions["aliases"]>(
    'an object: old name → new name, such as { js: "javascript" }',
    (value) => isPlainObject(value) && Object.values(value).every(isName),
  ).optional(),
  separator: expecting<string | false>(
    'a text such as ";" or " ", or false',
    (value) => value === false || (typeof value === "string" && value !== ""),
  ).optional(),
};
const edges = expecting<number[]>(
  "a list of rising numbers, such as [10, 50]",
  (value) =>
    isList(value) &&
    value.length > 0 &&
    value.every((edge, at) => Number.isFinite(edge) && (at === 0 || Number(edge) > Number(value[at - 1]))),
);
const relation = {
  ...naming,
  group: text.optional(),
  section: text.optional(),
  field,
  includeDescendants: flag.optional(),
  open: flag.optional(),
};
const grouping = { ...relation, nested: text.optional() };
const queries = expecting<Public.SearchOptions["values"]>(
  "a list of queries, or an object: slug → query",
  (value) => (isList(value) || isPlainObject(value)) && Object.values(value).every(isText),
);

const format = expecting<Intl.NumberFormatOptions>(
  'options of Intl.NumberFormat, such as { style: "currency", currency: "USD" }',
  (value) =>
    isPlainObject(value) &&
    (value.style !== undefined || (value.currency ?? value.unit) === undefined) &&
    isAcceptedBy(() => formatAmount(1, "en", value) + formatAmount(0.5, "en", value))("en"),
).optional();
const sortValue = options({ orderBy: order, title: text.optional(), titles: recordOf(text).optional() });
const orders = recordOf(
  // The short form is checked as it is written, so that a message shows that.
  z.unknown().transform((value, context): Public.SortValue => {
    const read = (isPlainObject(value) ? sortValue : order.transform((orderBy) => ({ orderBy }))).safeParse(
      value,
    );
    for (const issue of read.error?.issues ?? []) context.addIssue(issue);
    return read.data!;
  }),
  'an object: slug → order, such as { cheapest: "price" }',
).refine((values) => Object.keys(values).length > 0, "an object with at least one order");

const PLURAL_TYPES = ["types", "categories", "tags", "entries", "uris"];

/** Each type's own options, and the one that `"type:text"` sets. */
const BUILT_IN: {
  [Type in Public.BuiltInType]: [string, Record<keyof Public.BuiltInOptions[Type], z.ZodTypeAny>];
} = {
  section: ["value", {}],
  type: ["value", naming],
  types: ["value", naming],
  year: ["field", dating],
  month: ["field", dating],
  date: ["field", dating],
  category: ["group", grouping],
  categories: ["group", grouping],
  tag: ["group", grouping],
  tags: ["group", grouping],
  entry: ["section", relation],
  entries: ["section", relation],
  uri: ["section", relation],
  uris: ["section", relation],
  field: [
    "handle",
    { ...naming, handle: text, options: listOf(options({ value: name, label: text.optional() })).optional() },
  ],
  locale: ["field", { field, omit: text.optional() }],
  range: ["field", { field, edges, format }],
  search: ["value", { values: queries.optional() }],
  sort: ["values", { values: orders }],
  initial: ["field", { field }],
};

export function isBuiltInType(type: string): type is Public.BuiltInType {
  return Object.hasOwn(BUILT_IN, type);
}

/** Sites may have had types of these names before they were built in, and theirs go first. */
const YIELDING_TYPES = ["range", "locale", "sort", "initial"];

export function isReservedType(type: string): boolean {
  return isBuiltInType(type) && !YIELDING_TYPES.includes(type);
}

export function parseCriterion(
  name: string,
  written: unknown,
  path: ConfigPath,
  siteFilters: Record<string, Public.FilterDefinition>,
  problems: Problems,
): Criterion | undefined {
  const given = typeof written === "string" ? expandShorthand(written, siteFilters) : written;
  const type = isPlainObject(given) ? given.type : undefined;
  const types = [...Object.keys(BUILT_IN), ...Object.keys(siteFilters)];
  if (!isPlainObject(given) || typeof type !== "string" || !types.includes(type)) {
    const found = typeof type === "string" ? `the type ${show(type)}${nearestHint(type, types)}` : "no type";
    problems.error(
      "A criterion has an unknown filter type.",
      `${String(path)} has ${found}`,
      `Use one of ${types.join(", ")}; or add your own under "filters".`,
    );
    return undefined;
  }

  if (!isBuiltInType(type) || Object.hasOwn(siteFilters, type)) {
    const parsed = validate(options(common).strip(), given, path, problems);
    const definition = siteFilters[type]!;
    const own = laterOptionsOf(given, definition);
    const plural = pluralOf(own, false);
    return (
      parsed && {
        ...parsed,
        ...own,
        plural,
        type: "custom",
        typeName: type,
        name,
        path,
        definition,
        options: given,
      }
    );
  }

  const ownOptions: object = BUILT_IN[type][1];
  for (const key of Object.keys(given).filter(
    (own) => !(own in common || own in ownOptions) && isOptionOfAnyType(own),
  )) {
    problems.error(
      "A filter has an option that only other types use.",
      `${String(path.at(key))}, on the type ${show(type)}`,
      "Remove it. Router for Craft CMS ignores such a key too, so a ported rule works the same without it.",
    );
    return undefined;
  }
  const schema = options({ ...common, ...later, ...ownOptions });
  const parsed: Public.CommonOptions | undefined = validate(
    schema,
    type === "field" ? { ...given, handle: given.handle ?? name } : given,
    path,
    problems,
  );
  if (!parsed) return undefined;
  const plural = pluralOf(parsed, PLURAL_TYPES.includes(type));
  if (type === "sort" && (parsed.value ?? parsed.default) !== undefined) {
    problems.error(
      'A "sort" filter takes no "value" or "default".',
      String(path),
      'Give the rule that order in its "orderBy".',
    );
  } else if (plural && (type === "locale" || type === "sort")) {
    problems.error(
      `A ${show(type)} filter cannot take several values.`,
      String(path.at("multiple")),
      `Remove it: a page has one ${type === "sort" ? "order" : "language"}.`,
    );
  } else if (!plural && (parsed.match ?? parsed.maxValues) !== undefined) {
    problems.error(
      "A filter of one value has an option for several.",
      `${String(path.at(parsed.match ? "match" : "maxValues"))}, on the type ${show(type)}`,
      "Add multiple: true, or remove it.",
    );
  }
  // The schema of this very type has just checked the options.
  return { ...parsed, type, name, path, plural } as Criterion;
}

function pluralOf(
  { multiple, match = "any", maxValues = 2 }: Public.CommonOptions,
  isPluralType: boolean,
): Criterion["plural"] {
  return (multiple ?? isPluralType) ? { match, maxValues } : undefined;
}

/** An option that the site's function names, or whose value is not the built-in kind, is the site's own. */
function laterOptionsOf(given: Data, definition: Public.FilterDefinition): Public.CommonOptions {
  // eslint-disable-next-line @typescript-eslint/unbound-method
  const source = String(definition.values);
  const isOurs = ([key, schema]: [string, z.ZodTypeAny]): boolean =>
    schema.safeParse(given[key]).success &&
    !(key === "default" && typeof given[key] !== "string") &&
    !new RegExp(`[.{,]\\s*${key}\\b(?!\\()`).test(source);
  return Object.fromEntries(
    Object.entries(later)
      .filter(isOurs)
      .map(([key]) => [key, given[key]]),
  );
}

/** The criterion of a parameter that has none: the type of its name, or else the names under the key of its name. */
export function impliedCriterion(
  name: string,
  path: ConfigPath,
  siteFilters: Record<string, Public.FilterDefinition>,
  problems: Problems,
): Criterion | undefined {
  const isType = isBuiltInType(name) || Object.hasOwn(siteFilters, name);
  return isType
    ? parseCriterion(name, name, path, siteFilters, problems)
    : { type: "tag", name, path, isImplied: true };
}

function isOptionOfAnyType(key: string): boolean {
  return Object.values(BUILT_IN).some(([, own]) => Object.hasOwn(own, key));
}

function expandShorthand(shorthand: string, siteFilters: object): Data {
  const [type = "", ...rest] = shorthand.split(":");
  if (rest.length === 0) return { type };
  const isBuiltIn = isBuiltInType(type) && !Object.hasOwn(siteFilters, type);
  return { type, [isBuiltIn ? BUILT_IN[type][0] : "value"]: rest.join(":") };
}
