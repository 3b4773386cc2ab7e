import { SEARCH_IDS, type SearchIds } from "../../browser/format.ts";
import { withoutMarkup } from "../../content/markup.ts";
import type { BoundRule, Row } from "../../filters/bind.ts";
import { localeOf } from "../../locales.ts";
import type { PlannedSite } from "../../plan-site.ts";
import { editionOf, rowsByLanguage } from "../../plan/browser-files.ts";
import { rowsByEntry } from "../../plan/variants.ts";
import { fault } from "../../problems.ts";
import { count } from "../../text.ts";
import { termTitlesOf } from "../../view/search-texts.ts";
import { wordFilesOf } from "../../view/word-files.ts";
import { bundleOf, filtersOfRows } from "../../view/search.ts";
import { idsByUrl, indexWithPagefind, type SearchRecord } from "./pagefind.ts";

/**
 * Builds the search index of every rule that has `search`. Returns the files, keyed by their paths relative
 * to the output folder. The entries must already have been rendered.
 */
export async function buildSearchIndex(
  planned: PlannedSite,
  pagefindUrl: string | undefined,
  withPrefix: (url: string) => string,
): Promise<Map<string, Uint8Array>> {
  return new Map([
    ...builtInFiles(planned),
    ...(pagefindUrl ? await pagefindFiles(planned, pagefindUrl, withPrefix) : []),
  ]);
}

function builtInFiles({ plan, content }: PlannedSite): Map<string, Uint8Array> {
  const { config, room } = plan;
  const files = new Map<string, Uint8Array>();
  for (const { bound } of plan.rules.filter((rulePlan) => typeof rulePlan.bound.rule.search === "object"))
    for (const [language, rows] of rowsByLanguage(bound))
      for (const [name, json] of wordFilesOf(bound, rows, language, content))
        files.set(bundleOf(bound.rule, config.rules, language).slice(1) + name, Buffer.from(json));
  if (files.size <= room) return files;
  throw fault(
    `With the search index, the plan has more than ${count(config.maxPages, "page")}, which is "maxPages".`,
    `${String(config.path.at("maxPages"))}: the index has ${count(files.size, "file")}, and there is room for ${room}`,
    'Raise "maxPages" or "perPage", or lower "maxSegments".',
  );
}

async function pagefindFiles(
  { plan }: PlannedSite,
  pagefindUrl: string,
  withPrefix: (url: string) => string,
): Promise<Map<string, Uint8Array>> {
  const { rules, locale } = plan.config;
  const files = new Map<string, Uint8Array>();
  for (const rulePlan of plan.rules.filter(({ bound }) => bound.rule.search === "pagefind")) {
    const filtersOf = filtersOfRows(rulePlan);
    const textOf = pagefindTextOf(rulePlan.bound);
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
            content: textOf(variants),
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

/**
 * Returns a function that gives the text which Pagefind indexes for an entry. The title comes last, so that an excerpt
 * does not repeat it.
 */
function pagefindTextOf(bound: BoundRule): (variants: readonly Row[]) => string {
  // The titles of an entry's terms are not indexed if results have excerpts, because they would show up in those.
  const hasExcerpts = bound.rule.source === undefined && !bound.rule.interactive;
  const termTitlesOfRow = termTitlesOf(bound);
  return (variants) => {
    const texts = [...new Set(variants.flatMap(({ entry }) => entry.texts()))]
      .filter((text) => typeof text === "string")
      .map(withoutMarkup);
    const termTitles = new Set(hasExcerpts ? [] : variants.flatMap(termTitlesOfRow));
    const newTitles = [...termTitles].filter((title) => !texts.some((text) => text.includes(title)));
    return [...texts, ...newTitles, variants[0]!.entry.title].join("\n");
  };
}
