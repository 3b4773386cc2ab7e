import type { BoundRule } from "../filters/bind.ts";
import type { Pattern } from "../pattern/parse.ts";
import { seemsToLackBackslash } from "../pattern/regex.ts";
import type { Problems } from "../problems.ts";
import { count, show } from "../text.ts";
import { choiceFor } from "./enumerate.ts";
import type { Archive } from "./types.ts";

/** Warns of a base or a segment that yields no page, with the likely cause, and of a facet with no values. */
export function warnOfEmptyPatterns(
  bound: BoundRule,
  archives: readonly Archive[],
  problems: Problems,
): void {
  const { rule } = bound;
  if (archives.length === 0) {
    const [cause, fix] = diagnose(rule.base, bound);
    return problems.warn("empty-rule", "A rule yields no page.", `${String(rule.path)}: ${cause}`, fix);
  }
  // Under minEntries: 0, a rule may have no entries yet. Its empty segments then get no warning.
  if (bound.rows.length === 0) return;
  for (const { name, index, inputDescription } of bound.parameters) {
    const isInPattern = rule.slots.get(name)!.length > 0;
    if (isInPattern || bound.rows.some(({ values }) => values[index]!.length > 0)) continue;
    problems.warn(
      "empty-facet",
      "A facet has no values, so the browser does not show it.",
      `${String(rule.path.at("criteria", name))}: no entry has ${inputDescription}`,
      "Check the filter's name and options against the content.",
    );
  }
  const usedSegments = new Set([...new Set(archives.map(({ segments }) => segments))].flat());
  for (const [index, segment] of rule.segments.entries()) {
    if (usedSegments.has(index)) continue;
    const [cause, fix] = diagnose(segment, bound);
    problems.warn(
      "empty-segment",
      "A segment yields no page.",
      `${String(rule.path.at("segments", index))}: ${cause}`,
      fix,
    );
  }
}

/** Finds the most likely reason why a pattern yields no page. */
function diagnose(pattern: Pattern, bound: BoundRule): [cause: string, fix: string] {
  const { rule, parameters, rows, omitted } = bound;
  const isBase = pattern === rule.base;
  const omissionReasons = new Set(omitted.values());
  for (const slot of pattern.slots) {
    if (!isBase && rule.base.slots.some(({ name }) => name === slot.name)) {
      return [`the base pattern has <${slot.name}> already`, "Rename the parameter or remove the segment."];
    }
    // When the rule lists no entries, this skips any parameter of the base that has not rejected an entry, because
    // that parameter cannot be the cause.
    if (isBase && !omissionReasons.has(slot) && rows.length === 0) continue;
    const parameter = parameters.find(({ name }) => name === slot.name)!;
    const presentValues = isBase
      ? [...parameter.values.keys()]
      : [...new Set(rows.flatMap((row) => row.values[parameter.index]!))];
    const isFixed = rule.criteria.get(slot.name)?.value !== undefined;
    if (presentValues.length === 0 || (isBase && isFixed && rows.length === 0)) {
      return [
        `no entry has ${parameter.inputDescription}`,
        "Check the filter's options against the front matter.",
      ];
    }
    if (presentValues.some((value) => choiceFor(parameter, [value], slot))) continue;
    const rejected = presentValues.slice(0, 3).map((value) => show(parameter.values[value]!.spellings[0]));
    return [
      `${slot.source} rejects every value, such as ${rejected.join(", ")}`,
      seemsToLackBackslash(slot.regex)
        ? 'A backslash seems to be missing. In TypeScript "\\d" is just "d", so write each one twice: "<year:\\\\d{4}>".'
        : "Change the regex so that it matches a whole value.",
    ];
  }
  if (rows.length === 0) {
    return [
      "no entry is left for the rule to list",
      'Check "collection" and "where", and whether the entries are held back, as drafts are.',
    ];
  }
  if (!isBase && rule.maxSegments === 0) return ['"maxSegments" is 0', "Raise it, or remove the segments."];
  return [
    `no combination that the pattern accepts has ${count(rule.minEntries, "entry", "entries")}`,
    'Lower "minEntries", or change the pattern.',
  ];
}
