// What a click or a control does to a state. An edit applies to the latest state that the visitor has asked for, which
// may not be on the screen yet, so that two quick actions both count.
import type { ActiveValue } from "../types.ts";
import type { IndexFile } from "./format.ts";
import { decode, withChanges, type Changes } from "./state.ts";

/** Returns the changes to make, given a function that lists the current texts of a key. */
export type Edit = (textsOf: (name: string) => string[]) => Changes;

/** Lists the texts of one key in a fragment that the engine has spelled: "tag=a,b" has "a" and "b" for `tag`. */
export function textsIn(fragment: string, name: string): string[] {
  return `&${fragment}`.split(`&${name}=`)[1]?.split("&")[0]!.split(",").map(decode) ?? [];
}

export function edited(fragment: string, edit: Edit): string {
  return withChanges(
    fragment,
    edit((name) => textsIn(fragment, name)),
  );
}

/** Picks or drops one value. A plural filter keeps its other values, but no filter keeps typed bounds beside one. */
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

/** The edit that drops a chip's value. A value of the base has none, because only another base's page lacks it. */
export function removalOf(chip: ActiveValue, { base }: IndexFile): Edit | undefined {
  return base.active.includes(chip) ? undefined : pick(chip.name, chip.value, false);
}

/** The changes that drop every filter and keep the order. */
export function clearing({ parameters }: IndexFile): Changes {
  return Object.fromEntries(
    [{ name: "q" }, ...parameters.filter(({ orders }) => !orders)].map(({ name }) => [name, null]),
  );
}
