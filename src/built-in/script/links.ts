import { getOrCreate } from "../../data.ts";
import { element, setAttributes, setText } from "./dom.ts";

/**
 * Describes a link that changes with the state. The same `key` reuses the same element, so that it keeps the
 * focus.
 */
export interface LinkSpec {
  readonly key: string;
  readonly url: string;
  readonly text: string;
  readonly count?: number;
  readonly attributes?: Parameters<typeof setAttributes>[1];
}

/** Makes the links that the script answers in place. */
export class LinkMaker {
  readonly #urls = new WeakMap<Element, string>();
  readonly #known = new Map<string, HTMLAnchorElement>();

  constructor(private readonly prefix: string) {}

  hrefOf(url: string): string {
    return url.startsWith("/") ? this.prefix + url : url;
  }

  link({ key, url, text, count, attributes }: LinkSpec): HTMLAnchorElement {
    const link = getOrCreate(this.#known, key, () =>
      element("a", {}, "", ...(count === undefined ? [] : [element("span", {}, "")])),
    );
    setAttributes(link, { href: this.hrefOf(url), ...attributes });
    setText(link, count === undefined ? text : `${text} `);
    if (count !== undefined) setText(link.lastChild!, String(count));
    this.#urls.set(link, url);
    return link;
  }

  /** Returns the state's URL for a link that this class made, and undefined for any other link. */
  urlOf(link: Element): string | undefined {
    return this.#urls.get(link);
  }
}
