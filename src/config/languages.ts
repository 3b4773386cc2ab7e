import { toList } from "../data.ts";
import type { Pattern, Slot } from "../pattern/parse.ts";
import type { Problems } from "../problems.ts";
import { show } from "../text.ts";
import type { Criterion } from "./criteria.ts";

/** The site's languages, as a rule's `locale` parameter declares them. */
export interface DeclaredLanguages {
  readonly slot: Slot;
  /** The front matter keys that may hold an entry's language. */
  readonly keys: readonly string[];
  readonly omit: string | undefined;
  /** The language of an entry that names no language. It overrides the config's `locale`. */
  readonly fallback?: string;
  /** Whether the language parameter is in the base pattern, in which case no archive mixes languages. */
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
  const isWholeFolderOfBase = slot !== undefined && `/${base.source}/`.includes(`/${slot.source}/`);
  if (omit !== undefined && !(isWholeFolderOfBase && slot.whole.test(omit))) {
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
