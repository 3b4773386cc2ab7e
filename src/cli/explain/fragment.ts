import { Engine } from "../../browser/engine.ts";
import type { Archive } from "../../plan/types.ts";
import { count, show, withCommas } from "../../text.ts";
import { BrowserIndexes, indexedRows } from "../../view/browser-index.ts";
import type { RuleView } from "../../view/rule-view.ts";
import { paint } from "../../paint.ts";
import { table } from "../terminal.ts";
import { describeEntry } from "./entry.ts";
import type { Explanation } from "./explanation.ts";

/** Describes what the browser shows for a URL fragment on a page of an interactive rule. */
export function explainFragment(fragment: string, archive: Archive, view: RuleView): Explanation {
  const base = view.baseOf(archive)!;
  const engine = new Engine(new BrowserIndexes(view).of(base));
  const state = engine.urls.read(`#${fragment}`)!;
  const { answer, entries } = engine.answer(state);
  const { url, title, total, active, dropped, query, pagination } = answer;

  const fullUrl = url.startsWith("#") ? archive.url + url : url;
  const verdict = url.includes("#")
    ? `${fullUrl} has no page. The browser answers it.`
    : `This state has a page, and the browser puts its URL in the address bar: ${url}`;
  const notes = [
    `Rule "${view.rule.name}", with the heading ${show(title)} and ${count(total, "entry", "entries")}.`,
    dropped.length > 0 &&
      `The browser ignores each part of the fragment that does not exist: ${dropped.map((text) => show(text)).join(", ")}.`,
    query !== "" && `Only a browser can search, so the entries here are not narrowed by ${show(query)}.`,
  ];
  const filters = active
    .filter(({ name }) => name !== "q")
    .map((filter) => [filter.name, filter.value, filter.title]);
  const heading = `${count(entries.length, "entry", "entries")} on page ${pagination.number} of ${withCommas(pagination.count)}:`;
  const blocks = [
    [verdict, ...notes].filter(Boolean).join("\n"),
    filters.length > 0 && table([["Parameter", "In the URL", "Means"], ...filters], "lll"),
    [
      paint("bold", heading),
      ...entries.map((entry) => `  ${describeEntry(indexedRows(base)[entry]!.entry)}`),
    ].join("\n"),
  ];
  return { found: true, text: blocks.filter(Boolean).join("\n\n") };
}
