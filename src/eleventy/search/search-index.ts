import { SEARCH_IDS, type SearchIds } from "../../browser/format.ts";
import { withoutMarkup } from "../../content/markup.ts";
import type { Data } from "../../data.ts";
import type { BoundRule, Row } from "../../filters/bind.ts";
import { localeOf } from "../../locales.ts";
import type { PlannedSite } from "../../plan-site.ts";
import { editionOf, rowsByLanguage } from "../../plan/browser-files.ts";
import { rowsByEntry } from "../../plan/variants.ts";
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
      const entries = rowsByEntry(rows);
      const records = function* (): Generator<SearchRecord> {
        for (const variants of entries) {
          const { title, link } = variants[0]!.entry;
          const href = link && withPrefix(link);
          // Pagefind keeps one record per URL, so an entry with a missing or duplicate URL gets a unique
          // anchor.
          const url =
            href && !usedUrls.has(href) ? href : `${href?.split("#")[0] ?? ""}#entry-${usedUrls.size}`;
          usedUrls.add(url);
          const meta = { title, ...(href && { link: href }) };
          yield {
            url,
            language,
            meta,
            content: textOf(variants, rulePlan.bound),
            filters: filtersOf(variants),
          };
        }
      };
      const bundle = bundleOf(rulePlan.bound.rule, rules, code).slice(1);
      const indexFiles = await indexWithPagefind(pagefindUrl, language, records());
      for (const [path, bytes] of indexFiles) files.set(bundle + path, bytes);
      if (!rulePlan.bound.rule.interactive) continue;
      const idByUrl = idsByUrl(indexFiles);
      const ids: SearchIds = {
        edition: editionOf(rows, code),
        ids: [...usedUrls].flatMap((url, position) => entries[position]!.map(() => idByUrl.get(url) ?? "")),
      };
      files.set(bundle + SEARCH_IDS, Buffer.from(JSON.stringify(ids)));
    }
  }
  return files;
}

/** Returns the text to index for an entry. The title comes last, so that an excerpt does not repeat it. */
function textOf(variants: readonly Row[], { rule, parameters }: BoundRule): string {
  const { entry } = variants[0]!;
  const texts = [...new Set(variants.flatMap((variant) => variant.entry.texts()))]
    .filter((text) => typeof text === "string")
    .map(withoutMarkup);
  // A record may refer to a term by id, as with `maker: 17`, while a visitor searches for the name. So the
  // titles of its terms are indexed too. A page's are left out where they would show up in its excerpt.
  const termTitles = (rule.source === undefined && !rule.interactive ? [] : parameters)
    .flatMap(({ index, values }) =>
      [...new Set(variants.flatMap((variant) => variant.values[index]!))].map((value) => values[value]!),
    )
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
