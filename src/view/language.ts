import { addTo } from "../data.ts";
import { parentsOf, type Parameter } from "../filters/parameter.ts";
import { compareText } from "../locales.ts";
import type { Archive } from "../plan/types.ts";
import type { Label, Value } from "../terms/value.ts";

/** The code in an archive's `locale` parameter, if it has one. */
export function languageOf({ choices }: Archive): string | undefined {
  return choices.find(({ parameter }) => parameter.isLanguage)?.text;
}

/** A value's title and variable on an archive's pages. */
export function labelOf(value: Value, archive: Archive): Label {
  return value.labelIn(languageOf(archive));
}

/** Each value's place when a parameter's titles are sorted in a language. Children stay below their parents. */
export function ranksIn(parameter: Parameter, language: string): number[] {
  const titles = parameter.values.map((value) => value.labelIn(language).title);
  const children = new Map<number | undefined, number[]>();
  parentsOf(parameter).forEach((parent, value) => addTo(children, parent, value));
  const ranks: number[] = [];
  let next = 0;
  const visit = (parent: number | undefined): void => {
    const siblings = children.get(parent) ?? [];
    for (const value of siblings.sort((a, b) => compareText(titles[a]!, titles[b]!, language))) {
      ranks[value] = next++;
      visit(value);
    }
  };
  visit(undefined);
  return ranks;
}
