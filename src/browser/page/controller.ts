import { joinTitle } from "../../common/titles.ts";
import { countIn, fillIn } from "../../common/words.ts";
import type { Edition, LoadSearcher } from "../edition.ts";
import { edited, textsIn, type Edit } from "../edits.ts";
import type { Frame } from "../format.ts";
import { LiveIndex, type Result } from "../live-index.ts";
import { importModule } from "../load.ts";
import { viewOf, type View } from "../view.ts";
import { Address } from "./address.ts";
import { afterFrame, element, focusOn, setAttributes } from "./dom.ts";
import { showTitle } from "./titles.ts";

const TYPING_MS = 150;

/** What a list is doing, for the display to show. */
export interface Status {
  readonly isBusy?: boolean;
  /** The message for a state that could not be loaded. */
  readonly failure?: string;
}

/** The part that draws a list for the controller. The built-in page and `<router-list>` each have their own. */
export interface Display {
  /** The element that holds the cards. */
  readonly list: HTMLElement | undefined;
  /** The element that gets the focus when a page is turned. */
  readonly results?: HTMLElement;
  /** Whether the display needs the values that have no matches. */
  readonly needsOptions?: boolean;
  /** The message to show if the index cannot be loaded. The other messages are in the index itself. */
  readonly failed: string;
  /** Sets the controls to the state that was asked for, before it has been answered. */
  showRequest(fragment: string): void;
  /** Draws everything except the cards, which may still be loading. */
  showCounts(result: Result): void;
  /**
   * Loads anything other than cards that `showCards` will need, such as a term's description. The controller calls it
   * while the cards load, and waits for both.
   */
  prepare?(result: Result): Promise<unknown>;
  /** Draws the cards after the first `kept`, which are in the list already. */
  showCards(result: Result, cards: string[], kept: number, frame: Frame | undefined): void;
  showStatus(status: Status): void;
  /**
   * Returns the text to put where the document's `<title>` has the page's title, such as "Shop · Page 2". Without
   * this method, the page's title is used as it is.
   */
  documentTitle?(result: Result): string;
}

/** Options for one move to a new state, which depend on what the visitor did. */
export interface Step {
  /** Whether the step replaces the current one in the browser's history. */
  readonly replaces?: boolean;
  /** Whether the visitor is typing in the search box, so that the controls must stay as they are. */
  readonly isTyped?: boolean;
  /** Whether the step turns a page, and so moves the focus to the results. */
  readonly turnsPage?: boolean;
}

/** Runs one list: its address and history, its loading and failures, and the order of answers that race. */
export class Controller {
  /** The result whose counts are on the screen. Undefined until the index has loaded. */
  shown: Result | undefined;
  readonly #index: LiveIndex;
  readonly #stopper = new AbortController();
  readonly #links = new WeakMap<Element, [url: string, edit: Edit, step: Step | undefined]>();
  readonly #liveRegion: HTMLElement;
  /**
   * Reads and writes the address bar. Undefined unless this is the first list on its page, because only that one uses
   * it.
   */
  #address: Address | undefined;
  #opening: Promise<void> | undefined;
  /** The result whose cards are in the list. */
  #drawn: Result | undefined;
  /** The latest state that the visitor has asked for, as a fragment. */
  #wanted = "";
  /** Counts the requests, so that a slow answer can tell that a newer one has been made. */
  #turn = 0;
  #typingTimer: number | undefined;
  /** Whether the current step in the history is a search that is still being typed. */
  #isSearchOpen = false;

  /** `prefix` is the site's `pathPrefix`, and `printedUrl` the URL of the state that the page was built with. */
  constructor(
    private readonly root: HTMLElement,
    private readonly display: Display,
    indexUrl: string,
    private readonly prefix: string,
    private readonly printedUrl: string,
  ) {
    this.#index = new LiveIndex(indexUrl, importModule as LoadSearcher);
    // The element that announces results to screen readers is reused if it exists. Turbo and htmx restore a copy of
    // the page as it was left, which has that element already.
    this.#liveRegion =
      root.querySelector(":scope>.router-status") ??
      root.appendChild(element("span", { class: "router-status", role: "status" }));
    this.#liveRegion.style.cssText =
      "position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)";
    this.on("click", (event) => this.#onClick(event));
    // Repeats of a held Space or Enter key are ignored on the list's links and buttons, because each would click
    // again and add a step to the history.
    this.on("keydown", (event) => {
      if (event.repeat && /^( |Enter)$/.test(event.key) && this.#linkAt(event)) event.preventDefault();
    });
    const { signal } = this.#stopper;
    addEventListener("popstate", (event) => this.#onHistory(event), { signal });
    addEventListener(
      "online",
      () => this.#drawn !== this.shown && void this.go(this.#wanted, { replaces: true }),
      { signal },
    );
  }

  get view(): View | undefined {
    return this.shown && viewOf(this.shown, this.#index);
  }

  /**
   * Adds an event listener to the list's root element until the controller is stopped. The listener uses the capture
   * phase, so that it gets the event before a library such as htmx does.
   */
  on<Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => unknown,
  ): void {
    this.root.addEventListener(type, listener, { signal: this.#stopper.signal, capture: true });
  }

  /** Loads the index and shows the state in the address. Until then, and if that fails, the page's links work as printed. */
  start(): void {
    const hasState = /=/.test(location.hash);
    this.#setStatus({ isBusy: hasState });
    this.#open().catch((error: unknown) => (hasState ? this.#fail(error) : console.error(error)));
  }

  stop(): void {
    this.#stopper.abort();
    this.#turn++;
    clearTimeout(this.#typingTimer);
  }

  #open(): Promise<void> {
    const { root, display } = this;
    const open = async (): Promise<void> => {
      const printed = await (await this.#index.load()).resolve(this.printedUrl, display.needsOptions);
      if (this.#stopper.signal.aborted) return;
      if (document.querySelector("router-list,[data-router]") === root)
        this.#address = new Address(this.#index, this.prefix, printed.answer);
      // On a fresh page, the cards that the build printed are recorded as drawn, so that they need not be loaded. If
      // `data-ready` is set already, Turbo or htmx has restored a copy of the page, whose cards may be those of any
      // state.
      if (root.dataset.ready === undefined && this.cards().length === printed.entries.length)
        this.#drawn = printed;
      root.dataset.ready ??= printed.answer.title;
      this.shown = printed;
      display.showCounts(printed);
      void warmUp(printed.edition);
      void this.#show(this.#address?.read() ?? this.printedUrl, { replaces: true }, true);
    };
    return (this.#opening ??= open().catch((error: unknown) => {
      this.#opening = undefined;
      throw error;
    }));
  }

  /** The cards in the list. A child with `data-router-when`, such as a row that says "No results", is no card. */
  cards(): HTMLElement[] {
    return [
      ...(this.display.list?.querySelectorAll<HTMLElement>(
        ":scope>:not([data-router-when],template,script,style)",
      ) ?? []),
    ];
  }

  /** Shows a fragment or a URL, or applies an edit to the latest state. Resolves once the result is on the screen. */
  async go(target: string | Edit, step: Step = {}): Promise<void> {
    try {
      if (!this.shown) await this.#open();
    } catch (error) {
      return this.#fail(error);
    }
    // The canonical link is removed once the state changes, because a browser's Share button would share that link in
    // place of the filtered address.
    if (this.#address) document.querySelector("link[rel=canonical]")?.remove();
    this.#isSearchOpen = !!step.isTyped;
    if (this.shown)
      await this.#show(typeof target === "string" ? target : edited(this.#wanted, target), step);
  }

  /** Searches as the visitor types into any box that passes `isSearchBox`. */
  listenToSearch(isSearchBox: (target: EventTarget | null) => boolean): void {
    const onTyping = (event: Event): void => {
      // Text that an input method, as for Japanese, is still composing is not searched.
      if (isSearchBox(event.target) && !(event as InputEvent).isComposing)
        this.#type((event.target as HTMLInputElement).value);
    };
    this.on("input", onTyping);
    this.on("compositionend", onTyping);
    // The search's files start loading when the box gets the focus. If that fails, the search itself tries again and
    // reports it.
    this.on("focusin", ({ target }) => isSearchBox(target) && this.shown?.edition.search("").catch(() => {}));
  }

  /** Searches shortly after a key is typed. All keys of one search make a single entry in the browser's history. */
  #type(query: string): void {
    const replaces = this.#isSearchOpen && query.trim() !== "";
    const edit: Edit = () => ({ q: query });
    // The query is stored in `#wanted` at once, though the search only starts after a short delay. A click during
    // that delay edits `#wanted`, and so keeps the query.
    this.#wanted = edited(this.#wanted, edit);
    this.#turn++;
    clearTimeout(this.#typingTimer);
    this.#typingTimer = window.setTimeout(() => void this.go(edit, { replaces, isTyped: true }), TYPING_MS);
  }

  /** Ends a search that is being typed, as Enter does, and applies an edit in the same step of the history. */
  submit(edit: Edit): void {
    void this.go(edit, { replaces: this.#isSearchOpen });
  }

  /** Makes a link or a button apply an edit. A link also gets `url` as its `href`, for a new tab. */
  link(target: Element, url: string, edit?: Edit, step?: Step): void {
    if (target.matches("a")) setAttributes(target, { href: url[0] === "/" ? this.prefix + url : url });
    if (edit) this.#links.set(target, [url, edit, step]);
  }

  #linkAt(event: Event): Element | undefined {
    return (event.composedPath() as Element[]).find((target) => this.#links.has(target));
  }

  #onClick(event: MouseEvent): void {
    const { shown } = this;
    const target = this.#linkAt(event);
    // After "Load more", the scroll position is saved before a link is followed. The browser cannot restore it on
    // Back, because the later pages are loaded too late.
    if (this.#address && shown && shown.state.firstPage < shown.state.page)
      history.replaceState({ ...history.state, routerScroll: scrollY }, "");
    if (!target) return;
    const [url, edit, step] = this.#links.get(target)!;
    if (target.matches("a")) {
      const leadsToStandIn = this.#address?.isRouterPage && shown!.edition.urls.isStandIn(url);
      if (leadsToStandIn || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
      // The click is stopped from propagating, because htmx and swup would load the link's page even after
      // `preventDefault()`.
      event.stopPropagation();
    }
    event.preventDefault();
    void this.go(edit, step);
  }

  #onHistory({ state }: PopStateEvent): void {
    const target = this.#address?.read();
    if (target === undefined) return;
    this.#isSearchOpen = false;
    // The visitor has followed a link to an ordinary anchor, such as #top. The list stays as it is, and its state is
    // written back to the address.
    if (!state && location.href.includes("#") && target !== location.hash)
      this.#address!.write(this.shown!.answer);
    else void this.#show(target, { replaces: true }, true);
  }

  async #show(target: string, step: Step, isFromAddress?: boolean): Promise<void> {
    const { root, display } = this;
    const index = this.#index;
    const { urls, file } = index.edition;
    const asked = urls.read(target);
    if (!asked) throw new Error(`${target} is no page of ${file.base.folder}`);
    const turn = ++this.#turn;
    let result: Result | undefined;
    clearTimeout(this.#typingTimer);
    this.#wanted = urls.around(asked).fragment;
    if (!step.isTyped) display.showRequest(this.#wanted);
    this.#setStatus({ isBusy: true });
    try {
      result = await index.resolve(target, display.needsOptions);
      if (turn !== this.#turn) return;
      const wasSettled = this.shown === this.#drawn;
      const { answer, entries, edition } = (this.shown = result);
      this.#address?.write(answer, !step.replaces);
      // Scrolling comes after the new step in the history, so that Back returns to where the visitor was.
      if (step.turnsPage) this.#focusOnResults();
      display.showCounts(result);

      const drawn = this.#drawn?.edition.json === edition.json ? this.#drawn : undefined;
      const isUnchanged = drawn?.answer.fragment === answer.fragment;
      if (!isUnchanged) {
        const kept = drawn?.entries.every((entry, position) => entry === entries[position])
          ? drawn.entries.length
          : 0;
        // The counts are painted first, because starting the requests for card files would delay them.
        await afterFrame();
        if (turn !== this.#turn) return;
        const [loaded] = await Promise.all([index.cardsOf(result, kept), display.prepare?.(result)]);
        if (turn !== this.#turn) return;
        // No cards are returned if a deploy has replaced the index. The counts on the screen then come from the old
        // index, so the state is shown again from the new one.
        if (!loaded) return await this.#show(answer.fragment, { replaces: true });
        const [cards, frame] = loaded;
        if (frame && this.#address?.isRouterPage)
          showTitle(
            frame,
            root.dataset.ready!,
            answer.title,
            display.documentTitle?.(result) ?? answer.title,
          );
        display.showCards(result, cards, kept, frame);
        // htmx, unlike Turbo and swup, does not see new links by itself.
        (window as { htmx?: { process(element: Element): void } }).htmx?.process(root);
        root.dataset.ready = answer.title;
        if (result.state.firstPage < result.state.page) this.#keepPlace(kept, isFromAddress);
      }
      this.#drawn = result;
      const isOldNews = isUnchanged && wasSettled && isFromAddress && !answer.dropped[0];
      this.#setStatus({}, isOldNews ? "" : summaryOf(result));
      if (!isUnchanged)
        root.dispatchEvent(new CustomEvent("router:change", { detail: this.view, bubbles: true }));
    } catch (error) {
      const isSearch = !result && textsIn(this.#wanted, "q")[0];
      if (turn === this.#turn) this.#fail(error, isSearch ? file.words.searchFailed : file.words.failed);
    }
  }

  #focusOnResults(): void {
    const results = this.display.results ?? this.display.list ?? this.root;
    focusOn(results);
    if (results.getBoundingClientRect().top < 0) results.scrollIntoView();
  }

  /** After "Load more", moves the focus to the first new card. After Back, returns to where the visitor was. */
  #keepPlace(kept: number, isFromAddress: boolean | undefined): void {
    const top = (history.state as { routerScroll?: number } | null)?.routerScroll;
    if (!isFromAddress) focusOn(this.cards()[kept] ?? this.root);
    else if (top) scrollTo({ top, behavior: "instant" });
  }

  #fail(error: unknown, failure: string = this.display.failed): void {
    console.error(error);
    this.#setStatus({ failure }, failure);
  }

  #setStatus(status: Status, announcement: string = ""): void {
    const { list } = this.display;
    // The list is marked as busy while it loads. It stays so after a failure if the counts show the new state and the
    // cards still show the old one.
    if (list)
      setAttributes(list, { "aria-busy": status.isBusy || (!!status.failure && this.#drawn !== this.shown) });
    this.display.showStatus(status);
    this.#liveRegion.textContent = announcement;
  }
}

/** The label of a result's page, such as "Page 2". It is empty on the first page. */
export function pageLabelOf({ state: { page }, edition: { file } }: Result): string {
  return page > 1
    ? fillIn(file.words.page, { number: page.toLocaleString([file.locale, "en"], { useGrouping: false }) })
    : "";
}

/** The line about a corrected search, and about values in the address that do not exist. It is empty if there are neither. */
export function noteOf({ answer: { dropped, corrected }, edition }: Result): string {
  const { words } = edition.file;
  const values =
    dropped
      .slice(0, 3)
      .map((text) => text.slice(0, 40))
      .join(", ") + (dropped[3] ? " …" : "");
  return joinTitle([
    corrected ? fillIn(words.corrected, { query: corrected }) : "",
    values && fillIn(words.dropped, { values }),
  ]);
}

/** What a screen reader says about a result: "Shop · Red · Page 2 · 44 entries". */
function summaryOf(result: Result): string {
  const {
    answer,
    edition: { file },
  } = result;
  return joinTitle([
    answer.title,
    pageLabelOf(result),
    countIn(file.words.entries, answer.total, file.locale),
    noteOf(result),
  ]);
}

/** Runs one query for each parameter before the first click, because the first run of that code is several times slower. */
async function warmUp(edition: Edition): Promise<void> {
  for (const { name, values } of edition.file.parameters) {
    await afterFrame();
    edition.answer(edition.urls.read(`${name}=${values.slice(0, 2).join()}`)!);
  }
}
