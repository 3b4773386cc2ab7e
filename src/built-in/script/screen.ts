import { clearing, removalOf, textsIn } from "../../browser/edits.ts";
import type { Edition } from "../../browser/edition.ts";
import type { Result } from "../../browser/live-index.ts";
import { load } from "../../browser/load.ts";
import {
  noteOf,
  pageLabelOf,
  type Controller,
  type Display,
  type Status,
} from "../../browser/page/controller.ts";
import { element, focusOn, setChildren } from "../../browser/page/dom.ts";
import type { Changes } from "../../browser/state.ts";
import { joinTitle } from "../../common/titles.ts";
import { countIn, fillIn, inDigitsOf } from "../../common/words.ts";
import { linkMaker, type LinkSpec } from "./links.ts";
import { FacetSidebar } from "./sidebar.ts";

const INTRO = ".router-intro, .router-body";

/** Draws results into the built-in template's markup. Any part that a copy of the template lacks is skipped. */
export class Screen implements Display {
  controller!: Controller;
  readonly list: HTMLElement;
  readonly results: HTMLElement;
  readonly search: HTMLInputElement | null;
  readonly #note: HTMLElement;
  readonly #link = linkMaker(() => this.controller);
  #sidebar: FacetSidebar | undefined;
  /** The edition that the sidebar was made for. */
  #edition: Edition | undefined;
  #noteText = "";
  /**
   * For each result whose page shows a term's description or body, the HTML of that page, from which those parts are
   * copied.
   */
  readonly #intros = new WeakMap<Result, string>();

  constructor(
    private readonly root: HTMLElement,
    private readonly prefix: string,
    readonly failed: string,
  ) {
    this.list = this.#part(".router-entries")!;
    this.results = this.#part(".router-results") ?? this.list;
    this.search = root.querySelector(".router-search input");
    this.#note = this.#partOrNew("p", "router-note", "before");
  }

  #part(selector: string): HTMLElement | null {
    return this.root.querySelector(selector);
  }

  /** Finds a part by its class, and adds it beside the list if the page was printed without it. */
  #partOrNew(tag: "p" | "nav", className: string, side: "before" | "after"): HTMLElement {
    const part = this.#part(`.${className}`) ?? element(tag, { class: className, hidden: true });
    if (!part.isConnected) this.list[side](part);
    return part;
  }

  documentTitle(result: Result): string {
    return joinTitle([result.answer.title, pageLabelOf(result)]);
  }

  showRequest(fragment: string): void {
    const [query = ""] = textsIn(fragment, "q");
    if (this.search && this.search.value.trim() !== query) this.search.value = query;
  }

  applyBounds(): void {
    this.#sidebar?.applyBounds();
  }

  showCounts(result: Result): void {
    const { answer, edition } = result;
    const { file } = edition;
    const focused = document.activeElement as HTMLElement;
    const hadFocus = this.root.contains(focused);
    const nav = this.#part(".router-facets");
    const top = nav?.contains(focused) ? focused.getBoundingClientRect().top : undefined;
    const total = countIn(file.words.entries, answer.total, file.locale);

    if (this.#edition?.json !== edition.json) {
      if (nav)
        this.#sidebar = new FacetSidebar(
          nav,
          file,
          this.#link,
          (changes) => void this.controller.go(() => changes),
        );
      for (const part of this.root.querySelectorAll(".router-wait")) part.classList.remove("router-wait");
      this.#edition = edition;
    }
    this.#showChips(result, total);
    this.#sidebar?.show(answer, total);
    this.#showSort(result);
    this.#showPages(result);
    this.#noteText = noteOf(result);
    if (!hadFocus) return;

    // The focus is restored, because the focused link may have been moved or replaced.
    const successor = focused.isConnected
      ? focused
      : [...this.root.querySelectorAll<HTMLElement>("a, summary")].find(
          ({ textContent }) => textContent === focused.textContent,
        );
    if (!successor) return focusOn(this.#part(".router-chips") ?? this.results);
    if (successor !== document.activeElement) successor.focus({ preventScroll: true });
    if (top === undefined) return;
    // The page is scrolled to keep the focused link in place, because the facets above it may have changed height.
    const scroller = getComputedStyle(nav!).overflowY === "visible" ? window : nav!;
    scroller.scrollBy({ top: successor.getBoundingClientRect().top - top, behavior: "instant" });
  }

  /** Makes a link that applies fixed changes to the state, such as `{ page: 2 }`. */
  #linkTo({ answer }: Result, changes: Changes, spec: Omit<LinkSpec, "url" | "edit">): HTMLElement {
    return this.#link({ ...spec, url: answer.urlWith(changes), edit: () => changes });
  }

  #showChips(result: Result, total: string): void {
    const {
      answer,
      edition: { file },
    } = result;
    const { words } = file;
    const chipsOf = (place: string): HTMLElement[] =>
      answer.active.flatMap((chip) => {
        const { name, value, title, removeUrl } = chip;
        if (!removeUrl) return [];
        return this.#link({
          key: `${place} ${name}=${value}`,
          url: removeUrl,
          edit: removalOf(chip, file),
          text: `${title} ×`,
          attributes: { "aria-label": fillIn(words.remove, { title }) },
        });
      });
    const chips = chipsOf("chip");
    if (chips.length > 1)
      chips.push(
        this.#linkTo(result, clearing(file), {
          key: "clear",
          text: words.clear,
          attributes: { class: "router-clear" },
        }),
      );
    this.#part(".router-chips")?.replaceChildren(...[total, ...chips].map((chip) => element("li", {}, chip)));

    const empty = this.#partOrNew("p", "router-empty", "before");
    const message = answer.url.includes("#") ? [words.none, ...chipsOf("empty")] : [words.empty];
    empty.hidden = answer.total > 0;
    empty.replaceChildren(...(empty.hidden ? [] : message));
  }

  #showSort(result: Result): void {
    const { parameters, words } = result.edition.file;
    const sort = parameters.find(({ orders }) => orders);
    const nav = this.#part(".router-sort");
    if (!sort || !nav) return;
    const orders = result.answer.facets[sort.name]!;
    const unsorted = { value: null, title: words.unsorted, active: !orders.some(({ active }) => active) };
    const links = [unsorted, ...orders].map(({ value, title, active }) =>
      this.#linkTo(
        result,
        { [sort.name]: value },
        { key: `sort ${value}`, text: title, attributes: { "aria-current": active } },
      ),
    );
    setChildren(nav, [nav.querySelector(":scope > span") ?? element("span", {}, sort.title), ...links]);
  }

  #showPages(result: Result): void {
    const { words, locale } = result.edition.file;
    const { number, count, shown } = result.answer.pagination;
    const linkTo = (
      page: number,
      key: string,
      text: string,
      attributes: LinkSpec["attributes"],
    ): HTMLElement[] =>
      page < 1 || page > count
        ? []
        : [this.#linkTo(result, { page }, { key, text, attributes, step: { turnsPage: true } })];
    const numbers = shown.flatMap((page) => {
      const text = inDigitsOf(locale, page.number);
      const attributes = {
        "aria-label": fillIn(words.page, { number: text }),
        "aria-current": page.current && "page",
      };
      const gap = page.afterGap ? [element("span", { "aria-hidden": true }, "…")] : [];
      return [...gap, ...linkTo(page.number, `page ${text}`, text, attributes)];
    });
    const pager = this.#partOrNew("nav", "router-pages", "after");
    setChildren(pager, [
      ...linkTo(number - 1, "prev", words.previous, { rel: "prev" }),
      ...numbers,
      ...linkTo(number + 1, "next", words.next, { rel: "next" }),
    ]);
    pager.setAttribute("aria-label", words.pages);
    pager.hidden = count === 1;
  }

  showStatus({ failure }: Status): void {
    this.#note.textContent = failure ?? this.#noteText;
    this.#note.hidden = !this.#note.textContent;
  }

  async prepare(result: Result): Promise<void> {
    const { url, fragment } = result.answer;
    // The facet of a parameter in the rule's base links to other base URLs, which this index does not cover. Its
    // counts from the build are removed, because they may no longer be true, and its links get the current filters as
    // their fragment.
    this.#sidebar?.dropPrintedCounts();
    const filters = fragment.replace(/(^|&)page=.*/, "");
    for (const link of this.root.querySelectorAll<HTMLAnchorElement>("a[data-base]"))
      link.href = link.dataset.base! + (filters && `#${filters}`);
    if (result.edition.file.intros.includes(url))
      this.#intros.set(result, await (await load(this.prefix + url)).text());
  }

  showCards(result: Result, cards: string[], kept: number): void {
    for (const card of this.controller.cards().slice(kept)) card.remove();
    this.list.insertAdjacentHTML("beforeend", cards.join(""));
    for (const old of this.root.querySelectorAll(INTRO)) old.remove();
    for (const part of new DOMParser()
      .parseFromString(this.#intros.get(result) ?? "", "text/html")
      .querySelectorAll(INTRO)) {
      if (part.matches(".router-intro")) this.#part(".router-chips")?.before(part);
      else this.#part(".router-head")?.after(part);
    }
    this.#showHeading(result.answer.title);
  }

  /** Updates the template's own heading. As on a built page, it is hidden where the layout shows the same text. */
  #showHeading(title: string): void {
    const heading = this.#part("#router-title");
    // If the heading is not the previous state's title, the site has set it with its own data, so it is left alone.
    if (heading?.textContent.trim() !== this.root.dataset.ready) return;
    heading!.textContent = title;
    heading!.hidden = [...document.querySelectorAll("h1, h2, h3")].some(
      (ofLayout) =>
        !this.root.contains(ofLayout) &&
        (ofLayout.matches("h1")
          ? ofLayout.textContent.includes(title)
          : ofLayout.textContent.trim() === title),
    );
  }
}
