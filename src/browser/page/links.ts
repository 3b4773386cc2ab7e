import { getOrCreate } from "../../data.ts";
import { element, setAttributes } from "./dom.ts";

/** A link that is written anew on each change. `key` says which is which, so that the one with the focus stays. */
export interface LinkSpec {
  readonly key: string;
  readonly url: string;
  readonly content: readonly (string | Node)[];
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

  link({ key, url, content, attributes }: LinkSpec): HTMLAnchorElement {
    const link = getOrCreate(this.#known, key, () => element("a"));
    setAttributes(link, { href: this.hrefOf(url), ...attributes });
    link.replaceChildren(...content);
    this.#urls.set(link, url);
    return link;
  }

  /** Undefined for a link of the page's own. */
  urlOf(link: Element): string | undefined {
    return this.#urls.get(link);
  }
}
