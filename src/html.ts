// Reads rendered HTML as a browser does, with the place of each element in the text.
import type { DefaultTreeAdapterMap } from "parse5";
import { lazy } from "./data.ts";

export type HtmlNode = DefaultTreeAdapterMap["node"];
export type HtmlElement = DefaultTreeAdapterMap["element"];

/** Loaded on first use, because most builds parse no page. */
const parse5 = lazy(() => import("parse5"));

export async function parseHtml(html: string): Promise<HtmlNode> {
  return (await parse5()).parse(html, { sourceCodeLocationInfo: true });
}

export const isElement = (node: HtmlNode): node is HtmlElement => "tagName" in node;

export function attributeOf({ attrs }: HtmlElement, name: string): string | undefined {
  return attrs.find((attribute) => attribute.name === name)?.value;
}

/** Every element below a node, in the order of the text, those inside a `<template>` included. */
export function elementsIn(node: HtmlNode, found: HtmlElement[] = []): HtmlElement[] {
  const parent = "content" in node ? node.content : node;
  for (const child of "childNodes" in parent ? parent.childNodes.filter(isElement) : []) {
    found.push(child);
    elementsIn(child, found);
  }
  return found;
}

/** Returns the closest ancestor of an element for which `test` is true, or undefined if there is none. */
export function ancestorOf(
  { parentNode }: HtmlElement,
  test: (element: HtmlElement) => boolean,
): HtmlElement | undefined {
  if (!parentNode || !isElement(parentNode)) return undefined;
  return test(parentNode) ? parentNode : ancestorOf(parentNode, test);
}

/** The texts directly inside an element. */
export function textsOf({ childNodes }: HtmlElement): string[] {
  return childNodes.flatMap((child) => ("value" in child ? [child.value] : []));
}
