import { isPlainObject, type Data } from "../data.ts";
import type { Problems } from "../problems.ts";
import { nearestHint, show } from "../text.ts";
import {
  FILTER_TYPES,
  FIXED_OPTIONS,
  OVERRIDABLE_OPTIONS,
  type BuiltInType,
  type CommonOptions,
  type ParsedOptions,
} from "./filter-options.ts";
import type { FilterDefinition } from "./option-values.ts";
import { options, text, validate, type ConfigPath } from "./validate.ts";

/** The options of each filter type. A site's own types all count as "custom". */
interface OptionsByType extends ParsedOptions {
  field: ParsedOptions["field"] & { handle: string };
  custom: { typeName: string; definition: FilterDefinition; options: Data };
}

export type CriterionType = keyof OptionsByType;

/** A checked criterion, with its shorthand spelled out. `type` says which options it has. */
export type Criterion<Type extends CriterionType = CriterionType> = {
  [EachType in Type]: CommonOptions &
    OptionsByType[EachType] & {
      readonly type: EachType;
      /** The name of the parameter that the criterion filters. */
      readonly name: string;
      readonly path: ConfigPath;
      /** Set for a parameter that has no criterion in the config, and whose name is not a filter type. */
      readonly isImplied?: boolean;
      /** Set where one URL can hold several values. */
      readonly plural?: Required<Pick<CommonOptions, "match" | "maxValues">>;
    };
}[Type];

export type DateCriterion = Criterion<"year" | "month" | "date">;

type SiteFilters = Record<string, FilterDefinition>;

export function isDateCriterion(criterion: Criterion | undefined): criterion is DateCriterion {
  return criterion?.type === "year" || criterion?.type === "month" || criterion?.type === "date";
}

function isBuiltInType(type: string): type is BuiltInType {
  return Object.hasOwn(FILTER_TYPES, type);
}

/**
 * The names that a site's own filter type cannot take. This list is frozen: a site's own type overrides any other
 * built-in type, because the site may have had that name first.
 */
const RESERVED_TYPES = [
  ...["section", "type", "types", "year", "month", "date", "category", "categories"],
  ...["tag", "tags", "entry", "entries", "uri", "uris", "field", "search"],
];

/**
 * The parameter names that choose a filter type when there is no criterion, as `<year>` does. This list is frozen:
 * if a new type called `min` joined it, `<min>` would stop reading the key `min` on existing sites.
 */
const IMPLIED_TYPES = [...RESERVED_TYPES, "locale", "range", "sort", "initial"];

export function isReservedType(type: string): boolean {
  return RESERVED_TYPES.includes(type);
}

/** Whether a parameter with this name and no criterion gets the built-in filter type of the same name. */
export function impliesType(parameterName: string): boolean {
  return IMPLIED_TYPES.includes(parameterName);
}

/** Checks the criterion of the parameter `name`. Returns undefined after reporting an error. */
export function parseCriterion(
  name: string,
  written: unknown,
  path: ConfigPath,
  siteFilters: SiteFilters,
  problems: Problems,
): Criterion | undefined {
  const given = typeof written === "string" ? expandShorthand(written, siteFilters) : written;
  const type = isPlainObject(given) ? given.type : undefined;
  if (isPlainObject(given) && typeof type === "string") {
    if (Object.hasOwn(siteFilters, type))
      return parseCustom(name, type, siteFilters[type]!, given, path, problems);
    if (isBuiltInType(type)) return parseBuiltIn(name, type, given, path, problems);
  }
  const types = [...Object.keys(FILTER_TYPES), ...Object.keys(siteFilters)];
  const found = typeof type === "string" ? `the type ${show(type)}${nearestHint(type, types)}` : "no type";
  problems.error(
    "A criterion has an unknown filter type.",
    `${String(path)} has ${found}`,
    `Use one of ${types.join(", ")}; or add your own under "filters".`,
  );
  return undefined;
}

function parseCustom(
  name: string,
  typeName: string,
  definition: FilterDefinition,
  given: Data,
  path: ConfigPath,
  problems: Problems,
): Criterion | undefined {
  const fixed = validate(options(FIXED_OPTIONS).strip(), given, path, problems);
  if (!fixed) return undefined;
  // Whether a common option such as `label` has a value that is valid in its built-in meaning. An invalid one, such
  // as `label: 1`, is no error here, because it must be meant for the function of the site's own filter type.
  const fitsBuiltIn = ([key, schema]: [
    string,
    { safeParse(value: unknown): { success: boolean } },
  ]): boolean =>
    schema.safeParse(given[key]).success && (key !== "default" || typeof given[key] === "string");
  const overridable: CommonOptions = Object.fromEntries(
    Object.entries(OVERRIDABLE_OPTIONS)
      .filter(fitsBuiltIn)
      .map(([key]) => [key, given[key]]),
  );
  const plural = pluralOf(overridable, false);
  return {
    ...fixed,
    ...overridable,
    plural,
    type: "custom",
    typeName,
    name,
    path,
    definition,
    options: given,
  };
}

/**
 * Returns a copy of a criterion in which the common options named in `optionsRead` are unset. The function of a
 * site's own filter type reads those options itself, so the plugin must not also apply its own meaning of, say,
 * `default`.
 */
export function withoutOptions(criterion: Criterion, optionsRead: readonly string[]): Criterion {
  const remaining: Criterion = {
    ...criterion,
    ...Object.fromEntries(optionsRead.map((key) => [key, undefined])),
  };
  return { ...remaining, plural: pluralOf(remaining, false) };
}

function parseBuiltIn(
  name: string,
  type: BuiltInType,
  given: Data,
  path: ConfigPath,
  problems: Problems,
): Criterion | undefined {
  const shape = { type: text, ...FIXED_OPTIONS, ...OVERRIDABLE_OPTIONS, ...FILTER_TYPES[type].options };
  const misplacedKey = Object.keys(given).find((key) => !(key in shape) && isOptionOfAnyType(key));
  if (misplacedKey !== undefined) {
    problems.error(
      "A filter has an option that only other types use.",
      `${String(path.at(misplacedKey))}, on the type ${show(type)}`,
      "Remove it. Router for Craft CMS ignores such a key too, so a ported rule works the same without it.",
    );
    return undefined;
  }
  const withDefaults = type === "field" ? { ...given, handle: given.handle ?? name } : given;
  const parsed: CommonOptions | undefined = validate(options(shape), withDefaults, path, problems);
  if (!parsed) return undefined;

  const plural = pluralOf(parsed, "isPlural" in FILTER_TYPES[type]);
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
  // The cast is safe, because the schema of this type has just checked the options.
  return { ...parsed, type, name, path, plural } as Criterion;
}

function pluralOf(
  { multiple, match = "any", maxValues = 2 }: CommonOptions,
  isPluralType: boolean,
): Criterion["plural"] {
  return (multiple ?? isPluralType) ? { match, maxValues } : undefined;
}

/** Makes the criterion of a parameter that has none: `<year>` is a year filter, and `<colour>` reads the key `colour`. */
export function impliedCriterion(
  name: string,
  path: ConfigPath,
  siteFilters: SiteFilters,
  problems: Problems,
): Criterion | undefined {
  return impliesType(name) || Object.hasOwn(siteFilters, name)
    ? parseCriterion(name, name, path, siteFilters, problems)
    : { type: "tag", name, path, isImplied: true };
}

function isOptionOfAnyType(key: string): boolean {
  return Object.values(FILTER_TYPES).some((filterType) => Object.hasOwn(filterType.options, key));
}

/** Turns "category:styles" into `{ type: "category", group: "styles" }`. */
function expandShorthand(shorthand: string, siteFilters: SiteFilters): Data {
  const [type = "", ...rest] = shorthand.split(":");
  if (rest.length === 0) return { type };
  const isBuiltIn = isBuiltInType(type) && !Object.hasOwn(siteFilters, type);
  return { type, [isBuiltIn ? FILTER_TYPES[type].shorthand : "value"]: rest.join(":") };
}
