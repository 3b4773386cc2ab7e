// The script of the built-in template on an interactive rule. Until the index is there, the page's links work as printed.
import type { PageSettings } from "../../browser/format.ts";
import { OpenIndex, type View } from "../../browser/open-index.ts";
import { encode } from "../../browser/state.ts";
import { afterFrame, element, focusOn } from "./dom.ts";
import { LinkMaker } from "./links.ts";
import { Screen } from "./screen.ts";
import type { TypedBounds } from "./sidebar.ts";

const TYPING_MS = 150;

interface Step {
  /** Whether the step adds an entry to the browser's history. */
  readonly isNew?: boolean;
  /** Whether the visitor is typing in the search box, which then stays as it is. */
  readonly isTyped?: boolean;
  readonly toResults?: boolean;
  /** Bounds that are typed and not yet applied, by parameter. */
  readonly bounds?: TypedBounds;
}

/** A fragment with no "=" is an ordinary anchor. */
const stateInFragment = (): string | undefined => (location.hash.includes("=") ? location.hash : undefined);

const urlInHistory = (): string | undefined => (history.state as { routerUrl?: string } | null)?.routerUrl;

/** Answers clicks, typing and the history with views, and keeps the address in step. */
class Browsing {
  readonly #links: LinkMaker;
  readonly #screen: Screen;
  readonly #search: HTMLInputElement | null;
  #view: View;
  /** The view whose cards are in the list. */
  #cardsOf: string;
  #latest = 0;

  constructor(
    private readonly root: HTMLElement,
    private readonly settings: PageSettings,
    private readonly index: OpenIndex,
    printed: View,
  ) {
    this.#view = printed;
    this.#cardsOf = printed.url;
    this.#links = new LinkMaker(settings.prefix);
    this.#screen = new Screen(
      root,
      index,
      this.#links,
      printed,
      (bounds) => void this.#go(this.#view.url, { bounds }),
    );
    this.#search = root.querySelector(".router-search input");
    this.#screen.showCounts(printed);
    root.addEventListener("click", (event) => this.#onClick(event));
    root.addEventListener("keydown", (event) => {
      // Space activates these links, because they look like checkboxes.
      const link = event.key === " " && (event.target as Element).closest<HTMLElement>(".router-boxes a");
      if (!link) return;
      event.preventDefault();
      link.click();
    });
    addEventListener("popstate", () => void this.#onHistory());
    this.#listenToSearch();
    void this.#show(stateInFragment() ?? settings.url);
  }

  #onClick(event: MouseEvent): void {
    const link = (event.target as Element).closest("a");
    if (!link || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey)
      return;
    const url = this.#links.urlOf(link);
    const toResults = link.matches(".router-skip, .router-pages a");
    if (url === undefined ? !link.matches(".router-skip") : url === this.index.file.base.standIn) return;
    event.preventDefault();
    if (url === undefined) this.#toResults(true);
    else void this.#go(url, { toResults, bounds: this.#screen.boundsTypedBeside(link) });
  }

  #toResults(isAlways: boolean): void {
    const { results } = this.#screen;
    focusOn(results);
    if (isAlways || results.getBoundingClientRect().top < 0) results.scrollIntoView();
  }

  #listenToSearch(): void {
    const input = this.#search;
    if (!input) return;
    let timer: number | undefined;
    let isEntered = false;
    // One search is one step in the history, however many keys it took. Enter ends it.
    const search = (): void => {
      const isNew = isEntered || !this.#view.query || !input.value.trim();
      isEntered = false;
      void this.#show(this.#view.urlWith({ q: input.value }), { isNew, isTyped: true });
    };
    input.oninput = () => {
      clearTimeout(timer);
      timer = window.setTimeout(search, TYPING_MS);
    };
    input.form!.onsubmit = (event) => {
      event.preventDefault();
      clearTimeout(timer);
      if (input.value.trim() !== this.#view.query) search();
      isEntered = true;
    };
  }

  async #onHistory(): Promise<void> {
    const url = stateInFragment() ?? urlInHistory();
    // Without a state in the fragment or the history, the visitor has followed an ordinary anchor, and the
    // list stays.
    if (url === undefined) this.#setAddress(this.#view.url, false);
    else await this.#show(url);
  }

  #go(url: string, step: Step): Promise<void> {
    // The canonical link is removed, because a browser's Share button would share it in place of the filtered
    // address.
    document.querySelector("link[rel=canonical]")?.remove();
    return this.#show(url, { ...step, isNew: true });
  }

  #setAddress(url: string, isNew: boolean): void {
    const currentUrl = urlInHistory();
    const isKept = !isNew && !url.includes("#") && !stateInFragment() && (currentUrl ?? url) === url;
    // A reload at the URL of the site's own page would show that page.
    const address = url === this.index.file.base.standIn ? "#page=1" : this.#links.hrefOf(url);
    const state = { ...(history.state as object), routerUrl: url };
    if (isNew && url !== currentUrl) history.pushState(state, "", address);
    else history.replaceState(state, "", isKept ? location.href : address);
  }

  async #show(target: string, { isNew = false, isTyped, toResults, bounds }: Step = {}): Promise<void> {
    const turn = ++this.#latest;
    const screen = this.#screen;
    let view: View | undefined;
    screen.setBusy(true);
    try {
      view = await this.index.query(target);
      if (bounds) view = await this.index.query(view.urlWith(bounds));
      if (turn !== this.#latest) return;
      const { file } = this.index;
      this.#view = view;
      this.#setAddress(view.url, isNew);
      // Scrolling comes after the new history entry, so that Back returns to where the visitor was.
      if (toResults) this.#toResults(false);
      screen.showCounts(view);
      if (this.#search && !isTyped) this.#search.value = view.query;
      if (view.url === this.#cardsOf) return;

      this.#cardsOf = "";
      screen.leavePrinted(view);
      // The counts are painted first, because starting the requests for card files would delay them.
      await afterFrame();
      if (turn !== this.#latest) return;
      const page =
        file.intros.includes(view.url) &&
        fetch(this.#links.hrefOf(view.url)).then((response) => response.text());
      const [cards, html] = await Promise.all([view.cards(), page]);
      if (turn !== this.#latest) return;
      // A deploy has replaced the index while the cards loaded, so the counts must be drawn again.
      if (this.index.file !== file) return await this.#show(`#${view.fragment || "page=1"}`, { isTyped });
      screen.showCards(view, cards, html || "");
      this.#cardsOf = view.url;
      this.root.dispatchEvent(new CustomEvent("router:change", { detail: view, bubbles: true }));
    } catch (error) {
      console.error(error);
      if (turn !== this.#latest) return;
      if (view && !view.url.includes("#")) location.reload();
      else
        screen.say(
          view || !/[#&]q=/.test(target) ? this.settings.failed : this.index.file.words.searchFailed,
        );
    } finally {
      if (turn === this.#latest) screen.setBusy(this.#cardsOf === "");
    }
  }
}

/**
 * Runs one query for each parameter before the first click, because the first run of that code is several
 * times slower.
 */
async function warmUp(index: OpenIndex): Promise<void> {
  for (const { name, values, match } of index.file.parameters) {
    await afterFrame();
    await index.query(
      `${name}=${values
        .slice(0, match ? 2 : 1)
        .map(encode)
        .join()}`,
    );
  }
}

async function start(root: HTMLElement): Promise<void> {
  const settings = JSON.parse(root.dataset.router!) as PageSettings;
  const list = root.querySelector(".router-entries");
  // The printed cards are dimmed, because the address asks for other ones.
  if (stateInFragment()) list?.setAttribute("aria-busy", "true");
  const waiting = root.querySelectorAll<HTMLElement>(".router-wait");
  try {
    const index = await OpenIndex.at(settings.prefix + settings.index);
    new Browsing(root, settings, index, { ...(await index.query(settings.url)), title: settings.title });
    for (const part of waiting) part.classList.remove("router-wait");
    void warmUp(index);
  } catch (error) {
    console.error(error);
    list?.removeAttribute("aria-busy");
    if (stateInFragment()) list?.before(element("p", { class: "router-note" }, settings.failed));
    return;
  }
  // Eleventy's live reload patches the page back to its printed state, which takes this attribute away.
  root.dataset.ready = "";
  new MutationObserver(() => location.reload()).observe(root, { attributeFilter: ["data-ready"] });
}

const root = document.querySelector<HTMLElement>(".router[data-router]");
if (root) void start(root);
