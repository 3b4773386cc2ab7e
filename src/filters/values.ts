import { cleanName } from "../content/clean-name.ts";
import { toList } from "../data.ts";
import type { Term } from "../types.ts";
import type { FilterResult, Label, Value } from "./filter.ts";

export function findValue(result: FilterResult, name: string): Value | undefined {
  return result.values.find(({ spellings }) => spellings.includes(name)) ?? findValues(result, name)[0];
}

/** A name from the config or a template is cleaned as one from front matter is. */
export function findValues(result: FilterResult, name: string): readonly Value[] {
  const found = result.find(name);
  return found.length > 0 ? found : result.find(cleanName(name));
}

/** The template variable of several values: a list that prints as their titles. */
export function listVariable(values: readonly Label[]): unknown[] {
  const toString = (): string => values.map(({ title }) => title).join(", ");
  return Object.defineProperty(
    values.map(({ variable }) => variable),
    "toString",
    { value: toString },
  );
}

export function termsOf({ variable }: Value): Term[] {
  return toList(variable).filter(
    (item): item is Term => typeof item === "object" && item !== null && "ancestors" in item,
  );
}
