// The questions of the command. Each answer comes from a flag, or from the user in a terminal, or else is the
// suggested one.
import { nearestHint, show } from "../text.ts";
import { UsageError, type Flags } from "./command.ts";

/** One possible answer. */
export interface Option<Value extends string = string> {
  readonly value: Value;
  readonly label?: string;
  readonly hint?: string;
}

/** Thrown when the owner presses Ctrl-C or declines. Nothing has been written by then. */
class Cancelled extends Error {
  override message = "Nothing was written.";
}

export const asks = ({ yes }: Flags): boolean => !yes && process.stdin.isTTY && process.stdout.isTTY;

async function ask<Answer>(
  question: (prompts: typeof import("@clack/prompts")) => Promise<Answer | symbol>,
): Promise<Answer> {
  const answer = await question(await import("@clack/prompts"));
  if (typeof answer === "symbol") throw new Cancelled();
  return answer;
}

/**
 * Appends each option's hint to its label, as in "label (hint)", because @clack/prompts shows a hint only for the
 * option under the cursor.
 */
const labelled = (options: readonly Option[]): { value: string; label: string }[] =>
  options.map(({ value, label = value, hint }) => ({ value, label: hint ? `${label} (${hint})` : label }));

export async function pickOne<Value extends string>(
  flags: Flags,
  message: string,
  options: readonly Option<Value>[],
  initialValue: Value,
): Promise<Value> {
  if (!asks(flags) || options.length < 2) return initialValue;
  return (await ask(({ select }) =>
    select<string>({ message, options: labelled(options), initialValue }),
  )) as Value;
}

export async function pickMany(
  flags: Flags,
  message: string,
  options: readonly Option[],
  initialValues: string[],
  required: boolean,
): Promise<string[]> {
  if (!asks(flags)) return initialValues;
  return ask<string[]>(({ multiselect }) =>
    multiselect({ message, options: labelled(options), initialValues, required }),
  );
}

export async function confirmOrCancel(flags: Flags, message: string): Promise<void> {
  if (asks(flags) && !(await ask(({ confirm }) => confirm({ message })))) throw new Cancelled();
}

/**
 * Reads a flag's comma-separated value, as in --facets year,tag. `find` gives the answers that an item names. Throws
 * if it names none.
 */
export function readFlag(
  flag: string,
  written: string,
  allowed: readonly string[],
  find: (item: string) => string[],
): string[] {
  return written.split(",").flatMap((item) => {
    const found = find(item.trim());
    if (found.length > 0) return found;
    throw new UsageError(
      `--${flag} names ${show(item)}${nearestHint(item, allowed)}, which is not on offer.\nFix: Choose from ${allowed.join(", ")}.`,
    );
  });
}
