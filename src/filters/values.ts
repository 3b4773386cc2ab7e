import { toList } from "../data.ts";
import type { Term } from "../types.ts";
import type { FilterResult, Value } from "./filter.ts";

export function findValue(result: FilterResult, name: string): Value | undefined {
  return result.values.find(({ spellings }) => spellings.includes(name)) ?? result.find(name)[0];
}

/** The template variable of several values: a list that prints as their titles. */
export function listVariable(values: readonly Value[]): unknown[] {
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
