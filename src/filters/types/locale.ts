import { toList } from "../../data.ts";
import { languageName } from "../../locales.ts";
import { inAnyLanguage, type Value } from "../../terms/value.ts";
import { byCodeUnit, show, showKeys } from "../../text.ts";
import type { Filter } from "../filter.ts";

export const localeFilter: Filter<"locale"> = (entries, { criterion, rule, content, groups }) => {
  const {
    declared: { slot, keys },
    spell,
    invalidCodes,
  } = groups.reader.languages!;
  const patternIndexOf = (code: string): number => slot.literals?.indexOf(code) ?? 0;
  const codes = [...new Set(entries.flatMap(({ language }) => language ?? []))];
  const values = new Map<string | undefined, Value>(
    codes
      .sort((a, b) => patternIndexOf(a) - patternIndexOf(b) || byCodeUnit(a, b))
      .map((code) => [code, inAnyLanguage([code], languageName(code), code)]),
  );

  for (const { data } of invalidCodes.size > 0 ? entries : []) {
    if (!invalidCodes.has(data)) continue;
    content.problems.warn(
      "not-a-language",
      "An entry's language is not a language code, so the entry is treated as being in the site's default language.",
      invalidCodes.get(data)!,
      'Write a code, such as "fr" or "pt-BR". If the key means something else, name the right one in the filter\'s "field".',
    );
  }
  const warnsOfEmptyLanguages = codes.length > 0 && rule.minEntries > 0;
  const expectedCodes = warnsOfEmptyLanguages ? (slot.literals ?? []) : [];
  for (const code of expectedCodes) {
    if (values.has(code)) continue;
    content.problems.warn(
      "empty-language",
      "A language of the pattern has no entries, so it has no pages.",
      `${String(criterion.path)}: ${show(code)} in ${slot.source}`,
      `Put its entries in a folder called ${code}, or give them ${keys[0]}: ${code}. Or take it out of the pattern.`,
    );
  }

  return {
    values: [...values.values()],
    byEntry: entries.map(({ language }) => toList(values.get(language))),
    named: (code) => inAnyLanguage([code], languageName(code), code),
    find: (wanted) => toList(values.get(spell(String(wanted)))),
    inputDescription: `a language that ${slot.source} accepts, under ${showKeys(keys)} or as a folder`,
  };
};
