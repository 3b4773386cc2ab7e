// What a click or a control does to a state. An edit applies to the latest state that the visitor has asked for, which
// may not be on the screen yet, so that two quick actions both count.
import type { ActiveValue } from "../types.ts";
import type { IndexFile } from "./format.ts";
import { decode, withChanges, type Changes } from "./state.ts";

/**
 * A change to a state, as a function that returns the new values of the keys that it changes. Its argument reads the
 * current values of any key: for the state "tag=tea", `textsOf("tag")` gives ["tea"].
 */
export type Edit = (textsOf: (name: string) => string[]) => Changes;

/** Reads one key of a fragment: `textsIn("tag=a,b", "tag")` gives ["a", "b"]. */
export function textsIn(fragment: string, name: string): string[] {
  return `&${fragment}`.split(`&${name}=`)[1]?.split("&")[0]!.split(",").map(decode) ?? [];
}

export function edited(fragment: string, edit: Edit): string {
  return withChanges(
    fragment,
    edit((name) => textsIn(fragment, name)),
  );
}

/**
 * Adds a value to a parameter's picked values, or removes it. Adding drops the other values unless the filter is
 * plural, and always drops typed bounds such as "20..60".
 */
export function withPick(
  texts: readonly string[],
  value: string,
  isPicked: boolean,
  isPlural: unknown,
): string[] {
  const kept = texts.filter((text) => text !== value && (!isPicked || (isPlural && !text.includes(".."))));
  return isPicked ? [...kept, value] : kept;
}

export const pick =
  (name: string, value: string, isPicked: boolean, isPlural?: unknown): Edit =>
  (textsOf) => ({ [name]: withPick(textsOf(name), value, isPicked, isPlural) });

/**
 * Returns the edit that removes a chip's value. A value in the base URL has no edit, because removing it loads
 * another page.
 */
export function removalOf(chip: ActiveValue, { base }: IndexFile): Edit | undefined {
  return base.active.includes(chip) ? undefined : pick(chip.name, chip.value, false);
}

/** The changes that drop every filter and keep the order. */
export function clearing({ parameters }: IndexFile): Changes {
  return Object.fromEntries(
    [{ name: "q" }, ...parameters.filter(({ orders }) => !orders)].map(({ name }) => [name, null]),
  );
}
