import type { Edit } from "../../browser/edits.ts";
import type { Controller, Step } from "../../browser/page/controller.ts";
import { element, setAttributes, setText } from "../../browser/page/dom.ts";
import { getOrCreate } from "../../data.ts";

/** Describes a link that changes with the state. The same `key` reuses the same element, so that it keeps the focus. */
export interface LinkSpec {
  readonly key: string;
  readonly url: string;
  /** What a click does. A link with no edit loads its page. */
  readonly edit: Edit | undefined;
  readonly step?: Step;
  readonly text: string;
  readonly count?: string;
  readonly attributes?: Parameters<typeof setAttributes>[1];
}

export type MakeLink = (spec: LinkSpec) => HTMLAnchorElement;

/** Returns a function that makes the links which the script answers in place. */
export function linkMaker(controller: () => Controller): MakeLink {
  const links = new Map<string, HTMLAnchorElement>();
  return ({ key, url, edit, step, text, count, attributes = {} }) => {
    const link = getOrCreate(links, key, () =>
      element("a", {}, "", ...(count ? [element("span", {}, "")] : [])),
    );
    controller().link(link, url, edit, step);
    setAttributes(link, attributes);
    setText(link, count ? `${text} ` : text);
    if (count) setText(link.lastChild!, count);
    return link;
  };
}
