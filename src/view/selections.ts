import type { Selection } from "../common/selection.ts";
import { isList, type Data } from "../data.ts";
import type { Parameter } from "../filters/parameter.ts";
import type { Archive } from "../plan/types.ts";
import { fault } from "../problems.ts";
import { nearestHint, show } from "../text.ts";
import { selectionOf } from "./links.ts";
import type { RuleView, SitePage } from "./rule-view.ts";

/**
 * Lists the selections that a template's parameters could mean, best first. They start from the archive
 * `from`, if given.
 */
export function selectionsFor(
  view: RuleView,
  from: Archive | undefined,
  wanted: Data,
  page: SitePage = {},
): Selection[] {
  const { rule, parameters } = view.rulePlan.bound;
  let selections: Selection[] = [from ? selectionOf(from) : parameters.map(() => [])];
  for (const [name, value] of Object.entries(wanted)) {
    const parameter = parameters.find((candidate) => candidate.name === name);
    if (!parameter) {
      throw fault(
        `The rule ${show(rule.name)} has no such parameter.`,
        show(name) + nearestHint(name, rule.slots.keys()),
        `Use one of its own: ${[...rule.slots.keys()].join(", ") || "it has none"}.`,
      );
    }
    const readings = readingsOf(parameter, value);
    selections = selections.flatMap((selection) =>
      readings.map((values) => selection.with(parameter.index, values)),
    );
  }

  // If the template gives no language, the calling page's language is used.
  const language = parameters.find(({ isLanguage, inBase }) => isLanguage && inBase);
  for (const selection of selections) {
    if (language && selection[language.index]!.length === 0)
      selection[language.index] = view.languageOfPage(language, page);
  }

  // A base parameter that has only one value can be left out.
  for (const { parameter, values } of view.sharedChoices()) {
    for (const selection of selections)
      if (selection[parameter.index]!.length === 0) selection[parameter.index] = values;
  }
  if (!from || rule.combineSegments || from.segments.length === 0) return selections;

  // Under `combineSegments: false`, a new segment replaces the page's current one.
  const base = {
    ...from,
    segments: [],
    choices: from.choices.filter(({ parameter }) => parameter.inBase || parameter.isSort),
  };
  const replaces = Object.keys(wanted).some(
    (name) => isGiven(wanted[name]) && !from.choices.some(({ parameter }) => parameter.name === name),
  );
  return replaces ? [...selections, ...selectionsFor(view, base, wanted)] : selections;
}

function isGiven(value: unknown): boolean {
  return value !== null && value !== undefined && value !== "";
}

/**
 * Lists the sets of values that one argument could mean. An unknown value gives no set, and `null` gives one
 * empty set.
 */
function readingsOf(parameter: Parameter, wanted: unknown): number[][] {
  let parts = (isList(wanted) ? wanted : [wanted]).filter(isGiven);
  if (parts.length === 0) return [[]];
  if (!parameter.plural) return parts.length === 1 ? parameter.find(parts[0]).map((value) => [value]) : [];

  if (typeof wanted === "string" && /[,~]/.test(wanted)) {
    const pieces = wanted.split(/[,~]/);
    if (pieces.every((piece) => parameter.find(piece).length > 0)) parts = pieces;
  }
  const values = parts.map((part) => parameter.find(part)[0]);
  return values.every((value) => value !== undefined) ? [[...new Set(values)].sort((a, b) => a - b)] : [];
}
