import type { Criterion } from "../../config/criteria.ts";
import { countSegments } from "../../config/rule.ts";
import { memoize } from "../../data.ts";
import type { BoundRule, Row } from "../../filters/bind.ts";
import type { Parameter } from "../../filters/parameter.ts";
import { isInOrder, matchPath, type Match } from "../../pattern/match.ts";
import { spellPattern } from "../../pattern/parse.ts";
import { patternText, valuesOf } from "../../plan/archives.ts";
import { narrow } from "../../plan/select.ts";
import type { Choice } from "../../plan/types.ts";
import { count, nearestHint, show, withCommas } from "../../text.ts";
import { selectionOf } from "../../view/links.ts";
import type { RuleView } from "../../view/rule-view.ts";
import { table } from "../terminal.ts";

interface Step {
  readonly choice: Choice;
  readonly left: readonly Row[];
}

/** Filters a rule's entries one parameter at a time, as a server would for one request. */
export function applyChoices(bound: BoundRule, choices: readonly Choice[]): Step[] {
  let left = bound.rows;
  return choices.map((choice, at) => {
    left = narrow(left, choices.slice(0, at + 1));
    return { choice, left };
  });
}

export function describeSteps({ rule, rows }: BoundRule, steps: readonly Step[]): string {
  if (steps.length === 0) return `  No filter applies to its ${count(rows.length, "entry", "entries")}.`;
  const lines = steps.map(({ choice, left }) => [
    choice.parameter.name,
    typeNameOf(rule.criteria.get(choice.parameter.name)),
    choice.text,
    valuesOf(choice)
      .map((value) => String(value.labelIn().variable))
      .join(", "),
    withCommas(left.length),
  ]);
  return table([["Parameter", "Filter", "In the URL", "Means", "Entries left"], ...lines], "llllr");
}

function typeNameOf(criterion: Criterion | undefined): string {
  return criterion?.type === "custom" ? criterion.typeName : (criterion?.type ?? "none");
}

interface Diagnosis {
  /** How near the reading came to a page. */
  readonly progress: number;
  readonly text: string;
}

/** Why a path has no page, for each way in which it fits a rule's patterns. */
export function diagnosePath(view: RuleView, path: string): Diagnosis[] {
  const testOf = memoize((name: string) => {
    const parameter = view.rulePlan.bound.parameters.find((candidate) => candidate.name === name)!;
    return memoize((text: string) => namesIn(text, parameter).every((one) => parameter.find(one).length > 0));
  });
  const matches = [...new Set([path, withLanguage(path, view)])].flatMap((own) => [
    ...matchPath(own, view.rule, view.sitePlan.config.portable, (name, text) => testOf(name)(text)),
  ]);
  return Array.from(matches, (match) => diagnose(view, match));
}

/** A path with the omitted language put in, as the pattern has it. */
function withLanguage(path: string, { rule: { base, languages } }: RuleView): string {
  if (languages?.omit === undefined) return path;
  const names = base.slots.map(({ name }) => `<${name}>`);
  const at = spellPattern(base, names).split("/").indexOf(`<${languages.slot.name}>`);
  return path.split("/").toSpliced(at, 0, languages.omit).filter(Boolean).join("/");
}

function namesIn(text: string, { plural }: Parameter): string[] {
  return plural ? text.split(",") : [text];
}

function diagnose(view: RuleView, match: Match): Diagnosis {
  const { segments, texts } = match;
  const { bound } = view.rulePlan;
  const { rule } = bound;
  const ordered = segments.toSorted((a, b) => a - b);
  const inOrder = isInOrder(match);
  const heading = `${inOrder ? "It fits" : "Its segments are in the wrong order for"} rule "${rule.name}", pattern ${patternText(rule, ordered)}`;
  const verdict = (progress: number, reason: string): Diagnosis => ({
    progress: progress + (inOrder ? 0.5 : 0),
    text: `${heading}\n${reason}`,
  });

  const choices: Choice[] = [];
  for (const parameter of bound.parameters) {
    const text = texts.get(parameter.name);
    if (text === undefined) continue;
    const values: number[] = [];
    for (const name of namesIn(text, parameter)) {
      const [value] = parameter.find(name);
      if (value === undefined) {
        const known = parameter.values.map(({ spellings }) => spellings[0]);
        const isExcluded = rule.criteria
          .get(parameter.name)
          ?.exclude?.some((unwanted) => String(unwanted).toLowerCase() === name);
        const cause = isExcluded
          ? 'is in "exclude"'
          : `is unknown, or no live entry has it${nearestHint(name, known)}`;
        return verdict(choices.length / 100, `The ${parameter.name} ${show(name)} ${cause}.`);
      }
      if (!values.includes(value)) values.push(value);
    }
    choices.push({ parameter, values, text });
  }

  const right = view.links.find(selectionOf({ bound, choices }));
  if (right) return verdict(3, `The page is ${right.url}`);
  const steps = applyChoices(bound, choices);
  return verdict(
    2,
    `\n${describeSteps(bound, steps)}\n\n${whyNoPage(bound, steps, countSegments(rule, segments))}`,
  );
}

function whyNoPage({ rule, rows }: BoundRule, steps: readonly Step[], segmentCount: number): string {
  const emptied = steps.find(({ left }) => left.length === 0);
  if (emptied) return `The filter of ${emptied.choice.parameter.name} leaves no entry.`;
  if (segmentCount > rule.maxSegments) {
    return `It has ${count(segmentCount, "segment")}, and ${rule.combineSegments ? `"maxSegments" is ${rule.maxSegments}` : '"combineSegments" is false'}.`;
  }
  const left = steps.at(-1)?.left ?? rows;
  for (const { parameter, values } of steps.map(({ choice }) => choice)) {
    const { name, index, plural } = parameter;
    if (plural && values.length > plural.maxValues)
      return `It has ${values.length} values of ${name}, and "maxValues" is ${plural.maxValues}.`;
    const idle = values.find((value) => !left.some((row) => row.values[index]!.includes(value)));
    if (idle !== undefined)
      return `Each value of a list must match an entry on the page, and ${show(parameter.values[idle]!.labelIn().title)} matches none.`;
  }
  if (left.length < rule.minEntries)
    return `It has ${count(left.length, "entry", "entries")}, and "minEntries" is ${rule.minEntries}.`;
  return 'Its URL cannot be a folder name, or went to another page: see "eleventy-router check".';
}
