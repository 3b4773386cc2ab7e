import { getOrCreate } from "../../data.ts";
import type { EleventyConfig, PageInfo } from "../api.ts";

interface LinkContext {
  readonly page?: PageInfo;
  /** Set by the `renderTransforms` filter, for a feed. */
  readonly baseHref?: string;
}

type LinkTransform = (this: LinkContext, link: unknown, ...more: unknown[]) => unknown;

interface Internals {
  htmlTransformer?: { callbacks?: { html?: unknown } };
}

interface Registered {
  fn: LinkTransform;
}

/** Eleventy's InputPathToUrl and HtmlBase transforms have no names, so they are known by their source. */
const KNOWN_SOURCE =
  /available for the `pathToUrl` Transform|transformUrl\(urlInMarkup\.trim\(\), this\.baseHref/;

const originals = new WeakMap<Registered, LinkTransform>();

/**
 * Those two transforms throw and catch an error for every local link, which can be a third of a build.
 * A link from the root comes out the same on every page, so this has them work each one out once, until the next call.
 * Any other transform may depend on the page or count its calls, and is left alone.
 */
export function rememberLinks(eleventy: EleventyConfig, isRouterPage: (page: PageInfo) => boolean): void {
  const { htmlTransformer } = eleventy as Internals;
  const all = htmlTransformer?.callbacks?.html;
  for (const registered of Array.isArray(all) ? (all as Registered[]) : []) {
    const original = getOrCreate(originals, registered, ({ fn }) => fn);
    if (KNOWN_SOURCE.test(String(original))) registered.fn = remembering(original, isRouterPage);
  }
}

function remembering(transform: LinkTransform, isRouterPage: (page: PageInfo) => boolean): LinkTransform {
  const known = new Map<string, unknown>();
  return function (link, ...more) {
    if (
      typeof link !== "string" ||
      !/^[/#]/.test(link) ||
      this.baseHref ||
      !this.page ||
      !isRouterPage(this.page)
    )
      return transform.call(this, link, ...more);
    // Both transforms leave a plain anchor as it is, so /blog/ and /blog/#facet2 are one link to them.
    const at = link.startsWith("/") ? link.indexOf("#facet") : -1;
    const path = at > 0 && /^#facet[\w-]+$/.test(link.slice(at)) ? link.slice(0, at) : link;
    let result = known.get(path);
    if (result === undefined) {
      // The link is a slice of its page, and would keep all of that page in memory.
      const copy = structuredClone(path);
      result = transform.call(this, copy, ...more);
      // With a full address as the base, an anchor alone becomes that of its page.
      if (copy.startsWith("/") || result === copy) known.set(copy, result);
    }
    return path === link ? result : `${result as string}${link.slice(at)}`;
  };
}

/** Whether the HTML base plugin adds `pathPrefix` to links. With `extensions: false` it has only its filters. */
export function hasBaseTransform(eleventy: EleventyConfig): boolean {
  const callbacks = (eleventy as Internals).htmlTransformer?.callbacks;
  if (!eleventy.getFilter("htmlBaseUrl")) return false;
  const isBase = (own: Registered): boolean => /\bbaseHref\b/.test(String(originals.get(own) ?? own.fn));
  return !callbacks || (Array.isArray(callbacks.html) && (callbacks.html as Registered[]).some(isBase));
}
