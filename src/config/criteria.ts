import type { z } from "zod/v3";
import { isList, isPlainObject, toList, type Data } from "../data.ts";
import type { Problems } from "../problems.ts";
import { nearestHint, show } from "../text.ts";
import type * as Public from "./types.ts";
import { expecting, flag, isText, listOf, oneOf, options, text, validate, wholeNumber } from "./validate.ts";
import type { ConfigPath } from "./validate.ts";

type AnyOptions = Public.CommonOptions &
  Public.GroupOptions &
  Public.RelatedEntryOptions &
  Partial<Public.FieldFilterOptions> &
  Public.SearchOptions;

/** A checked criterion, with its shorthand spelled out. */
export interface Criterion extends AnyOptions {
  readonly type: string;
  /** The parameter that it filters. */
  readonly name: string;
  readonly path: ConfigPath;
  /** Set for the plural types. */
  readonly list?: Required<Public.ListOptions>;
  /** Set for a site's own type. */
  readonly custom?: { definition: Public.FilterDefinition; options: Data };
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
const field = expecting<string | string[]>(
  "a front matter key, or a list of keys",
  oneOrMore(isText),
).optional();
const plural = { match: oneOf("any", "all").optional(), maxValues: wholeNumber(1).optional() };
const tag = { group: text.optional(), field };
const category = { ...tag, includeDescendants: flag.optional() };
const entry = { section: text.optional(), field, includeDescendants: flag.optional() };
const queries = expecting<Public.SearchOptions["values"]>(
  "a list of queries, or an object: slug → query",
  (value) => (isList(value) || isPlainObject(value)) && Object.values(value).every(isText),
);

/** Each type's own options, and the one that `"type:text"` sets. */
const BUILT_IN: {
  [Type in Public.BuiltInType]: [string, Record<keyof Public.BuiltInOptions[Type], z.ZodTypeAny>];
} = {
  section: ["value", {}],
  type: ["value", {}],
  types: ["value", plural],
  year: ["field", { field }],
  month: ["field", { field }],
  date: ["field", { field }],
  category: ["group", category],
  categories: ["group", { ...category, ...plural }],
  tag: ["group", tag],
  tags: ["group", { ...tag, ...plural }],
  entry: ["section", entry],
  entries: ["section", { ...entry, ...plural }],
  uri: ["section", entry],
  uris: ["section", { ...entry, ...plural }],
  field: [
    "handle",
    { handle: text, options: listOf(options({ value: name, label: text.optional() })).optional() },
  ],
  search: ["value", { values: queries.optional() }],
};

export function isBuiltInType(type: string): type is Public.BuiltInType {
  return Object.hasOwn(BUILT_IN, type);
}

export function parseCriterion(
  name: string,
  written: unknown,
  path: ConfigPath,
  siteFilters: Record<string, Public.FilterDefinition>,
  problems: Problems,
): Criterion | undefined {
  const given = typeof written === "string" ? expandShorthand(written) : written;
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

  if (!isBuiltInType(type)) {
    const parsed = validate(options(common).strip(), given, path, problems);
    return parsed && { ...parsed, name, path, custom: { definition: siteFilters[type]!, options: given } };
  }

  const ownOptions: object = BUILT_IN[type][1];
  const parsed: (AnyOptions & Public.ListOptions) | undefined = validate(
    options({ ...common, ...ownOptions }),
    given,
    path,
    problems,
  );
  if (!parsed) return undefined;
  const list = { match: parsed.match ?? "any", maxValues: parsed.maxValues ?? 2 };
  return { ...parsed, type, name, path, list: "match" in ownOptions ? list : undefined };
}

function expandShorthand(shorthand: string): Data {
  const [type = "", ...rest] = shorthand.split(":");
  if (rest.length === 0) return { type };
  return { type, [isBuiltInType(type) ? BUILT_IN[type][0] : "value"]: rest.join(":") };
}
