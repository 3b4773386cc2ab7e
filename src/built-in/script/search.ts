// The search box of a rule that is not interactive. Pagefind is loaded when the visitor first types.
import { countIn } from "../../common/words.ts";
import type { SearchSettings } from "../../browser/format.ts";
import { element } from "../../browser/page/dom.ts";
import { searchPagefind, type PagefindResult } from "../../browser/search/pagefind.ts";

const SHOWN_AT_ONCE = 10;

const form = document.querySelector<HTMLFormElement>(".router-search")!;
const { bundle, filters, words, language } = JSON.parse(form.dataset.search!) as SearchSettings;
const [input, list, moreButton] = [
  form.querySelector("input")!,
  form.querySelector("ol")!,
  form.querySelector("button")!,
];
const statusLine = form.querySelector("[role=status]")!;
const unfiltered = form.parentElement!.querySelectorAll<HTMLElement>(":scope > :not(form)");
let remaining: PagefindResult[] = [];
let latest = 0;

async function itemOf(found: PagefindResult): Promise<HTMLElement> {
  const { meta, excerpt } = await found.data();
  // Only Pagefind's <mark> tags become elements. The rest of the excerpt is an author's text, and stays text.
  const parts = excerpt.split(/<\/?mark>/).map((part, position) => {
    const text = part.replaceAll("&lt;", "<").replaceAll("&gt;", ">");
    return position % 2 ? element("mark", {}, text) : text;
  });
  const heading = element("h2", {}, meta.link ? element("a", { href: meta.link }, meta.title) : meta.title);
  return element("li", {}, heading, element("p", {}, ...parts));
}

const nextItems = (results: PagefindResult[]): Promise<HTMLElement[]> =>
  Promise.all(results.splice(0, SHOWN_AT_ONCE).map(itemOf));

function showResults(message: string, items: HTMLElement[], rest: PagefindResult[]): void {
  statusLine.textContent = message;
  list.replaceChildren(...items);
  remaining = rest;
  moreButton.hidden = rest.length === 0;
  for (const part of unfiltered) part.hidden = message !== "" && message !== words.searchFailed;
}

async function search(): Promise<void> {
  const turn = ++latest;
  const query = input.value.trim();
  // The query is saved in the history, because Back may load the page afresh.
  history.replaceState({ ...history.state, routerQuery: input.value }, "");
  if (!query) return showResults("", [], []);
  try {
    const results = await searchPagefind(bundle, query, { filters });
    const message = countIn(words.results, results.length, language);
    const items = await nextItems(results);
    if (turn === latest) showResults(message, items, results);
  } catch (error) {
    if (turn === latest) showResults(words.searchFailed, [], []);
    console.error(error);
  }
}

async function showMore(): Promise<void> {
  const turn = latest;
  const items = await nextItems(remaining);
  if (turn !== latest) return;
  list.append(...items);
  moreButton.hidden = remaining.length === 0;
  items[0]?.querySelector("a")?.focus();
}

// Text that an input method, as for Japanese, is still composing is not searched.
input.addEventListener("input", (event) => event.isComposing || void search());
input.addEventListener("compositionend", () => void search());
form.addEventListener("submit", (event) => event.preventDefault());
moreButton.addEventListener("click", () => void showMore());
form.hidden = false;
input.value = (history.state as { routerQuery?: string } | null)?.routerQuery ?? input.value;
if (input.value) void search();
