// Zod's v3 entry point loads in a tenth of the time of the newer ones, and every build has to load it.
import { z } from "zod/v3";
import { isList, isPlainObject } from "../data.ts";
import type { Problems } from "../problems.ts";
import { nearestHint, show } from "../text.ts";
import type { Name, Order } from "./option-values.ts";

/** A place in the config, such as `router.config.ts: rules["<section:blog>"].perPage`. */
export class ConfigPath {
  constructor(
    readonly source: string,
    readonly steps: readonly (string | number)[] = [],
  ) {}

  at(...steps: (string | number)[]): ConfigPath {
    return new ConfigPath(this.source, [...this.steps, ...steps]);
  }

  toString(): string {
    const path = this.steps
      .map((step) => (/^[A-Za-z_]\w*$/.test(String(step)) ? `.${step}` : `[${JSON.stringify(step)}]`))
      .join("");
    return path ? `${this.source}: ${path.replace(/^\./, "")}` : this.source;
  }
}

/** Makes the schema of one option. `phrase` says what is expected, and completes the error message "Make it …". */
export function expecting<Value>(phrase: string, test: (value: unknown) => boolean): z.ZodType<Value> {
  return z.custom<Value>(test, phrase);
}

const describedAs = (phrase: string): z.RawCreateParams => ({ errorMap: () => ({ message: phrase }) });

// The schemas below have named types. TypeScript would otherwise expand each into the published types, and lose the
// JSDoc of the options inside.

export type ListSchema<Item extends z.ZodTypeAny> = z.ZodType<
  z.output<Item>[],
  z.ZodTypeDef,
  readonly z.input<Item>[]
>;
export type OptionsSchema<Shape extends z.ZodRawShape> = z.ZodObject<Shape, "strict">;
export type OrFalse<Schema extends z.ZodTypeAny> = z.ZodType<
  z.output<Schema>,
  z.ZodTypeDef,
  z.input<Schema> | false
>;

export type OrBareValue<Schema extends z.ZodTypeAny> = z.ZodType<
  z.output<Schema>,
  z.ZodTypeDef,
  z.input<Schema> | Name
>;

/** A list. Its input type is read-only, so that a config can be declared `as const`. */
export function listOf<Item extends z.ZodTypeAny>(item: Item): ListSchema<Item> {
  return z.array(item, describedAs("a list"));
}

export function recordOf<Item extends z.ZodTypeAny>(
  item: Item,
  phrase: string = "an object",
): z.ZodRecord<z.ZodString, Item> {
  return z.record(z.string(), item, describedAs(phrase));
}

/** An object that allows only these keys. For an unknown key, the message is the list of allowed keys. */
export function options<Shape extends z.ZodRawShape>(shape: Shape): OptionsSchema<Shape> {
  const errorMap: z.ZodErrorMap = (issue) => ({
    message: issue.code === "unrecognized_keys" ? Object.keys(shape).join(", ") : "an object",
  });
  return z.strictObject(shape, { errorMap });
}

export function wholeNumber(least: number): z.ZodType<number> {
  return expecting(
    `a whole number, ${least} or more`,
    (value) => (Number.isInteger(value) || value === Infinity) && Number(value) >= least,
  );
}

export function oneOf<const Choice extends string>(...choices: Choice[]): z.ZodType<Choice> {
  return expecting(choices.map(show).join(" or "), (value) => choices.some((choice) => choice === value));
}

export const isText = (value: unknown): value is string => typeof value === "string" && value.trim() !== "";
export const isFunction = (value: unknown): boolean => typeof value === "function";
export const text = expecting<string>("text that is not empty", isText);
export const flag = expecting<boolean>("true or false", (value) => typeof value === "boolean");

/** Returns the parsed value, or reports each fault with its path and returns undefined. */
export function validate<Schema extends z.ZodTypeAny>(
  schema: Schema,
  value: unknown,
  path: ConfigPath,
  problems: Problems,
): z.output<Schema> | undefined {
  const result = schema.safeParse(value);
  if (result.success) return result.data as unknown;
  for (const issue of result.error.issues) {
    const place = path.at(...issue.path);
    if (issue.code === "unrecognized_keys") {
      for (const key of issue.keys) {
        problems.error(
          "The router config has an unknown option.",
          `${String(place.at(key))}${nearestHint(key, issue.message.split(", "))}`,
          `Rename or remove it. The options here are ${issue.message}.`,
        );
      }
    } else {
      const found = issue.path.reduce(child, value);
      problems.error(
        "The router config has a missing or wrong value.",
        `${String(place)} is ${found === undefined ? "missing" : show(found)}`,
        `Make it ${issue.message}.`,
      );
    }
  }
  return undefined;
}

function child(parent: unknown, step: string | number): unknown {
  return isList(parent) ? parent[Number(step)] : isPlainObject(parent) ? parent[step] : undefined;
}

/**
 * Whether a value is a list of sort keys, such as "featured desc, title". A key may contain spaces, as in "Unit
 * price", so "price descending" would pass as one key. Common mistakes for "asc" and "desc" are therefore rejected
 * explicitly.
 */
const isOrder = (value: unknown): boolean =>
  isText(value) &&
  value
    .split(",")
    .every((key) => isText(key) && !/\S\s+(ascending|descending|dsc|des|up|down)\s*$/i.test(key));

export const order = expecting<Order>(
  'keys such as "featured desc, title", or a function that compares two items',
  (value) => isFunction(value) || isOrder(value),
);

/** An option that also accepts `false`, as shorthand for the value `meaning`. */
export function falseAs<Schema extends z.ZodTypeAny>(
  meaning: z.input<Schema>,
  schema: Schema,
): OrFalse<Schema> {
  return z.preprocess((value) => (value === false ? meaning : value), schema);
}

/** An object with the key `value` that can also be written as that value alone: "S" for `{ value: "S" }`. */
export function orBareValue<Schema extends z.ZodTypeAny>(schema: Schema): OrBareValue<Schema> {
  return z.preprocess(
    (value) => (/^(string|number|boolean)$/.test(typeof value) ? { value } : value),
    schema,
  );
}

/**
 * Makes a validator from a function that tries to use a string, for example as a locale. The validator accepts a
 * value if it is text, and `use` returns something truthy for it without throwing.
 */
export function isAcceptedBy(use: (value: string) => unknown): (value: unknown) => boolean {
  return (value) => {
    try {
      return isText(value) && Boolean(use(value));
    } catch {
      return false;
    }
  };
}
