import { CARD_TAG } from "../../browser/format.ts";
import { htmlParser } from "../../libraries.ts";
import { fault, type RouterError } from "../../problems.ts";
import { show } from "../../text.ts";
import type { LocatedPage } from "../../view/rule-view.ts";

const HEAD = '<!doctype html><meta charset="utf-8"><meta name="robots" content="noindex">';

/**
 * Cuts a rendered page down to its cards. Returns undefined if the page has no list with `count` children.
 */
export function toCardFile(html: string, count: number): string | undefined {
  let cards: string[] | undefined;
  /** The parser's depth inside a list: 0 outside, 1 in the list element, and 2 in one of its cards. */
  let [depth, start] = [0, 0];
  let found: string[] = [];
  const parser = new (htmlParser().Parser)({
    onopentag(_, attributes) {
      if (depth > 0) depth++;
      else if (attributes.class?.split(/\s+/).includes("router-entries")) [depth, found] = [1, []];
      if (depth === 2) start = parser.endIndex + 1;
    },
    onclosetag() {
      if (depth === 2) found.push(html.slice(start, parser.startIndex));
      if (depth === 1 && found.length === count) cards ??= found;
      if (depth > 0) depth--;
    },
  });
  parser.end(html);
  return cards && HEAD + cards.map((card) => `<${CARD_TAG}>${card}</${CARD_TAG}>`).join("");
}

export function noCards({ view: { rule } }: LocatedPage): RouterError {
  return fault(
    "An interactive rule's cards were not found on its page.",
    `${String(rule.path)}, with ${show(rule.template ?? rule.layout)}`,
    'Print one element for each of view.cards inside one with the class "router-entries". A layout must print its content.',
  );
}
