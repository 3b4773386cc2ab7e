import { asset } from "../../assets.ts";
import type { BoundRule } from "../../filters/bind.ts";
import type { PlannedSite } from "../../plan-site.ts";
import { summarize } from "../../plan/summary.ts";
import type { RulePlan } from "../../plan/types.ts";
import type { Problem } from "../../problems.ts";
import { countEntries } from "../../plan/variants.ts";
import { count, escapeMarkup as escape, withCommas } from "../../text.ts";
import { omissionsOf } from "../omissions.ts";
import { pagesByPattern, segmentWeights } from "./statistics.ts";

const HEAT_MAP_VALUES = 30;
const ITEMS_SHOWN = 500;

/** Renders the report for `routes --html` as one self-contained HTML file, with inline styles and script. */
export function renderReport(planned: PlannedSite, warnings: readonly Problem[]): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Router report</title>
<style>${asset("report.css")}</style>
</head>
<body>
<main>
<h1>Router report</h1>
<p>${escape(summarize(planned.plan))}.</p>
<section><h2>Warnings</h2>${warnings.map(renderWarning).join("") || "<p>None.</p>"}</section>
${planned.plan.rules.map(renderRule).join("\n")}
<section><h2>Entries on no page</h2>${renderUnlisted(planned)}</section>
</main>
<script>${asset("report.js")}</script>
</body>
</html>
`;
}

function renderWarning({ code: kind, cause, places, fix }: Problem): string {
  return `<div class="warning"><p><strong>${escape(cause)}</strong> ${code(kind!)}</p>${renderList([...places].map(code))}<p>Fix: ${escape(fix)}</p></div>`;
}

function renderRule(rulePlan: RulePlan): string {
  const { bound, archives, pages } = rulePlan;
  const patterns = pagesByPattern(rulePlan);
  const largestCount = patterns.reduce((largest, pattern) => Math.max(largest, pattern.pages), 1);
  const patternRows = patterns.map(
    ({ pattern, pages: amount }) =>
      `<tr><td>${code(pattern)}</td><td class="bar" style="--share: ${Math.round((amount / largestCount) * 100)}%">${withCommas(amount)}</td></tr>`,
  );
  const weights = segmentWeights(rulePlan).map(({ segment, factor }) => `${code(segment)} ${factor}`);
  const thinPages = archives.filter(({ total }) => total === 1).map(({ url }) => code(url));
  return `<section>
<h2>Rule “${escape(bound.rule.name)}”</h2>
<p>${count(pages.length, "page")} from ${count(countEntries(bound.rows, bound), "entry", "entries")}.${weights.length > 0 ? ` Each segment multiplies the number of pages: ${weights.join(", ")}.` : ""}</p>
<h3>Pages by pattern</h3>
<table class="patterns"><thead><tr><th>Pattern</th><th>Pages</th></tr></thead><tbody>${patternRows.join("")}</tbody></table>
${renderHeatMap(bound)}
<h3>Thin pages</h3>
${thinPages.length === 0 ? "<p>None.</p>" : renderFolded(`${count(thinPages.length, "page")} with only one entry. "minEntries" drops such pages, and "index" hides them from search engines.`, thinPages)}
</section>`;
}

/**
 * Embeds each row's entry and values as JSON, from which assets/report.js draws the heat map. Only the most used
 * values of each parameter are included.
 */
function renderHeatMap({ parameters, rows }: BoundRule): string {
  const axes = parameters
    .filter(({ isSort }) => !isSort)
    .map(({ name, index, values }) => {
      const uses = values.map(() => 0);
      for (const row of rows) for (const value of row.values[index]!) uses[value]!++;
      const used = [...uses.keys()].filter((value) => uses[value]! > 0);
      const shown = used
        .toSorted((a, b) => uses[b]! - uses[a]!)
        .slice(0, HEAT_MAP_VALUES)
        .sort((a, b) => a - b);
      const byRow = rows.map((row) =>
        row.values[index]!.map((value) => shown.indexOf(value)).filter((position) => position >= 0),
      );
      return {
        name,
        titles: shown.map((value) => values[value]!.labelIn().title),
        hidden: used.length - shown.length,
        byRow,
      };
    })
    .filter(({ titles }) => titles.length > 1);
  if (axes.length < 2) return "";
  const options = (selectedIndex: number): string =>
    axes
      .map(
        ({ name }, axisIndex) =>
          `<option${axisIndex === selectedIndex ? " selected" : ""}>${escape(name)}</option>`,
      )
      .join("");
  const select = (label: string, selectedIndex: number): string =>
    `<label>${label} <select>${options(selectedIndex)}</select></label>`;
  return `<h3>Entries by two parameters</h3>
<div class="heat-map"><p>${select("Rows", 1)} ${select("Columns", 0)}</p><div class="grid" tabindex="0"></div>
<script type="application/json">${JSON.stringify({ axes, entries: rows.map(({ entryRank }) => entryRank) }).replaceAll("<", "\\u003c")}</script></div>`;
}

function renderUnlisted({ content, plan }: PlannedSite): string {
  const listed = new Set<unknown>();
  for (const { rows } of plan.rules.flatMap(({ archives, standIns }) => [...archives, ...standIns]))
    for (const { entry } of rows) listed.add(entry.source.data);
  const reasons = plan.rules.map(({ bound }) => omissionsOf(bound));
  const items = content.entries
    .filter(({ data }) => !listed.has(data))
    .map((entry) => {
      const distinctReasons = new Set(reasons.map((reasonFor) => reasonFor(entry)));
      return `${code(entry.file)}: ${escape([...distinctReasons].join("; "))}`;
    });
  return items.length === 0
    ? "<p>None.</p>"
    : renderFolded(`${count(items.length, "page")} of the site that no rule lists.`, items);
}

function renderFolded(summary: string, items: readonly string[]): string {
  return `<details${items.length <= 10 ? " open" : ""}><summary>${escape(summary)}</summary>${renderList(items)}</details>`;
}

function renderList(items: readonly string[]): string {
  const rest = items.length > ITEMS_SHOWN ? [`…and ${withCommas(items.length - ITEMS_SHOWN)} more`] : [];
  return `<ul>${[...items.slice(0, ITEMS_SHOWN), ...rest].map((item) => `<li>${item}</li>`).join("")}</ul>`;
}

function code(text: string): string {
  return `<code>${escape(text)}</code>`;
}
