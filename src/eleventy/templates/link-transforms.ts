import { getOrCreate } from "../../data.ts";
import type { EleventyConfig, PageInfo } from "../api.ts";

interface LinkContext {
  readonly page?: PageInfo;
  /** The base address that the `renderTransforms` filter sets when it renders content for a feed. */
  readonly baseHref?: string;
}

type LinkTransform = (this: LinkContext, link: unknown, ...rest: unknown[]) => unknown;

interface Internals {
  htmlTransformer?: { callbacks?: { html?: unknown } };
}

interface Registered {
  fn: LinkTransform;
}

/**
 * Matches the source of Eleventy's own InputPathToUrl and HtmlBase transforms, which have no names to find
 * them by.
 */
const KNOWN_SOURCE =
  /available for the `pathToUrl` Transform|transformUrl\(urlInMarkup\.trim\(\), this\.baseHref/;

const originals = new WeakMap<Registered, LinkTransform>();

/**
 * Caches the results of Eleventy's two link transforms on router pages, until the next call. They throw and
 * catch an error for every local link, which can take a third of a build, and a root-relative link gives the
 * same result on every page. Any other transform is left alone, because it may depend on the page.
 */
export function rememberLinks(eleventy: EleventyConfig, isRouterPage: (page: PageInfo) => boolean): void {
  const { htmlTransformer } = eleventy as Internals;
  const callbacks = htmlTransformer?.callbacks?.html;
  for (const registered of Array.isArray(callbacks) ? (callbacks as Registered[]) : []) {
    const original = getOrCreate(originals, registered, ({ fn }) => fn);
    if (KNOWN_SOURCE.test(String(original))) registered.fn = remembering(original, isRouterPage);
  }
}

function remembering(transform: LinkTransform, isRouterPage: (page: PageInfo) => boolean): LinkTransform {
  const cache = new Map<string, unknown>();
  return function (link, ...rest) {
    const isOnRouterPage = !this.baseHref && this.page !== undefined && isRouterPage(this.page);
    if (!isOnRouterPage || typeof link !== "string" || !/^[/#]/.test(link))
      return transform.call(this, link, ...rest);
    // Both transforms leave an anchor unchanged, so /blog/ and /blog/#facet2 share one cache entry.
    const anchorStart = link.startsWith("/") ? link.indexOf("#facet") : -1;
    const path =
      anchorStart > 0 && /^#facet[\w-]+$/.test(link.slice(anchorStart)) ? link.slice(0, anchorStart) : link;
    let result = cache.get(path);
    if (result === undefined) {
      // The link is copied, because V8 stores a substring as a reference that keeps the whole page in memory.
      const copy = structuredClone(path);
      result = transform.call(this, copy, ...rest);
      // A link that is only an anchor, such as "#top", is cached only if the transform left it unchanged. When the
      // HTML base is a full URL, the transform makes such a link absolute, and the result differs from page to page.
      if (copy.startsWith("/") || result === copy) cache.set(copy, result);
    }
    return path === link ? result : `${result as string}${link.slice(anchorStart)}`;
  };
}

/** Whether the HTML base plugin adds `pathPrefix` to links. With `extensions: false` it has only its filters. */
export function hasBaseTransform(eleventy: EleventyConfig): boolean {
  const callbacks = (eleventy as Internals).htmlTransformer?.callbacks;
  if (!eleventy.getFilter("htmlBaseUrl")) return false;
  const isBase = (registered: Registered): boolean =>
    /\bbaseHref\b/.test(String(originals.get(registered) ?? registered.fn));
  return !callbacks || (Array.isArray(callbacks.html) && (callbacks.html as Registered[]).some(isBase));
}
