// Cuts a rendered page down to a card file: the cards of its list, and what the browser must know of the page around them.
import { CARD_SEPARATOR, FRAME_MARK, type Frame } from "../../browser/format.ts";
import { getOrCreate } from "../../data.ts";
import {
  ancestorOf,
  attributeOf,
  elementsIn,
  isElement,
  parseHtml,
  textsOf,
  type HtmlElement,
} from "../../html.ts";
import { fault, type RouterError } from "../../problems.ts";
import { count, escapeMarkup, show } from "../../text.ts";
import { TITLE_MARK } from "../../view/router.ts";
import type { LocatedPage } from "../../view/rule-view.ts";

/**
 * Finds the placeholder for the page's title in any case, because a template filter such as `upper` may have changed
 * it.
 */
const TITLE_MARKS = new RegExp(TITLE_MARK, "gi");

/**
 * The elements to put around a list in a card file. Without a <table> around it, a later transform's parser would
 * drop a <tbody>.
 */
const NEEDED_AROUND: Record<string, string[]> = {
  tbody: ["table"],
  thead: ["table"],
  tfoot: ["table"],
  tr: ["table", "tbody"],
};

/** The cards of one list, each as its HTML in the rendered page. */
export interface Cards {
  readonly listTag: string;
  readonly html: readonly string[];
  /**
   * True if the cards come from the list of the built-in template, or of a site's copy of that template. False if
   * they come from a site's own `data-router-entries` element.
   */
  readonly isWrapped: boolean;
}

/** A page that was rendered with the entries of one card file. */
export class CardPage {
  private constructor(
    private readonly html: string,
    private readonly elements: readonly HtmlElement[],
    private readonly located: LocatedPage,
  ) {}

  static async of(html: string, located: LocatedPage): Promise<CardPage> {
    return new CardPage(html, elementsIn(await parseHtml(html)), located);
  }

  /**
   * Extracts the cards from the page's list of entries, or returns undefined if the page has no such list. Throws if
   * the list does not have one card for each row, or if a site's own list has the cards in another order.
   */
  cards(): Cards | undefined {
    const { view, page } = this.located;
    const ownLists = view.rule.template ? this.elements.filter((element) => this.#isOwnList(element)) : [];
    const isWrapped = ownLists.length === 0;
    const lists = isWrapped ? this.elements.filter(isBuiltInList) : ownLists;
    for (const list of lists) {
      const cards = cardsIn(list, isWrapped);
      if (cards.length !== page.rows!.length) continue;
      const html = cards.map((card) => this.#sourceOf(card));
      if (!isWrapped) checkOrder(html, this.located);
      return { listTag: list.tagName, html, isWrapped };
    }
    // No list has the right number of cards. That is an error only if the page has a `data-router-entries` list, or
    // the built-in template's `data-router` attribute. Any other template may be using the class "router-entries" by
    // chance.
    const needsList =
      !isWrapped || this.elements.some((element) => attributeOf(element, "data-router") !== undefined);
    if (needsList) throw wrongCards(this.located, lists[0] && cardsIn(lists[0], isWrapped));
    return undefined;
  }

  /** Whether an element holds this rule's cards. A page may also have the lists of other rules. */
  #isOwnList(element: HtmlElement): boolean {
    if (attributeOf(element, "data-router-entries") === undefined) return false;
    const owner = ancestorOf(element, ({ tagName }) => tagName === "router-list");
    const index = owner && attributeOf(owner, "index");
    const { view, page } = this.located;
    return !index?.includes("/router-data/") || index.endsWith(view.rulePlan.indexes.get(page.archive)!);
  }

  #sourceOf({ sourceCodeLocation, tagName }: HtmlElement): string {
    const { startOffset, endOffset, startTag, endTag } = sourceCodeLocation!;
    const isComplete = endTag !== undefined || startTag?.endOffset === endOffset;
    // If a minifier has dropped the card's end tag, such as </li>, it is put back, because the card is later used on
    // its own.
    return this.html.slice(startOffset, endOffset) + (isComplete ? "" : `</${tagName}>`);
  }

  /** Returns the text of the card file: the cards, and where the page prints its title. */
  toFile({ listTag, html, isWrapped }: Cards): string {
    const partsIn = (element: HtmlElement): string[][] =>
      textsOf(element)
        .map((text) => text.split(TITLE_MARKS))
        .filter(({ length }) => length > 1);
    const title = this.elements.find(({ tagName }) => tagName === "title");
    const headings = this.elements.filter(
      (element) => /^h[1-3]$/.test(element.tagName) && attributeOf(element, "id") !== "router-title",
    );
    const frame: Frame = {
      title: title && partsIn(title)[0],
      headings: headings.flatMap((heading) =>
        [heading, ...elementsIn(heading)].flatMap(partsIn).map((parts) => [heading.tagName, parts] as const),
      ),
      isWrapped,
    };
    const encodedFrame = encodeURIComponent(JSON.stringify(frame)).replaceAll("'", "%27");
    const head = `<!doctype html><meta charset="utf-8"><meta name="robots" content="noindex"><meta name="router" content="${FRAME_MARK}${encodedFrame}">`;
    const tags = [...(NEEDED_AROUND[listTag] ?? []), listTag];
    const { view, page } = this.located;
    const baseTitle = (): string => escapeMarkup(view.routerOf({ ...page, rows: undefined }).title);
    // Variants often have the same card, which is then written only once.
    const firstPositions = new Map<string, number>();
    const distinct = html.map((card, position) => {
      const first = getOrCreate(firstPositions, card, () => position);
      return first === position ? card : `<template>${first}</template>`;
    });
    const cards = ["", ...distinct, ""].join(CARD_SEPARATOR).replace(TITLE_MARKS, baseTitle);
    return (
      head +
      tags.map((tag) => `<${tag}>`).join("") +
      cards +
      tags
        .toReversed()
        .map((tag) => `</${tag}>`)
        .join("")
    );
  }
}

function isBuiltInList(element: HtmlElement): boolean {
  return attributeOf(element, "class")?.split(/\s+/).includes("router-entries") ?? false;
}

/**
 * Returns the children of a list that are cards. Templates, scripts, styles and children with `data-router-when` are
 * not, and the browser's `Controller.cards()` must skip the same kinds.
 */
export function cardsIn(list: HtmlElement, isWrapped: boolean): HtmlElement[] {
  // Elements that the parser has added, such as the <tbody> around a bare table's rows, are not in the HTML and are
  // no cards.
  const children = list.childNodes.filter(isElement).filter(({ sourceCodeLocation }) => sourceCodeLocation);
  return children.filter((child) => {
    if (
      /^(template|script|style)$/.test(child.tagName) ||
      attributeOf(child, "data-router-when") !== undefined
    )
      return false;
    // A site's copy of the built-in template wraps each card in an <li>. If the card is itself an <li>, the HTML
    // parser closes the wrapper early and leaves it empty. Such an empty wrapper is not counted as a card.
    const isLeftOver = isWrapped && child.tagName === "li" && !child.sourceCodeLocation!.endTag;
    return !isLeftOver || child.childNodes.some((node) => !("value" in node) || node.value.trim() !== "");
  });
}

/**
 * Throws if the cards are not in the order of their entries, as after `entries | reverse`, since the browser would then
 * show the wrong ones. A card is known by its entry's link or title. One that prints neither cannot be checked.
 */
function checkOrder(cards: readonly string[], { view: { rule }, page }: LocatedPage): void {
  const compact = (html: string): string => html.replace(/\s*([<>])\s*/g, "$1");
  const compactCards = cards.map(compact);
  const misplaced = page.rows!.filter(({ entry: { link, title } }, position) => {
    const marks = [`>${escapeMarkup(title.trim())}<`, ...(link ? [`${escapeMarkup(link)}"`] : [])];
    const isIn = (card: string): boolean => marks.some((mark) => card.includes(mark));
    return !isIn(compactCards[position]!) && compactCards.some(isIn);
  });
  // One card that seems misplaced may be chance, because a real change of order moves at least two.
  if (misplaced.length < 2) return;
  throw fault(
    "A list prints its cards in another order than its entries, so a filter would show the wrong ones.",
    `${String(rule.path)}, with the template ${show(rule.template)}: ${misplaced[0]!.entry.file} is not in its place`,
    'Loop over `entries` as it is, with no reverse or sort, and set the order with the rule\'s "orderBy".',
  );
}

function wrongCards(
  { view: { rule }, page }: LocatedPage,
  cards: readonly HtmlElement[] | undefined,
): RouterError {
  const rows = page.rows!;
  const template = rule.template ? `the template ${show(rule.template)}` : "the built-in template";
  const place = `${String(rule.path)}, with ${template}`;
  if (!cards)
    return fault(
      "An interactive rule's cards were not found on its page.",
      place,
      'Print one element for each of view.cards inside one with the class "router-entries".',
    );
  const found = `${count(cards.length, "element")} for ${count(rows.length, "entry", "entries")}`;
  // An unclosed HTML tag in a card makes that card swallow all later ones. So if cards are missing, the list's last
  // child is the suspect.
  const last = cards.at(-1);
  const isLeftOpen =
    cards.length < rows.length &&
    last &&
    (!rule.template || elementsIn(last).some((inner) => isAlike(inner, last)));
  if (isLeftOpen)
    return fault(
      "A card leaves a tag open, so the cards after it end up inside it.",
      `${String(rule.path)}, with ${rule.card ? `the card ${show(rule.card)}` : template}: ${rows[cards.length - 1]!.entry.file}`,
      "Close every tag in the card. If the card prints HTML from the entry, check that too.",
    );
  return fault(
    "A list of cards must have exactly one child for each entry.",
    `${place}: ${found}`,
    'Print each of `entries` as one element, directly inside the element with data-router-entries. In a table, that is the <tbody>. Headings between cards cannot be used there, and to leave entries out, use the rule\'s "where".',
  );
}

function isAlike(a: HtmlElement, b: HtmlElement): boolean {
  return a.tagName === b.tagName && attributeOf(a, "class") === attributeOf(b, "class");
}
