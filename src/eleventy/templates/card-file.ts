import { CARD_TAG } from "../../browser/format.ts";
import { htmlParser } from "../../libraries.ts";
import { fault, type RouterError } from "../../problems.ts";
import { show } from "../../text.ts";
import type { LocatedPage } from "../../view/rule-view.ts";

const HEAD = '<!doctype html><meta charset="utf-8"><meta name="robots" content="noindex">';

/** Of a page that has been through the site's layouts and transforms, only the cards. Undefined if it has no list of that many. */
export function toCardFile(html: string, count: number): string | undefined {
  let cards: string[] | undefined;
  /** How deep the parser is inside a list, where that is 1. */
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
