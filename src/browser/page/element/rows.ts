import { getOrCreate } from "../../../data.ts";

/**
 * Selects the children of a `data-router-each` element that are not repeated rows, such as a "Next" link. They are
 * never removed.
 */
const FIXED =
  '[data-router-previous],[data-router-next],[data-router-more],[data-router-clear],[value=""],[data-router-pick$="="]';
const FIXED_ITSELF =
  "template,legend,summary,[data-router-when]:not([data-router-when=gap],[data-router-when=current])";

const rowsByHolder = new WeakMap<Element, Map<string, Element[]>>();

/**
 * Repeats the `<template>` in `holder` once for each key, in place of the rows that it had. A key keeps its elements
 * from one call to the next, so that they keep the focus. Returns the elements of each row.
 */
export function repeatRows(holder: Element, keys: readonly string[]): Element[][] {
  const template = holder.querySelector<HTMLTemplateElement>(":scope>template");
  if (!template) return [];
  const cache = getOrCreate(rowsByHolder, holder, () => new Map<string, Element[]>());
  const rows = keys.map((key) =>
    getOrCreate(cache, key, () => [...document.importNode(template.content, true).children]),
  );
  const wanted = new Set(rows.flat());
  for (const child of [...holder.children])
    if (!wanted.has(child) && !child.matches(`${FIXED},${FIXED_ITSELF}`) && !child.querySelector(FIXED))
      child.remove();
  let previous: Element = template;
  for (const child of wanted) {
    // A space is inserted before each element, so that inline elements such as links stay apart, as they do when a
    // template's loop prints them on separate lines.
    if (previous.nextElementSibling !== child) previous.after(" ", child);
    previous = child;
  }
  return rows;
}
