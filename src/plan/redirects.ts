import { addTo } from "../data.ts";
import { withSuffix } from "../pattern/url.ts";
import type { Value } from "../terms/value.ts";
import { byCodeUnit } from "../text.ts";
import { patternsOf, valuesOf } from "./archives.ts";
import { spell } from "./spell.ts";
import type { Archive, Choice, Redirect, RulePlan } from "./types.ts";

/**
 * Yields a redirect for each URL that an archive has when one of its values is spelled by an alias. A URL for
 * which `isFree` is false belongs to a page, and is skipped.
 */
export function* findRedirects(
  rules: readonly RulePlan[],
  portable: boolean,
  isFree: (url: string) => boolean,
): Generator<Redirect> {
  const seen = new Set<string>();
  for (const { bound, standIns, archives } of rules) {
    if (bound.parameters.every(({ aliases }) => aliases.size === 0)) continue;
    const oldNames = new Map<Value, string[]>();
    for (const { aliases } of bound.parameters)
      for (const [name, value] of aliases) addTo(oldNames, value, name);
    for (const archive of [...standIns, ...archives]) {
      for (const from of oldUrlsOf(archive, oldNames, portable)) {
        if (seen.has(from) || !isFree(from)) continue;
        seen.add(from);
        yield { from, archive };
      }
    }
  }
}

function* oldUrlsOf(
  { bound: { rule }, segments, choices }: Archive,
  oldNames: ReadonlyMap<Value, string[]>,
  portable: boolean,
): Generator<string> {
  const patterns = patternsOf(rule, segments);
  const slots = patterns.flatMap((pattern) => pattern.slots);
  for (const [slotIndex, choice] of choices.entries()) {
    const isUri = /^uris?$/.test(rule.criteria.get(choice.parameter.name)?.type ?? "");
    for (const spellings of oldSpellings(choice, oldNames, isUri)) {
      const text = spellings.find((candidate) => slots[slotIndex]!.whole.test(candidate));
      if (text === undefined) continue;
      const oldChoices = choices.with(slotIndex, { ...choice, text });
      // `oldChoices` has one choice for each slot of all the patterns, in order. `splice` removes each pattern's
      // choices from the front, which leaves the next pattern's at the start.
      const parts = patterns.map((pattern) =>
        spell(pattern, oldChoices.splice(0, pattern.slots.length), portable),
      );
      if (!parts.some(({ fault }) => fault))
        yield withSuffix(`/${parts.map(({ folder }) => folder).join("")}`, rule.suffix);
    }
  }
}

/**
 * The texts that a choice had before one of its values was renamed: for each old name, the spellings to try.
 * Lists are sorted again, so with `z` renamed to `a`, the choice `a,m` was `m,z`. Under `isUri`, only the
 * last part of a path such as `places/japan` is replaced.
 */
function oldSpellings(choice: Choice, oldNames: ReadonlyMap<Value, string[]>, isUri: boolean): string[][] {
  const texts = choice.values.length > 1 ? choice.text.split(",") : [choice.text];
  return valuesOf(choice).flatMap((value, position) =>
    (oldNames.get(value) ?? []).map((name) => {
      const oldTexts = isUri
        ? [texts[position]!.replace(/[^/]*$/, () => name)]
        : [name, name.replaceAll("/", "-")];
      return oldTexts.map((oldText) => texts.with(position, oldText).sort(byCodeUnit).join(","));
    }),
  );
}
