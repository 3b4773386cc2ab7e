import { SEARCH_IDS, type SearchIds } from "../../browser/format.ts";
import { withoutMarkup } from "../../content/markup.ts";
import type { Data } from "../../data.ts";
import type { BoundRule, Row } from "../../filters/bind.ts";
import { localeOf } from "../../locales.ts";
import type { PlannedSite } from "../../plan-site.ts";
import { editionOf, rowsByLanguage } from "../../plan/browser-files.ts";
import { bundleOf, filtersOfRows } from "../../view/search.ts";
import { idsByUrl, indexWithPagefind, type SearchRecord } from "./pagefind.ts";

/** The files of every rule's index, named from the output folder. The entries must have been rendered. */
export async function buildSearchIndex(
  { plan }: PlannedSite,
  pagefindUrl: string,
  withPrefix: (url: string) => string,
): Promise<Map<string, Uint8Array>> {
  const { rules, locale } = plan.config;
  const files = new Map<string, Uint8Array>();
  for (const rulePlan of plan.rules.filter(({ bound }) => bound.rule.search)) {
    const filtersOf = filtersOfRows(rulePlan);
    for (const [code, rows] of rowsByLanguage(rulePlan.bound)) {
      const language = localeOf(code ?? locale).toLowerCase();
      const taken = new Set<string>();
      const records = function* (): Generator<SearchRecord> {
        for (const row of rows) {
          const { title, link } = row.entry;
          const href = link && withPrefix(link);
          // Pagefind keeps one record for each URL, so one that is missing or shared gets an anchor of its own.
          const url = href && !taken.has(href) ? href : `${href?.split("#")[0] ?? ""}#entry-${taken.size}`;
          taken.add(url);
          const meta = { title, ...(href && { link: href }) };
          yield { url, language, meta, content: textOf(row, rulePlan.bound), filters: filtersOf(row) };
        }
      };
      const bundle = bundleOf(rulePlan.bound.rule, rules, code).slice(1);
      const made = await indexWithPagefind(pagefindUrl, language, records());
      for (const [path, bytes] of made) files.set(bundle + path, bytes);
      if (!rulePlan.bound.rule.interactive) continue;
      const byUrl = idsByUrl(made);
      const ids: SearchIds = {
        edition: editionOf(rows, code),
        ids: [...taken].map((url) => byUrl.get(url) ?? ""),
      };
      files.set(bundle + SEARCH_IDS, Buffer.from(JSON.stringify(ids)));
    }
  }
  return files;
}

/** The title comes last, so that an excerpt does not repeat it. */
function textOf({ entry, values }: Row, { rule, parameters }: BoundRule): string {
  const texts = entry
    .texts()
    .filter((text) => typeof text === "string")
    .map(withoutMarkup);
  // A record may have only the id of its maker, and a visitor types the name.
  const terms = (rule.source === undefined ? [] : parameters)
    .flatMap((parameter) => values[parameter.index]!.map((value) => parameter.values[value]!))
    .filter((value) => isNamed(value.labelIn().variable))
    .map((value) => value.labelIn(entry.language).title);
  return [
    ...texts,
    ...terms.filter((title) => !texts.some((text) => text.includes(title))),
    entry.title,
  ].join("\n");
}

/** A term, or the value of a field that is a text. */
function isNamed(variable: unknown): boolean {
  return (
    variable instanceof Object && ("ancestors" in variable || typeof (variable as Data).value === "string")
  );
}
