import { memoize } from "../../../data.ts";
import type { Facet } from "../../../types.ts";
import { ATTRIBUTE_PREFIX, mistakesIn } from "../../attributes.ts";
import { unwrapped } from "../../edition.ts";
import { clearing, pick, removalOf, textsIn, type Edit } from "../../edits.ts";
import type { Frame } from "../../format.ts";
import type { Result } from "../../live-index.ts";
import type { Changes } from "../../state.ts";
import type { Controller, Display, Status, Step } from "../controller.ts";
import { focusOn, setAttributes } from "../dom.ts";
import { isChoice, showInControl, slugOf, valueOf, type Control } from "./controls.ts";
import { repeatRows } from "./rows.ts";
import { pageScopeOf, showText, type Scope } from "./texts.ts";

/**
 * Records the title and match count of one facet value for the elements that stand for it, such as a checkbox and its
 * labels. `name` is the parameter, and `written` is the value as the markup spells it. Returns the value's `Facet`,
 * or undefined if the parameter has no such value.
 */
type ShowValue = (targets: Element[], name: string, written: string) => Facet | undefined;

const CLICKABLE = "a,button";
const warnOnce = memoize((line: string) => console.warn(line));

/** Draws results into a site's own markup, by its `data-router-` attributes. It changes elements in place. */
export class Markup implements Display {
  controller!: Controller;
  readonly needsOptions = true;
  /** Controls with input that has not been submitted yet. Showing the next state must not overwrite them. */
  readonly touched = new Set<EventTarget | null>();
  readonly #scopes = new WeakMap<Element, Scope>();
  #status: Status = {};
  #pageScope: Scope | undefined;

  constructor(private readonly root: HTMLElement) {}

  get list(): HTMLElement | undefined {
    return this.#having("entries")[0];
  }

  get failed(): string {
    return this.#having("when=failed")[0]?.textContent ?? "The filtered list could not be loaded.";
  }

  #all<Found extends Element = HTMLElement>(selector: string): Found[] {
    return [...this.root.querySelectorAll<Found>(selector)].filter(
      (found) => found.closest("router-list") === this.root,
    );
  }

  #having(attribute: string): HTMLElement[] {
    return this.#all(`[${ATTRIBUTE_PREFIX}${attribute}]`);
  }

  /** The controls that can filter. Those in a card or in a form that posts, such as "Add to cart", are the site's own. */
  controls(): Control[] {
    return this.#all<Control>("select[name],input[name]:not([type=hidden],[type=submit])").filter(
      (control) => !control.closest("[data-router-entries],form[method=post i]"),
    );
  }

  /** The controls that are named like a parameter, one of its bounds, or the search. */
  knownControls(): Control[] {
    const file = this.controller.shown?.edition.file;
    return this.controls().filter(({ name }) => !file || !mistakesIn("name", name, file)[0]);
  }

  /**
   * Protects the unsubmitted input of forms with data-router-apply="submit" from being overwritten by the next state.
   */
  keepUnsubmitted(changedName?: string): void {
    for (const control of this.knownControls())
      if (control.form?.dataset.routerApply === "submit" && control.name !== changedName)
        this.touched.add(control);
  }

  showRequest(fragment: string): void {
    const { file } = this.controller.shown!.edition;
    for (const control of this.knownControls())
      if (!this.touched.delete(control)) showInControl(control, fragment, file);
  }

  showCounts(result: Result): void {
    const focused = document.activeElement as HTMLElement;
    const hadFocus = this.root.contains(focused);
    const isFirst = !this.#pageScope;
    const showValue = this.#valueShower(result);
    this.#pageScope = pageScopeOf(result);
    // The rows of `data-router-each` are drawn first, because the steps below must see the controls and texts inside
    // them.
    for (const holder of this.#having("each")) this.#showRows(holder, result, showValue);
    for (const control of this.knownControls())
      if (result.options[control.name]) showChoices(control, showValue);
    for (const target of this.#having("pick")) this.#showPick(target, result, showValue);
    for (const target of this.#having("clear")) this.#linkTo(target, result, clearing(result.edition.file));
    this.#showPager(result);
    for (const target of this.#having("text")) showText(target, this.#scopeOf(target), result);
    this.showStatus(this.#status);
    if (hadFocus && (!focused.isConnected || focused.closest("[hidden]"))) focusOn(this.list ?? this.root);
    if (isFirst) this.#reportMistakes(result);
  }

  #valueShower({ state, options, edition, found }: Result): ShowValue {
    const { file } = edition;
    const facetsOf = memoize((name: string) => new Map(options[name]?.map((facet) => [facet.value, facet])));
    const totalWithout = memoize((name: string) =>
      edition.totalWithout(
        state,
        file.parameters.findIndex((parameter) => parameter.name === name),
        found,
      ),
    );
    return (targets, name, written) => {
      const facet = facetsOf(name).get(written) ?? facetsOf(name).get(slugOf(file, name, written));
      const matches = written ? (facet?.matches ?? 0) : totalWithout(name);
      for (const target of targets) {
        this.#scopes.set(target, { title: facet?.title ?? written, matches, current: facet?.active });
        target.toggleAttribute("data-router-empty", !matches);
      }
      return facet;
    };
  }

  /** Makes an element, or the link or button inside it, apply an edit. Returns the one that is clicked. */
  #link(holder: Element, url: string | undefined, edit?: Edit, step?: Step): Element {
    const target = (!holder.matches(CLICKABLE) && holder.querySelector(CLICKABLE)) || holder;
    if (url) this.controller.link(target, url, edit, step);
    return target;
  }

  #linkTo(holder: Element, { answer }: Result, changes: Changes, step?: Step): Element {
    return this.#link(holder, answer.urlWith(changes), () => changes, step);
  }

  #showRows(holder: HTMLElement, result: Result, showValue: ShowValue): void {
    const { active, pagination, facets } = result.answer;
    const name = holder.dataset.routerEach!;
    const repeat = <Item>(
      items: readonly Item[],
      keyOf: (item: Item) => string,
      draw: (part: Element, item: Item) => void,
    ): void =>
      repeatRows(holder, items.map(keyOf)).forEach((row, position) =>
        row.forEach((part) => draw(part, items[position]!)),
      );
    if (name === "active")
      repeat(
        active.filter(({ removeUrl }) => removeUrl),
        (chip) => `${chip.name}=${chip.value}`,
        (part, chip) => {
          this.#scopes.set(part, { title: chip.title });
          this.#link(part, chip.removeUrl, removalOf(chip, result.edition.file));
        },
      );
    else if (name === "pages")
      repeat(
        pagination.shown,
        ({ url }) => url,
        (part, { number, current, afterGap }) => {
          this.#scopes.set(part, { page: number, current, gap: afterGap });
          if (!part.matches("[data-router-when=gap]"))
            setAttributes(this.#linkTo(part, result, { page: number }, { turnsPage: true }), {
              "aria-current": current && "page",
            });
        },
      );
    else
      repeat(
        facets[name] ?? [],
        ({ value }) => value,
        (part, { value, active: isActive }) => {
          showValue([part], name, value);
          for (const target of [part, ...part.querySelectorAll("*")]) {
            if (target.matches(CLICKABLE)) setAttributes(target, { "data-router-pick": `${name}=${value}` });
            if (target.matches("option")) Object.assign(target, { value, selected: isActive });
            if (target.matches("input")) Object.assign(target, { name, value, checked: isActive });
          }
        },
      );
  }

  #showPick(target: HTMLElement, result: Result, showValue: ShowValue): void {
    const { file } = result.edition;
    const [name, written = ""] = target.dataset.routerPick!.split(/=(.*)/) as [string, string?];
    const parameter = file.parameters.find((candidate) => candidate.name === name);
    if (!parameter) return;
    const texts = textsIn(result.answer.fragment, name);
    const steps = (parameter.orders ? written.split("|") : [written]).map((step) => slugOf(file, name, step));
    const picked = steps.find((step) => texts.includes(step));
    const facet = showValue([target], name, picked ?? steps[0]!);
    const isCurrent = written ? !!picked : !texts[0];
    const next = steps[(steps.indexOf(picked!) + 1) % steps.length]!;
    const clickable =
      facet && !steps[1]
        ? this.#link(target, facet.url, pick(name, next, !picked, parameter.match))
        : this.#linkTo(target, result, { [name]: next });
    setAttributes(
      clickable,
      clickable.matches("a") ? { "aria-current": isCurrent } : { "aria-pressed": String(isCurrent) },
    );
    const heading = parameter.directions && target.closest("th");
    if (heading)
      setAttributes(heading, { "aria-sort": parameter.directions[parameter.values.indexOf(picked!)] });
  }

  #showPager({ answer, state }: Result): void {
    const turn = (attribute: string, isPossible: boolean, page: string | number, step: Step): void => {
      const edit: Edit = () => {
        this.keepUnsubmitted();
        return { page };
      };
      for (const target of this.#having(attribute)) {
        // A click on "Load more" asks for a range of pages such as "1..3", but its `href` names only page 3, which is
        // what a new tab should show.
        if (isPossible)
          this.#link(target, answer.urlWith({ page: String(page).replace(/.*\./, "") }), edit, step);
        setHidden(target, !isPossible);
      }
    };
    const hasNext = !!answer.pagination.next;
    turn("previous", state.firstPage > 1, state.firstPage - 1, { turnsPage: true });
    turn("next", hasNext, state.page + 1, { turnsPage: true });
    turn("more", hasNext, `${state.firstPage}..${state.page + 1}`, { replaces: true });
  }

  #scopeOf(target: Element | null): Scope {
    if (!target || target === this.root)
      return { ...this.#pageScope, busy: this.#status.isBusy, failed: !!this.#status.failure };
    return { ...this.#scopeOf(target.parentElement), ...this.#scopes.get(target) };
  }

  showStatus(status: Status): void {
    this.#status = status;
    for (const target of this.#having("when")) {
      const condition = target.dataset.routerWhen!;
      // Until the index has loaded, only "busy" and "failed" are known, so the other elements stay as the build
      // printed them.
      if (this.#pageScope || /busy|failed/.test(condition))
        setHidden(target, !this.#scopeOf(target)[condition]);
    }
  }

  showCards(result: Result, cards: string[], kept: number, frame: Frame | undefined): void {
    const { list } = this;
    if (!list) return;
    const hadFocus = list.contains(document.activeElement);
    const oldCards = this.controller.cards();
    // Cards that were cut from the built-in list are each inside an <li>. They are taken out of it unless the site's
    // list is a <ul> or an <ol>, since other elements cannot hold one.
    const needsOwnElement = frame?.isWrapped && !list.matches("ul,ol");
    const html = (needsOwnElement ? cards.map(withOneRoot) : cards).join(" ");
    if (oldCards[0]) oldCards.at(-1)!.insertAdjacentHTML("afterend", ` ${html}`);
    else list.insertAdjacentHTML("afterbegin", html);
    for (const card of oldCards.slice(kept)) card.remove();
    list.normalize();
    // The counts are drawn again, because the new cards may have `data-router-pick` links, such as their tags.
    this.showCounts(result);
    if (hadFocus && !list.contains(document.activeElement)) focusOn(list);
  }

  #reportMistakes({ edition: { file } }: Result): void {
    const choices: Element[] = this.controls().filter(
      ({ type, name }) => /select|checkbox|radio|search/.test(type) || name.includes("."),
    );
    for (const target of this.#all("*"))
      for (const { name, value } of target.attributes)
        if (name !== "data-router-empty" && (name !== "name" || choices.includes(target)))
          for (const [, word, allowed] of mistakesIn(name, value, file))
            warnOnce(
              `<router-list>: "${word}" in ${name}="${value}" means nothing. Use one of: ${allowed.join(", ")}`,
            );
  }
}

function showChoices(control: Control, showValue: ShowValue): void {
  if ("options" in control)
    for (const option of control.options) showValue([option], control.name, option.value);
  else if (isChoice(control)) showValue([control, ...control.labels!], control.name, valueOf(control));
}

/** Hides an element even if the site's CSS gives it a `display`, which would override the attribute alone. */
function setHidden(target: HTMLElement, isHidden: boolean): void {
  target.hidden = isHidden;
  if (isHidden || target.style.display === "none") target.style.display = isHidden ? "none" : "";
}

/** Takes a card out of its `<li>`. A card of several elements goes into a `<div>`, so that it stays one child. */
function withOneRoot(card: string): string {
  const template = document.createElement("template");
  const html = (template.innerHTML = unwrapped(card).trim());
  return template.content.childNodes.length === 1 && template.content.children[0]
    ? html
    : `<div>${html}</div>`;
}
