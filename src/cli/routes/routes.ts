import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { valuesInUse } from "../../filters/bind.ts";
import { sortOf } from "../../plan/archives.ts";
import { summarize } from "../../plan/summary.ts";
import type { RulePlan } from "../../plan/types.ts";
import { messageOf } from "../../problems.ts";
import { countEntries } from "../../plan/variants.ts";
import { count, withCommas } from "../../text.ts";
import { UsageError, type Command } from "../command.ts";
import { plannedSite } from "../open-site.ts";
import { paint } from "../../paint.ts";
import { print, table, tell } from "../terminal.ts";
import { hiddenByLimits } from "./limits.ts";
import { renderReport } from "./report.ts";
import { pagesByPattern, segmentWeights } from "./statistics.ts";

export const routes: Command = async (flags) => {
  const { planned, problems } = await plannedSite(flags);
  const { warnings } = problems;
  if (flags.html !== undefined) {
    writeReport(flags.html, renderReport(planned, warnings));
    tell(`Wrote ${flags.html}.`);
  }
  if (flags.json) {
    const lines = planned.views
      .flatMap((view) => view.allRouters())
      .map(
        ({ url, name, rawParams, total }) =>
          `  ${JSON.stringify({ url, rule: name, params: rawParams, total })}`,
      );
    print(`[\n${lines.join(",\n")}\n]`);
  } else if (flags.html === undefined) {
    print([...planned.plan.rules.map(describeRule), `In all: ${summarize(planned.plan)}.`].join("\n\n"));
  }
  if (warnings.length > 0)
    tell(
      `There ${warnings.length === 1 ? "is" : "are"} ${count(warnings.length, "warning")}: run "npx eleventy-plugin-router check".`,
    );
  return 0;
};

function writeReport(file: string, html: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, html);
  } catch (error) {
    throw new UsageError(`--html names a file that cannot be written: ${messageOf(error)}`);
  }
}

function describeRule(rulePlan: RulePlan): string {
  const { rule, rows } = rulePlan.bound;
  const heading = `${paint("bold", `Rule "${rule.name}"`)}: ${count(rulePlan.pages.length, "page")} from ${count(countEntries(rows, { rule }), "entry", "entries")}`;
  const patterns = pagesByPattern(rulePlan).map(({ pattern, pages }) => [withCommas(pages), pattern]);
  const segments = segmentWeights(rulePlan).map(({ segment, values, pages, factor }) => [
    segment,
    withCommas(values),
    withCommas(pages),
    factor,
  ]);
  const limits = hiddenByLimits(rulePlan.bound).map(({ limit, pages }) => [limit, pages]);
  const archiveCount = [...rulePlan.archives, ...rulePlan.standIns].filter(
    (archive) => sortOf(archive) === undefined,
  ).length;
  const repeats = rulePlan.repeats().size;
  const distinct = archiveCount - repeats;
  const advice =
    repeats > 0 && !rule.index.distinct
      ? " index: { distinct: true } hides the others from search engines."
      : "";
  const blocks = [
    archiveCount > 0 &&
      `  ${count(archiveCount, "archive")}, of which ${withCommas(distinct)} ${distinct === 1 ? "is" : "are"} distinct.${advice}`,
    patterns.length > 0 && table([["Pages", "Pattern"], ...patterns], "rl"),
    segments.length > 0 && table([["Segment", "Values", "Pages", "Multiplies by"], ...segments], "lrrr"),
    limits.length > 0 && table([["Limit", "Pages that it hides"], ...limits], "lr"),
    rule.interactive && describeBrowser(rulePlan),
  ];
  return [heading, ...blocks].filter(Boolean).join("\n\n");
}

function describeValueCount(maxValues: number): string {
  if (maxValues === 0) return "none";
  return maxValues === 1 ? "one value" : `up to ${maxValues} values`;
}

/**
 * Shows for each facet of an interactive rule how many values can be combined on a static page, and how many
 * in the browser.
 */
function describeBrowser({ bound, archives, indexes, cardFiles }: RulePlan): string {
  const facets = bound.parameters
    .filter(({ inBase }) => !inBase)
    .map((parameter) => {
      const { name, plural, amountsOf } = parameter;
      const parameterChoices = archives.flatMap(({ choices }) =>
        choices.filter((choice) => choice.parameter === parameter),
      );
      const longest = parameterChoices.reduce(
        (longestSoFar, { values }) => Math.max(longestSoFar, values.length),
        0,
      );
      return [
        name,
        withCommas(valuesInUse(bound, parameter)),
        describeValueCount(longest),
        (plural ? "any number" : "one value") + (amountsOf ? ", or two bounds" : ""),
      ];
    });
  const files = `${count(indexes.size, "index", "indexes")} and ${count(cardFiles.length, "card file")}`;
  return `  The browser answers every other combination, from ${files}.\n\n${table([["Facet", "Values", "On a page", "In the browser"], ...facets], "lrll")}`;
}
