import type { Answer } from "../engine.ts";
import type { LiveIndex } from "../live-index.ts";
import { fragmentOfQuery, isStateKey } from "../query-string.ts";

/**
 * Reads and writes a list's state in the browser's address. On a page that the router wrote, a state that has a page
 * gets that page's path. On any other page the path never changes, and the state is the fragment.
 */
export class Address {
  readonly isRouterPage: boolean;
  readonly #firstPath = location.pathname;
  /** The state that the address holds, as a fragment. */
  #fragment: string | undefined;

  /** `printed` is the state that the page's HTML was built with. `prefix` is the site's `pathPrefix`. */
  constructor(
    private readonly index: LiveIndex,
    private readonly prefix: string,
    private readonly printed: Answer,
  ) {
    this.isRouterPage = this.#routerPath() !== undefined;
  }

  /**
   * Returns the browser's current path without `pathPrefix`, if it is that of a router page in this list's index.
   * Returns undefined for any other path, including a stand-in's.
   */
  #routerPath(): string | undefined {
    const { urls } = this.index.edition;
    const path = location.pathname.slice(this.prefix.length);
    return location.pathname.startsWith(this.prefix) && urls.read(path) && !urls.isStandIn(path)
      ? path
      : undefined;
  }

  /** Returns the state that the address asks for, or undefined if the address is that of another page. */
  read(): string | undefined {
    const { edition } = this.index;
    const { urls } = edition;
    const home = this.isRouterPage
      ? this.#routerPath()
      : location.pathname === this.#firstPath && `#${this.printed.fragment}`;
    if (!home) return undefined;
    return urls.isState(location.hash) ? location.hash : (fragmentOfQuery(location.search, edition) ?? home);
  }

  /** Puts a state into the address, as a new step in the history if `isNew` is set and the state has changed. */
  write({ url, fragment }: Answer, isNew?: boolean): void {
    const { urls } = this.index.edition;
    const { pathname, search, hash } = location;
    let [path, newHash = ""] = url.split(/(?=#)/) as [string, string?];
    // The current path is kept and the state goes into the fragment if this is not a router page, or if the state's
    // URL is only a fragment or is a stand-in's. A stand-in's path is avoided because a reload would load that page,
    // which may have no list.
    if (!this.isRouterPage || path[0] === "#" || urls.isStandIn(path)) {
      const isPrinted = !this.isRouterPage && fragment === this.printed.fragment;
      [path, newHash] = [pathname, isPrinted ? "" : `#${fragment || "page=1"}`];
    } else path = this.prefix + path;

    const isStep = isNew && fragment !== this.#fragment;
    const keptQuery = search
      .slice(1)
      .split("&")
      .filter((pair) => pair && !isStateKey(pair.split("=")[0]!, urls))
      .join("&");
    const keepsAnchor = !isStep && path === pathname && !urls.isState(hash);
    const address = path + (keptQuery && `?${keptQuery}`) + (newHash || (keepsAnchor ? hash : ""));
    // Turbo, htmx and swup keep their own data in `history.state`, so it is copied to the new entry. swup's `url` in
    // it must follow the address.
    const state = { ...(history.state as { url?: string; routerScroll?: number } | null) };
    if (state.url) state.url = address;
    if (isStep) delete state.routerScroll;
    history[isStep ? "pushState" : "replaceState"](state, "", address);
    this.#fragment = fragment;
  }
}
