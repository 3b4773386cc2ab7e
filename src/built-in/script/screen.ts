import { pagesShown } from "../../common/pages.ts";
import { joinTitle } from "../../common/titles.ts";
import { countIn, fillIn } from "../../common/words.ts";
import type { IndexFile } from "../../browser/format.ts";
import type { OpenIndex, View } from "../../browser/open-index.ts";
import { element, focusOn, setAttributes, setChildren } from "./dom.ts";
import { headingsOf } from "./headings.ts";
import type { LinkMaker } from "./links.ts";
import { FacetSidebar, type TypedBounds } from "./sidebar.ts";

const INTRO = ".router-intro, .router-body";

/** Draws views into the built-in template's markup. Any part that a copy of the template lacks is skipped. */
export class Screen {
  readonly results: HTMLElement;
  readonly #list: HTMLElement;
  readonly #item: Element;
  readonly #pages: Element;
  readonly #empty: HTMLElement;
  readonly #note = element("p", { class: "router-note", hidden: true });
  readonly #status = element("p", { class: "router-status", role: "status" });
  readonly #setHeadings: ReturnType<typeof headingsOf>;
  #sidebar: FacetSidebar | undefined;
  #sidebarOf: IndexFile | undefined;

  /** `printed` is the view of the page as the build wrote it. */
  constructor(
    private readonly root: HTMLElement,
    private readonly index: OpenIndex,
    private readonly links: LinkMaker,
    printed: View,
    private readonly apply: (bounds: TypedBounds) => void,
  ) {
    const { words } = index.file;
    this.#list = this.#part(".router-entries")!;
    this.results = this.#part(".router-results") ?? this.#list;
    this.#item = this.#list.firstElementChild ?? element("li");
    this.#empty = this.#part(".router-empty") ?? element("p", { class: "router-empty" });
    this.#pages =
      this.#part(".router-pages") ?? element("nav", { class: "router-pages", "aria-label": words.pages });
    this.#list.before(this.#note, this.#empty);
    if (!this.#pages.isConnected) this.#list.after(this.#pages);
    root.append(this.#status);
    this.#setHeadings = headingsOf(root, printed.title, this.#titleInFull(printed));
  }

  #part(selector: string): HTMLElement | null {
    return this.root.querySelector(selector);
  }

  #pageLabel(number: number): string {
    return fillIn(this.index.file.words.page, { number });
  }

  #titleInFull({ title, pagination: { number } }: View): string {
    return joinTitle([title, number > 1 ? this.#pageLabel(number) : ""]);
  }

  #totalOf({ total }: View): string {
    return countIn(this.index.file.words.entries, total, this.index.file.locale);
  }

  /** Draws everything except the cards, which may still be loading. */
  showCounts(view: View): void {
    const { file } = this.index;
    const focused = document.activeElement as HTMLElement;
    const nav = this.#part(".router-facets");
    const top = nav?.contains(focused) ? focused.getBoundingClientRect().top : undefined;

    this.#setHeadings(view.title, this.#titleInFull(view));
    this.#showChips(view);
    if (nav && this.#sidebarOf !== file)
      [this.#sidebar, this.#sidebarOf] = [new FacetSidebar(nav, file, this.links, this.apply), file];
    this.#sidebar?.show(view, this.#totalOf(view));
    this.#showSort(view);
    this.#showPages(view);
    const dropped =
      view.dropped
        .slice(0, 3)
        .map((text) => text.slice(0, 40))
        .join(", ") + (view.dropped.length > 3 ? " …" : "");
    this.say(dropped && fillIn(file.words.dropped, { values: dropped }));

    // The focus is restored, because the focused link may have been moved or replaced.
    const successor = focused.isConnected
      ? focused
      : [...this.root.querySelectorAll<HTMLElement>("a, summary")].find(
          ({ textContent }) => textContent === focused.textContent,
        );
    if (!successor) return focusOn(this.#part(".router-chips") ?? this.results);
    if (successor !== document.activeElement) successor.focus({ preventScroll: true });
    if (top === undefined) return;
    // The page is scrolled to keep the focused link in place, because the facets above it may have changed
    // height.
    const shift = successor.getBoundingClientRect().top - top;
    (getComputedStyle(nav!).overflowY === "visible" ? window : nav!).scrollBy({
      top: shift,
      behavior: "instant",
    });
  }

  #showChips(view: View): void {
    const { words, base, parameters } = this.index.file;
    const chipsOf = (key: string): HTMLElement[] =>
      view.active.flatMap(({ name, value, title, removeUrl }, position) => {
        if (!removeUrl) return [];
        const attributes = { "aria-label": fillIn(words.remove, { title }) };
        return position < base.active.length
          ? element("a", { href: this.links.hrefOf(removeUrl), ...attributes }, `${title} ×`)
          : this.links.link({
              key: `${key} ${name}=${value}`,
              url: removeUrl,
              text: `${title} ×`,
              attributes,
            });
      });
    const chips = chipsOf("chip");
    if (chips.length > 1) {
      const names = ["q", ...parameters.filter(({ orders }) => !orders).map(({ name }) => name)];
      const url = view.urlWith(Object.fromEntries(names.map((name) => [name, null])));
      chips.push(
        this.links.link({ key: "clear", url, text: words.clear, attributes: { class: "router-clear" } }),
      );
    }
    this.#part(".router-chips")?.replaceChildren(
      ...[this.#totalOf(view), ...chips].map((chip) => element("li", {}, chip)),
    );
    this.#empty.hidden = view.total > 0;
    const isTerm = !view.url.includes("#");
    this.#empty.replaceChildren(
      ...(view.total > 0 ? [] : isTerm ? [words.empty] : [words.none, ...chipsOf("empty")]),
    );
  }

  #showSort(view: View): void {
    const { parameters, words } = this.index.file;
    const sort = parameters.find(({ orders }) => orders);
    if (!sort) return;
    const orders = view.facets[sort.name]!;
    const unsorted = { value: null, title: words.unsorted, active: !orders.some(({ active }) => active) };
    const links = [unsorted, ...orders].map(({ value, title, active }) =>
      this.links.link({
        key: `sort ${value}`,
        url: view.urlWith({ [sort.name]: value }),
        text: title,
        attributes: { "aria-current": active },
      }),
    );
    const nav = this.#part(".router-sort");
    if (nav)
      setChildren(nav, [nav.querySelector(":scope > span") ?? element("span", {}, sort.title), ...links]);
  }

  #showPages({ pagination: { number, count, previous, next }, urlWith }: View): void {
    const { words } = this.index.file;
    const turn = (rel: string, url: string | undefined, word: string): Element[] =>
      url ? [this.links.link({ key: rel, url, text: word, attributes: { rel } })] : [];
    const numbers = pagesShown(number, count).flatMap((page) => [
      ...(page.afterGap ? [element("span", { "aria-hidden": true }, "…")] : []),
      this.links.link({
        key: `page ${page.number}`,
        url: urlWith({ page: String(page.number) }),
        text: String(page.number),
        attributes: { "aria-label": this.#pageLabel(page.number), "aria-current": page.current && "page" },
      }),
    ]);
    setChildren(this.#pages, [
      ...turn("prev", previous, words.previous),
      ...numbers,
      ...turn("next", next, words.next),
    ]);
    this.#pages.toggleAttribute("hidden", count === 1);
  }

  /** A pick in the sidebar also applies the bounds that are typed in other facets. */
  boundsTypedBeside(link: Element): TypedBounds | undefined {
    return link.closest(".router-facets") ? this.#sidebar?.typedBounds(link) : undefined;
  }

  /** Shows a message above the results, or hides it for an empty text. */
  say(text: string): void {
    this.#note.textContent = text;
    this.#note.hidden = !text;
  }

  /** Updates the parts that were true only for the page as it was built. */
  leavePrinted({ fragment }: View): void {
    this.#sidebar?.dropPrintedCounts();
    const filters = fragment.replace(/(^|&)page=\d+$/, "");
    for (const link of this.root.querySelectorAll<HTMLAnchorElement>("a[data-base]"))
      link.href = link.dataset.base! + (filters && `#${filters}`);
  }

  /** Marks the list as out of date while new cards load. */
  setBusy(isBusy: boolean): void {
    setAttributes(this.#list, { "aria-busy": isBusy });
  }

  /**
   * Draws the cards. `page` is the HTML of the view's own page, if that has a term's description or body to
   * copy.
   */
  showCards(view: View, cards: readonly string[], page: string): void {
    this.#list.replaceChildren(
      ...cards.map((innerHTML) => Object.assign(this.#item.cloneNode(), { innerHTML })),
    );
    for (const old of this.root.querySelectorAll(INTRO)) old.remove();
    for (const part of new DOMParser().parseFromString(page, "text/html").querySelectorAll(INTRO)) {
      if (part.matches(".router-intro")) this.#part(".router-chips")?.before(part);
      else this.#part(".router-head")?.after(part);
    }
    this.#status.textContent = joinTitle([
      this.#titleInFull(view),
      this.#totalOf(view),
      this.#note.textContent,
    ]);
  }
}
