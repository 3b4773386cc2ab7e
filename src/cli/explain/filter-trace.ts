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
import { countEntries } from "../../plan/variants.ts";
import { count, nearestHint, show, withCommas } from "../../text.ts";
import { selectionOf } from "../../view/links.ts";
import type { RuleView } from "../../view/rule-view.ts";
import { table } from "../terminal.ts";

interface Step {
  readonly choice: Choice;
  /** The rows that match this choice and all earlier ones. */
  readonly remaining: readonly Row[];
}

/** Filters a rule's entries by one choice at a time, and records the rows that remain after each. */
export function applyChoices(bound: BoundRule, choices: readonly Choice[]): Step[] {
  let remaining = bound.rows;
  return choices.map((choice, choiceIndex) => {
    remaining = narrow(remaining, choices.slice(0, choiceIndex + 1));
    return { choice, remaining };
  });
}

export function describeSteps(bound: BoundRule, steps: readonly Step[]): string {
  const { rule, rows } = bound;
  if (steps.length === 0)
    return `  No filter applies to its ${count(countEntries(rows, bound), "entry", "entries")}.`;
  const lines = steps.map(({ choice, remaining }) => [
    choice.parameter.name,
    typeNameOf(rule.criteria.get(choice.parameter.name)),
    choice.text,
    valuesOf(choice)
      .map((value) => String(value.labelIn().variable))
      .join(", "),
    withCommas(countEntries(remaining, bound)),
  ]);
  return table([["Parameter", "Filter", "In the URL", "Means", "Entries left"], ...lines], "llllr");
}

function typeNameOf(criterion: Criterion | undefined): string {
  return criterion?.type === "custom" ? criterion.typeName : (criterion?.type ?? "none");
}

interface Diagnosis {
  /**
   * A score for how close this match of the path came to a page: lowest if a value is unknown, and highest if a page
   * with these values exists. A path can match the patterns in several ways, and only the diagnosis with the highest
   * score is printed.
   */
  readonly progress: number;
  readonly text: string;
}

/** Explains why a path has no page. Returns one diagnosis for each way the path matches a rule's patterns. */
export function diagnosePath(view: RuleView, path: string): Diagnosis[] {
  const isKnownTextFor = memoize((name: string) => {
    const parameter = view.rulePlan.bound.parameters.find((candidate) => candidate.name === name)!;
    return memoize((text: string) =>
      namesIn(text, parameter).every((valueName) => parameter.find(valueName).length > 0),
    );
  });
  const matches = [...new Set([path, withLanguage(path, view)])].flatMap((candidatePath) => [
    ...matchPath(candidatePath, view.rule, view.sitePlan.config.portable, (name, text) =>
      isKnownTextFor(name)(text),
    ),
  ]);
  return Array.from(matches, (match) => diagnose(view, match));
}

/** Inserts the omitted language where the pattern expects it, so that `blog/2019` becomes `en/blog/2019`. */
function withLanguage(path: string, { rule: { base, languages } }: RuleView): string {
  if (languages?.omit === undefined) return path;
  const placeholders = base.slots.map(({ name }) => `<${name}>`);
  const languageIndex = spellPattern(base, placeholders).split("/").indexOf(`<${languages.slot.name}>`);
  return path.split("/").toSpliced(languageIndex, 0, languages.omit).filter(Boolean).join("/");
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
        const knownSlugs = parameter.values.map(({ spellings }) => spellings[0]);
        const isExcluded = rule.criteria
          .get(parameter.name)
          ?.exclude?.some((unwanted) => String(unwanted).toLowerCase() === name);
        const cause = isExcluded
          ? 'is in "exclude"'
          : `is unknown, or no listed entry has it${nearestHint(name, knownSlugs)}`;
        return verdict(choices.length / 100, `The ${parameter.name} ${show(name)} ${cause}.`);
      }
      if (!values.includes(value)) values.push(value);
    }
    choices.push({ parameter, values, text });
  }

  const existingPage = view.links.find(selectionOf({ bound, choices }));
  if (existingPage) return verdict(3, `The page is ${existingPage.url}`);
  const steps = applyChoices(bound, choices);
  const reason = whyNoPage(bound, steps, countSegments(rule, segments));
  return verdict(2, `\n${describeSteps(bound, steps)}\n\n${reason}`);
}

function whyNoPage({ rule, rows }: BoundRule, steps: readonly Step[], segmentCount: number): string {
  const emptyStep = steps.find(({ remaining }) => remaining.length === 0);
  if (emptyStep)
    return `The filter of ${emptyStep.choice.parameter.name} leaves no entry${rule.variants ? ", since one and the same variant must pass every filter" : ""}.`;
  if (segmentCount > rule.maxSegments) {
    const limit = rule.combineSegments
      ? `"maxSegments" is ${rule.maxSegments}`
      : '"combineSegments" is false';
    return `It has ${count(segmentCount, "segment")}, and ${limit}.`;
  }
  const remaining = steps.at(-1)?.remaining ?? rows;
  for (const { parameter, values } of steps.map(({ choice }) => choice)) {
    const { name, index, plural } = parameter;
    if (plural && values.length > plural.maxValues)
      return `It has ${values.length} values of ${name}, and "maxValues" is ${plural.maxValues}.`;
    const unmatchedValue = values.find(
      (value) => !remaining.some((row) => row.values[index]!.includes(value)),
    );
    if (unmatchedValue !== undefined)
      return `Each value of a list must match an entry on the page, and ${show(parameter.values[unmatchedValue]!.labelIn().title)} matches none.`;
  }
  const total = countEntries(remaining, { rule });
  if (total < rule.minEntries)
    return `It has ${count(total, "entry", "entries")}, and "minEntries" is ${rule.minEntries}.`;
  return 'Its URL cannot be a folder name, or went to another page: see "npx eleventy-plugin-router check".';
}
