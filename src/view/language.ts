import { inTreeOrder } from "../data.ts";
import type { Parameter } from "../filters/parameter.ts";
import { compareText } from "../locales.ts";
import { languageOf } from "../plan/archives.ts";
import type { Archive } from "../plan/types.ts";
import type { Label, Value } from "../terms/value.ts";

/** A value's title and variable on an archive's pages. */
export function labelOf(value: Value, archive: Archive): Label {
  return value.labelIn(languageOf(archive));
}

/** Each value's place when a parameter's titles are sorted in a language. Children stay below their parents. */
export function ranksIn(parameter: Parameter, language: string): number[] {
  const titles = parameter.values.map((value) => value.labelIn(language).title);
  const byTitle = (a: number, b: number): number => compareText(titles[a]!, titles[b]!, language);
  const ranks: number[] = [];
  inTreeOrder(titles.keys(), (value) => parameter.parents[value], byTitle).forEach(
    (value, rank) => (ranks[value] = rank),
  );
  return ranks;
}
