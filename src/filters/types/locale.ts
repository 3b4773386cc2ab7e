import { toList } from "../../data.ts";
import { languageName } from "../../locales.ts";
import { inAnyLanguage, type Value } from "../../terms/value.ts";
import { byCodeUnit, showKeys } from "../../text.ts";
import type { Filter } from "../filter.ts";

export const localeFilter: Filter<"locale"> = (entries, { groups }) => {
  const {
    declared: { slot, keys },
    spell,
  } = groups.reader.languages!;
  const rank = (code: string): number => slot.literals?.indexOf(code) ?? 0;
  const codes = [...new Set(entries.flatMap(({ language }) => language ?? []))];
  const values = new Map<string | undefined, Value>(
    codes
      .sort((a, b) => rank(a) - rank(b) || byCodeUnit(a, b))
      .map((code) => [code, inAnyLanguage([code], languageName(code), code)]),
  );
  return {
    values: [...values.values()],
    byEntry: entries.map(({ language }) => toList(values.get(language))),
    find: (wanted) => toList(values.get(spell(String(wanted)))),
    reads: `a language that ${slot.source} accepts, under ${showKeys(keys)} or as its first folder`,
  };
};
