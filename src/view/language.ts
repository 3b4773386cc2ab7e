import { compareText } from "../content/collate.ts";
import { localeOf } from "../content/languages.ts";
import type { Label, Value } from "../filters/filter.ts";
import { parentsOf, type Parameter } from "../filters/parameter.ts";
import type { Archive } from "../plan/types.ts";
import { addTo } from "../data.ts";

/** The code in an archive's `locale` parameter, if it has one. */
export function languageOf({ choices }: Archive): string | undefined {
  return choices.find(({ parameter }) => parameter.isLanguage)?.text;
}

/** A value's title and variable on an archive's pages. */
export function labelOf(value: Value, archive: Archive): Label {
  const language = value.inLanguage && languageOf(archive);
  return language ? value.inLanguage(language) : value;
}

/** Each value's place when a parameter's titles are sorted in a language. Children stay below their parents. */
export function ranksIn(parameter: Parameter, language: string): number[] {
  const titles = parameter.values.map((value) => (value.inLanguage?.(language) ?? value).title);
  const children = new Map<number | undefined, number[]>();
  parentsOf(parameter).forEach((parent, value) => addTo(children, parent, value));
  const ranks: number[] = [];
  let next = 0;
  const visit = (parent: number | undefined): void => {
    for (const value of children
      .get(parent)
      ?.sort((a, b) => compareText(titles[a]!, titles[b]!, localeOf(language))) ?? []) {
      ranks[value] = next++;
      visit(value);
    }
  };
  visit(undefined);
  return ranks;
}
