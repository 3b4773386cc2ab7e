import type { z } from "zod/v3";
import { isList, isPlainObject, toList, type Data } from "../data.ts";
import type { Problems } from "../problems.ts";
import { nearestHint, show } from "../text.ts";
import type * as Public from "./types.ts";
import { expecting, flag, isText, listOf, oneOf, options, text, validate, wholeNumber } from "./validate.ts";
import type { ConfigPath } from "./validate.ts";

/** The options of each filter type. A site's own types all count as "custom". */
interface OptionsByType extends Public.BuiltInOptions {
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
      /** Set for the types that put several values in one URL. */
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
};
const field = expecting<string | string[]>(
  "a front matter key, or a list of keys",
  oneOrMore(isText),
).optional();
const plural = { match: oneOf("any", "all").optional(), maxValues: wholeNumber(1).optional() };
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

/** Each type's own options, and the one that `"type:text"` sets. */
const BUILT_IN: {
  [Type in Public.BuiltInType]: [string, Record<keyof Public.BuiltInOptions[Type], z.ZodTypeAny>];
} = {
  section: ["value", {}],
  type: ["value", naming],
  types: ["value", { ...naming, ...plural }],
  year: ["field", dating],
  month: ["field", dating],
  date: ["field", dating],
  category: ["group", grouping],
  categories: ["group", { ...grouping, ...plural }],
  tag: ["group", grouping],
  tags: ["group", { ...grouping, ...plural }],
  entry: ["section", relation],
  entries: ["section", { ...relation, ...plural }],
  uri: ["section", relation],
  uris: ["section", { ...relation, ...plural }],
  field: [
    "handle",
    { ...naming, handle: text, options: listOf(options({ value: name, label: text.optional() })).optional() },
  ],
  locale: ["field", { field, omit: text.optional() }],
  range: ["field", { field, edges }],
  search: ["value", { values: queries.optional() }],
};

function isBuiltInType(type: string): type is Public.BuiltInType {
  return Object.hasOwn(BUILT_IN, type);
}

/** Sites may have had types of these names before they were built in, and theirs go first. */
const YIELDING_TYPES = ["range", "locale"];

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
    return (
      parsed && {
        ...parsed,
        ...laterOptionsOf(given),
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
  const parsed: (Public.CommonOptions & Public.ListOptions) | undefined = validate(
    schema,
    given,
    path,
    problems,
  );
  if (!parsed) return undefined;
  const { match = "any", maxValues = 2 } = parsed;
  const plural = "match" in ownOptions ? { match, maxValues } : undefined;
  // The schema of this very type has just checked the options.
  return { ...parsed, type, name, path, plural } as Criterion;
}

function laterOptionsOf(given: Data): Public.CommonOptions {
  return { default: isText(given.default) ? given.default : undefined };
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
