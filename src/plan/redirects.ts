import type { Parameter } from "../filters/parameter.ts";
import { withSuffix } from "../pattern/url.ts";
import { byCodeUnit } from "../text.ts";
import { patternsOf } from "./archives.ts";
import { spell } from "./spell.ts";
import type { Archive, Choice, Redirect, RulePlan } from "./types.ts";

/** Each archive's URL with one value spelled by an alias. `isFree` says whether no page has a URL. */
export function* findRedirects(
  rules: readonly RulePlan[],
  portable: boolean,
  isFree: (url: string) => boolean,
): Generator<Redirect> {
  const seen = new Set<string>();
  for (const { bound, standIns, archives } of rules) {
    if (bound.parameters.every(({ oldSpellings }) => oldSpellings.size === 0)) continue;
    for (const archive of [...standIns, ...archives]) {
      for (const from of oldUrlsOf(archive, portable)) {
        if (seen.has(from) || !isFree(from)) continue;
        seen.add(from);
        yield { from, archive };
      }
    }
  }
}

function* oldUrlsOf({ bound: { rule }, segments, choices }: Archive, portable: boolean): Generator<string> {
  const patterns = patternsOf(rule, segments);
  const slots = patterns.flatMap((pattern) => pattern.slots);
  for (const [at, choice] of choices.entries()) {
    for (const text of oldTexts(choice, (candidate) => slots[at]!.whole.test(candidate))) {
      const old = choices.with(at, { ...choice, text });
      const parts = patterns.map((pattern) => spell(pattern, old.splice(0, pattern.slots.length), portable));
      if (!parts.some(({ fault }) => fault))
        yield withSuffix(`/${parts.map(({ folder }) => folder).join("")}`, rule.suffix);
    }
  }
}

function oldTexts({ parameter, values, text }: Choice, accepts: (text: string) => boolean): string[] {
  const texts = values.length > 1 ? text.split(",") : [text];
  const oldOf = ({ oldSpellings, values: all }: Parameter, value: number): readonly (readonly string[])[] =>
    oldSpellings.get(all[value]!) ?? [];
  return values.flatMap((value, at) =>
    oldOf(parameter, value).flatMap(
      (spellings) =>
        spellings.map((old) => texts.with(at, old).sort(byCodeUnit).join(",")).find(accepts) ?? [],
    ),
  );
}
