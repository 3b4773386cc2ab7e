// Searches within the filters of a router page. Pagefind is loaded when the visitor first types.
const SHOWN_AT_ONCE = 10;

const form = document.querySelector(".router-search");
const { bundle, filters, words, language } = JSON.parse(form.dataset.search);
const [input, status, list, more] = ["input", "[role=status]", "ol", "button"].map((selector) =>
  form.querySelector(selector),
);
const unfiltered = form.parentElement.querySelectorAll(":scope > :not(form)");
let pagefind;
let remaining = [];
let latest = 0;

function element(name, text) {
  return Object.assign(document.createElement(name), { textContent: text });
}

function itemOf({ meta, excerpt }) {
  const heading = document.createElement("h2");
  heading.append(meta.link ? Object.assign(element("a", meta.title), { href: meta.link }) : meta.title);
  // Only the marks around matches become elements. All else is an author's text.
  const paragraph = document.createElement("p");
  excerpt.split(/<\/?mark>/).forEach((part, at) => {
    const text = part.replaceAll("&lt;", "<").replaceAll("&gt;", ">");
    paragraph.append(at % 2 ? element("mark", text) : text);
  });
  const item = document.createElement("li");
  item.append(heading, paragraph);
  return item;
}

const nextItems = (results) =>
  Promise.all(results.splice(0, SHOWN_AT_ONCE).map(async (result) => itemOf(await result.data())));

function show(message, items, rest) {
  status.textContent = message;
  list.replaceChildren(...items);
  remaining = rest;
  more.hidden = rest.length === 0;
  for (const part of unfiltered) part.hidden = message !== "" && message !== words.searchFailed;
}

async function search() {
  const turn = ++latest;
  const query = input.value.trim();
  // Back may load the page anew, and then only the history knows the query.
  history.replaceState({ ...history.state, routerQuery: input.value }, "");
  if (!query) return show("", [], []);
  try {
    pagefind ??= await import(`${bundle}pagefind.js`);
    const { results } = await pagefind.search(query, { filters });
    const count = results.length;
    const word =
      words.results[new Intl.PluralRules(language).select(count)] ?? words.results.other ?? words.results;
    const items = await nextItems(results);
    if (turn === latest) show(word.replace("{count}", count), items, results);
  } catch (error) {
    if (turn === latest) show(words.searchFailed, [], []);
    console.error(error);
  }
}

input.addEventListener("input", search);
form.addEventListener("submit", (event) => event.preventDefault());
more.addEventListener("click", async () => {
  const turn = latest;
  const items = await nextItems(remaining);
  if (turn !== latest) return;
  list.append(...items);
  more.hidden = remaining.length === 0;
  items[0]?.querySelector("a")?.focus();
});
form.hidden = false;
input.value = history.state?.routerQuery ?? input.value;
if (input.value) search();
