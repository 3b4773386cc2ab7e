import { SEARCH_IDS, type SearchIds } from "../../browser/format.ts";
import { withoutMarkup } from "../../content/markup.ts";
import type { Data } from "../../data.ts";
import type { BoundRule, Row } from "../../filters/bind.ts";
import { localeOf } from "../../locales.ts";
import type { PlannedSite } from "../../plan-site.ts";
import { editionOf, rowsByLanguage } from "../../plan/browser-files.ts";
import { bundleOf, filtersOfRows } from "../../view/search.ts";
import { idsByUrl, indexWithPagefind, type SearchRecord } from "./pagefind.ts";

/**
 * Builds the search index of every rule that has `search`. Returns the files, keyed by their paths relative
 * to the output folder. The entries must already have been rendered.
 */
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
      const usedUrls = new Set<string>();
      const records = function* (): Generator<SearchRecord> {
        for (const row of rows) {
          const { title, link } = row.entry;
          const href = link && withPrefix(link);
          // Pagefind keeps one record per URL, so an entry with a missing or duplicate URL gets a unique
          // anchor.
          const url =
            href && !usedUrls.has(href) ? href : `${href?.split("#")[0] ?? ""}#entry-${usedUrls.size}`;
          usedUrls.add(url);
          const meta = { title, ...(href && { link: href }) };
          yield { url, language, meta, content: textOf(row, rulePlan.bound), filters: filtersOf(row) };
        }
      };
      const bundle = bundleOf(rulePlan.bound.rule, rules, code).slice(1);
      const indexFiles = await indexWithPagefind(pagefindUrl, language, records());
      for (const [path, bytes] of indexFiles) files.set(bundle + path, bytes);
      if (!rulePlan.bound.rule.interactive) continue;
      const idByUrl = idsByUrl(indexFiles);
      const ids: SearchIds = {
        edition: editionOf(rows, code),
        ids: [...usedUrls].map((url) => idByUrl.get(url) ?? ""),
      };
      files.set(bundle + SEARCH_IDS, Buffer.from(JSON.stringify(ids)));
    }
  }
  return files;
}

/** Returns the text to index for an entry. The title comes last, so that an excerpt does not repeat it. */
function textOf({ entry, values }: Row, { rule, parameters }: BoundRule): string {
  const texts = entry
    .texts()
    .filter((text) => typeof text === "string")
    .map(withoutMarkup);
  // A record may refer to a term by id, as with `maker: 17`, while a visitor searches for the name. So the
  // titles of a record's terms are indexed too.
  const termTitles = (rule.source === undefined ? [] : parameters)
    .flatMap((parameter) => values[parameter.index]!.map((value) => parameter.values[value]!))
    .filter((value) => isTermOrText(value.labelIn().variable))
    .map((value) => value.labelIn(entry.language).title);
  return [
    ...texts,
    ...termTitles.filter((title) => !texts.some((text) => text.includes(title))),
    entry.title,
  ].join("\n");
}

/** Whether a template variable is a term, or the value of a `field` filter that is a string. */
function isTermOrText(variable: unknown): boolean {
  if (!(variable instanceof Object)) return false;
  return "ancestors" in variable || typeof (variable as Data).value === "string";
}
