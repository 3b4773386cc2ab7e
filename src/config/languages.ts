import { toList } from "../data.ts";
import type { Pattern, Slot } from "../pattern/parse.ts";
import type { Problems } from "../problems.ts";
import { show } from "../text.ts";
import type { Criterion } from "./criteria.ts";

/** What a rule's `locale` parameter says of the site's languages. */
export interface DeclaredLanguages {
  readonly slot: Slot;
  /** Where an entry names its language. */
  readonly keys: readonly string[];
  readonly omit: string | undefined;
  /** The language of an entry that names none, in place of the config's `locale`. */
  readonly fallback?: string;
  /** Whether the base has the parameter. Then no archive mixes languages. */
  readonly inBase: boolean;
}

export function declareLanguages(
  criteria: readonly Criterion[],
  base: Pattern,
  slots: ReadonlyMap<string, readonly Slot[]>,
  problems: Problems,
): DeclaredLanguages | undefined {
  const [first, second] = criteria.filter((criterion) => criterion.type === "locale");
  if (!first) return undefined;
  const { name, path, value, omit, field = ["lang", "language", "locale"] } = first;
  if (second)
    problems.error(
      'A rule has two "locale" filters.',
      String(second.path),
      "Remove one: a page has one language.",
    );
  if (value !== undefined)
    problems.error(
      'A "locale" filter takes no fixed "value".',
      String(path),
      "List the language in the pattern, as in <lang:fr>.",
    );
  const slot = slots.get(name)?.[0];
  if (omit !== undefined && !(slot?.whole.test(omit) && `/${base.source}/`.includes(`/${slot.source}/`))) {
    problems.error(
      'A language in "omit" must be one that the base pattern has as a whole folder.',
      `${String(path.at("omit"))} is ${show(omit)}, and the base is ${show(base.source)}`,
      `Write a base such as "<${name}:${omit}|fr>/blog".`,
    );
  }
  return (
    slot && {
      slot,
      keys: toList(field),
      omit,
      fallback: first.default?.toString(),
      inBase: base.slots.includes(slot),
    }
  );
}
