import { Engine } from "../../browser/engine.ts";
import { placesOf, type Found, type IndexFile } from "../../browser/format.ts";
import { fragmentOfQuery } from "../../browser/query-string.ts";
import { WORDS_HEAD, type WordsHead } from "../../browser/search/word-format.ts";
import { WordIndex } from "../../browser/search/word-index.ts";
import type { Content } from "../../content/content.ts";
import { languageOf } from "../../plan/archives.ts";
import { rowsByLanguage } from "../../plan/browser-files.ts";
import type { Archive } from "../../plan/types.ts";
import { count, show, withCommas } from "../../text.ts";
import { BrowserIndexes, indexedRows } from "../../view/browser-index.ts";
import type { RuleView } from "../../view/rule-view.ts";
import { wordFilesOf } from "../../view/word-files.ts";
import { paint } from "../../paint.ts";
import { table } from "../terminal.ts";
import { describeEntry } from "./entry.ts";
import type { Explanation } from "./explanation.ts";

/**
 * Describes what the browser shows for the fragment or the query string of a URL, on a page of an interactive rule.
 * Returns undefined if neither holds a state, so that the browser shows the page as it was built.
 */
export function explainFragment(
  given: string,
  archive: Archive,
  view: RuleView,
  content: Content,
): Explanation | undefined {
  const [, queryString = "", fragment = ""] = /^[^?#]*([^#]*)(.*)/s.exec(given)!;
  if (!`${queryString}${fragment}`.includes("=")) return undefined;
  const base = view.baseOf(archive)!;
  const engine = new Engine(new BrowserIndexes(view).of(base));
  const written = engine.urls.isState(fragment) ? fragment : fragmentOfQuery(queryString, engine);
  if (written === undefined) return undefined;
  const state = engine.urls.read(written)!;
  const canSearch = state.query !== "" && view.rule.search !== "pagefind";
  const { answer, entries } = engine.answer(
    state,
    canSearch ? search(state.query, base, engine.file, content) : undefined,
  );
  const { url, title, total, active, dropped, query, corrected, pagination } = answer;

  const fullUrl = url.startsWith("#") ? archive.url + url : url;
  const verdict = url.includes("#")
    ? `${fullUrl} has no page. The browser answers it.`
    : `This state has a page: ${url}`;
  const notes = [
    archive.isStandIn &&
      `${archive.url} is the site's own page. It shows this state only if it has a <router-list>, and its path then stays the same.`,
    `Rule "${view.rule.name}", with the heading ${show(title)} and ${count(total, "entry", "entries")}.`,
    dropped.length > 0 &&
      `The browser ignores each part of the fragment that does not exist: ${dropped.map((text) => show(text)).join(", ")}.`,
    corrected !== undefined &&
      `A word of ${show(query)} matches nothing, so the search is for ${show(corrected)}.`,
    canSearch &&
      view.rule.source === undefined &&
      "This command searches the text in each page's file. The browser searches the rendered page, which can have other words.",
    query !== "" &&
      !canSearch &&
      `Only a browser can search with Pagefind, so the entries here are not narrowed by ${show(query)}.`,
  ];
  const filters = active
    .filter(({ name }) => name !== "q")
    .map((filter) => [filter.name, filter.value, filter.title]);
  const heading = `${count(entries.length, "entry", "entries")} on page ${pagination.number} of ${withCommas(pagination.count)}${entries.length > 0 ? ":" : "."}`;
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

/** Runs the built-in search on an index that is made in memory. */
function search(query: string, base: Archive, file: IndexFile, content: Content): Found {
  const language = languageOf(base);
  const rows = rowsByLanguage(base.bound).get(language) ?? [];
  const files = wordFilesOf(base.bound, rows, language, content);
  const read = (name: string): unknown => JSON.parse(files.get(name)!);
  const index = new WordIndex(read(WORDS_HEAD) as WordsHead, file, placesOf(file));
  for (const steps = index.search(query); ;) {
    const step = steps.next();
    if (step.done) return step.value;
    for (const name of step.value) index.add(name, read(name));
  }
}
