import { isWrittenForList, mayHoldComma } from "../pattern/regex.ts";
import type { Problems } from "../problems.ts";
import { nearestHint } from "../text.ts";
import type { Rule } from "./rule.ts";

/** Reports options of a rule that are each valid alone, but contradict one another. */
export function checkRule(rule: Rule, problems: Problems): void {
  checkParameters(rule, problems);
  checkOptions(rule, problems);
  if (rule.interactive) checkInteractive(rule, problems);
}

function checkInteractive({ slots, base, criteria, path }: Rule, problems: Problems): void {
  for (const name of ["q", "page"].filter((reserved) => slots.has(reserved))) {
    problems.error(
      `An interactive rule has a parameter called ${name}, which a fragment keeps for the ${name === "q" ? "search" : "page number"}.`,
      String(path),
      'Rename the parameter. If it reads the key of its name, give the filter that key as its "field".',
    );
  }
  for (const { name, type, path: criterionPath } of criteria.values()) {
    if (type !== "locale" || base.slots.some((slot) => slot.name === name)) continue;
    problems.error(
      "An interactive rule has its language outside the base, and the browser's cards and words are in one language.",
      String(criterionPath),
      `Start the base with it, as in "<${name}:en|fr>/shop". To filter by the language that an entry is in, use the type "field".`,
    );
  }
}

function checkParameters({ slots, criteria, path, interactive }: Rule, problems: Problems): void {
  for (const slot of [...slots.values()].flat()) {
    const criterion = criteria.get(slot.name);
    const place = `${String(path)}: ${slot.source}`;
    // Whether the config seems to want URLs with several values, such as /tea,rail/, so that a regex which rejects
    // commas deserves a warning. That is assumed only for a plural type such as `tags`. With `multiple: true`, or on
    // an interactive rule, it is usual to give pages only to single values.
    const expectsLists = !interactive && !criterion?.multiple && (criterion?.plural?.maxValues ?? 1) > 1;
    if (criterion?.value !== undefined && !slot.literals) {
      problems.error(
        'A filter with a fixed "value" needs literal text in its pattern.',
        place,
        'Write the text for the URL, as in <pick:featured>, or remove "value".',
      );
    } else if (expectsLists && !slot.literals && !mayHoldComma(slot.regex)) {
      problems.warn(
        "no-comma",
        "A filter takes a list of values, but its pattern rejects the comma, so only single values get pages.",
        place,
        "Write the pattern as <name:{slug}(,{slug})*>, or set maxValues: 1.",
      );
    } else if (criterion && !criterion.plural && isWrittenForList(slot.regex)) {
      problems.warn(
        "not-multiple",
        "A pattern is written for a list of values, but its filter takes one, so only single values get pages.",
        place,
        `Give the filter multiple: true at ${String(criterion.path)}.`,
      );
    }
  }

  const [, secondSort] = [...criteria.values()].filter(({ type }) => type === "sort");
  if (secondSort)
    problems.error(
      'A rule has two "sort" filters.',
      String(secondSort.path),
      'Put all orders in the "values" of one.',
    );

  for (const criterion of criteria.values()) {
    if (!slots.has(criterion.name)) {
      problems.warn(
        "unused-criterion",
        "A criterion filters nothing, because no pattern has a parameter of its name.",
        String(criterion.path) + nearestHint(criterion.name, slots.keys()),
        'Add the parameter to a pattern, or set interactive: true to have it as a facet in the browser. To narrow every page of the rule, use "where" or "collection".',
      );
    } else if (criterion.type === "search" && !criterion.values && criterion.value === undefined) {
      problems.error(
        "A search filter has no queries, and a static site needs them in advance.",
        String(criterion.path),
        'List them, as in values: ["street food", "night train"].',
      );
    }
  }
}

function checkOptions(
  { template, layout, source, collection, segments, search, interactive, path }: Rule,
  problems: Problems,
): void {
  if (typeof search === "object" && !interactive) {
    problems.error(
      "The built-in search shows its results as cards in the browser, and this rule is not interactive.",
      String(path.at("search")),
      'Give the rule interactive: true, or use search: "pagefind".',
    );
  }
  if (template && layout) {
    problems.error(
      '"layout" wraps the built-in template only, and this rule has a "template".',
      String(path.at("layout")),
      "Remove it, and name the layout in the template's own front matter.",
    );
  }
  if (source !== undefined && collection !== undefined) {
    problems.error(
      'A rule takes its entries from "source" or from "collection", and this one has both.',
      String(path.at("source")),
      'Remove one of them. To narrow the records of a source, use "where".',
    );
  }
  for (const [index, segment] of segments.entries()) {
    if (segment.parts.length > 0) continue;
    problems.error("A segment is empty.", String(path.at("segments", index)), "Remove it.");
  }
}
