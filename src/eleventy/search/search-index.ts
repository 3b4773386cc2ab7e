import type { Content } from "../../content/content.ts";
import type { Entry } from "../../content/entry.ts";
import { localeOf } from "../../content/languages.ts";
import { addTo, isList } from "../../data.ts";
import { languageOfRow, type Row } from "../../filters/bind.ts";
import { htmlParser } from "../../libraries.ts";
import type { PlannedSite } from "../../plan-site.ts";
import type { RulePlan } from "../../plan/types.ts";
import { bundleOf, filtersOfRows } from "../../view/search.ts";
import { titleOfEntry } from "../templates/router-view.ts";
import { indexWithPagefind, type SearchRecord } from "./pagefind.ts";

/** The files of every rule's index, named from the output folder. The entries must have been rendered. */
export async function buildSearchIndex(
  { plan, content }: PlannedSite,
  pagefindUrl: string,
  withPrefix: (url: string) => string,
): Promise<Map<string, Uint8Array>> {
  const { rules, locale } = plan.config;
  const files = new Map<string, Uint8Array>();
  for (const rulePlan of plan.rules.filter(({ bound }) => bound.rule.search)) {
    const filtersOf = filtersOfRows(rulePlan);
    for (const [code, rows] of rowsByLanguage(rulePlan)) {
      const language = localeOf(code ?? locale).toLowerCase();
      const records = function* (): Generator<SearchRecord> {
        for (const row of rows) {
          const { entry } = row;
          const title = String(titleOfEntry(entry, content));
          const url = entry.item.url ? withPrefix(entry.item.url) : "#";
          yield {
            url,
            language,
            meta: { title },
            content: textOf(entry, title, content),
            filters: filtersOf(row),
          };
        }
      };
      const bundle = bundleOf(rulePlan.bound.rule, rules, code).slice(1);
      for (const [path, bytes] of await indexWithPagefind(pagefindUrl, language, records()))
        files.set(bundle + path, bytes);
    }
  }
  return files;
}

function rowsByLanguage({ bound }: RulePlan): Map<string | undefined, Row[]> {
  const groups = new Map<string | undefined, Row[]>();
  for (const row of bound.rows) addTo(groups, languageOfRow(row, bound), row);
  return groups;
}

/** The description and the body, or a record's texts. The title comes last, so that an excerpt does not repeat it. */
function textOf({ data, item, isRecord }: Entry, title: string, { fields }: Content): string {
  const values = isRecord
    ? Object.entries(data).flatMap(([key, value]): readonly unknown[] =>
        /^(url|title|name)$/i.test(key) ? [] : isList(value) ? value : [value],
      )
    : [fields.get(data, "description"), bodyOf(item)];
  return [...values.filter((value) => typeof value === "string").map(withoutMarkup), title].join("\n");
}

/** Eleventy throws for the content of a page that an incremental build has not rendered. Its source then serves. */
function bodyOf(item: Entry["item"]): unknown {
  try {
    return (item as { content?: unknown }).content;
  } catch {
    return item.rawInput;
  }
}

const INLINE = /^(a|abbr|b|code|em|i|mark|small|span|strong|sub|sup)$/;
const UNREAD = /^(script|style|template)$/;

function withoutMarkup(html: string): string {
  let text = "";
  let unread = 0;
  const onTag = (step: number) => (name: string) => {
    if (UNREAD.test(name)) unread += step;
    if (!INLINE.test(name)) text += " ";
  };
  const ontext = (part: string): void => void (unread === 0 && (text += part));
  new (htmlParser().Parser)({ onopentagname: onTag(1), onclosetag: onTag(-1), ontext }).end(html);
  return text.replace(/\s+/g, " ").trim();
}
