import type { Answer } from "../engine.ts";
import type { LiveIndex } from "../live-index.ts";
import { withChanges } from "../state.ts";
import { readAmount } from "../typed-amount.ts";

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

  /** Whether a key of the query string names a parameter or one of its bounds. */
  #isOurs(key: string): boolean {
    return this.index.edition.urls.isKey(key.replace(/\.(from|to)$/, ""));
  }

  /** Returns the state that the address asks for, or undefined if the address is that of another page. */
  read(): string | undefined {
    const { urls, file } = this.index.edition;
    const home = this.isRouterPage
      ? this.#routerPath()
      : location.pathname === this.#firstPath && `#${this.printed.fragment}`;
    if (!home) return undefined;
    if (urls.isState(location.hash)) return location.hash;

    // The state is also read from the query string, because a form that the browser submits without this script puts
    // its values there.
    const query = new URLSearchParams(location.search);
    const names = [...query.keys()].filter((key) => this.#isOurs(key)).map((key) => key.split(".")[0]!);
    const textsOf = (name: string): string[] => {
      const bounds = ["from", "to"]
        .map((end) => readAmount(query.get(`${name}.${end}`) ?? "", file.locale))
        .join("..");
      return bounds === ".." ? query.getAll(name).filter(Boolean) : [bounds];
    };
    return names[0] ? withChanges("", Object.fromEntries(names.map((name) => [name, textsOf(name)]))) : home;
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
      .filter((pair) => pair && !this.#isOurs(pair.split("=")[0]!))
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
