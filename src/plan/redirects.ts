import { addTo } from "../data.ts";
import { withSuffix } from "../pattern/url.ts";
import type { Value } from "../terms/value.ts";
import { byCodeUnit } from "../text.ts";
import { patternsOf, valuesOf } from "./archives.ts";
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
  for (const [at, choice] of choices.entries()) {
    const isUri = /^uris?$/.test(rule.criteria.get(choice.parameter.name)?.type ?? "");
    for (const spellings of oldSpellings(choice, oldNames, isUri)) {
      const text = spellings.find((candidate) => slots[at]!.whole.test(candidate));
      if (text === undefined) continue;
      const old = choices.with(at, { ...choice, text });
      const parts = patterns.map((pattern) => spell(pattern, old.splice(0, pattern.slots.length), portable));
      if (!parts.some(({ fault }) => fault))
        yield withSuffix(`/${parts.map(({ folder }) => folder).join("")}`, rule.suffix);
    }
  }
}

/** With `z` renamed to `a`, the choice `a,m` was `m,z`. A term's URL, as in `places/japan`, changes in its last part. */
function oldSpellings(choice: Choice, oldNames: ReadonlyMap<Value, string[]>, isUri: boolean): string[][] {
  const texts = choice.values.length > 1 ? choice.text.split(",") : [choice.text];
  return valuesOf(choice).flatMap((value, at) =>
    (oldNames.get(value) ?? []).map((name) =>
      (isUri ? [texts[at]!.replace(/[^/]*$/, () => name)] : [name, name.replaceAll("/", "-")]).map((old) =>
        texts.with(at, old).sort(byCodeUnit).join(","),
      ),
    ),
  );
}
