import { numberedUrl } from "../common/pages.ts";
import { keyOf, selectionOfKey } from "../common/selection.ts";
import { withSuffix } from "../pattern/url.ts";
import type { IndexFile } from "./format.ts";
import {
  boundsText,
  decode,
  encode,
  inUrlOrder,
  readFragment,
  withValues,
  type ReadState,
  type State,
} from "./state.ts";

/** Strips the ending that hosts add or remove: /shop/ and /shop.html both give /shop. */
const bare = (path: string): string => decode(path).replace(/\.html$|\/$/, "");

type PageState = Pick<State, "selection" | "page" | "firstPage">;

export interface Around {
  /** The state as a fragment, without the "#". It is empty for the first page of the base. */
  readonly fragment: string;
  /** The state's own URL. */
  readonly url: string;
  /** Returns the URL of one numbered page of the state. */
  readonly page: (number: number) => string;
  /** Returns the URL of the first page, with the values of one parameter replaced. */
  readonly changed: (parameterIndex: number, values: readonly number[]) => string;
  /**
   * Returns a function that gives the URL in which one parameter has the values in `kept` and one more. A facet needs
   * that URL for each of its values, so the work that they share is done once, in advance.
   */
  readonly adding: (parameterIndex: number, kept: readonly number[]) => (value: number) => string;
}

/**
 * Converts between states and URLs. Which states have pages is looked up in the index, where the planner put
 * it.
 */
export class Urls {
  readonly #folders = new Map<string, string>();
  /**
   * The path that comes before the "#" in the URL of a state that has no page: the base page's, such as "/shop/". It
   * is empty if the router writes no base page, so that such a link keeps the current path.
   */
  readonly #home: string;
  readonly #encoded: readonly (readonly string[])[];

  constructor(private readonly file: IndexFile) {
    const { archives, base, parameters, suffix } = file;
    // Maps each combination of picked values to the folder of its page. If two pages have the same values, the first
    // in the index is kept, so that links go to the earlier pattern's page.
    for (const folder in archives)
      if (!this.#folders.has(archives[folder]!)) this.#folders.set(archives[folder]!, base.folder + folder);
    this.#home = "" in archives && !base.standIn ? withSuffix(base.folder, suffix) : "";
    this.#encoded = parameters.map(({ values }) => values.map(encode));
  }

  /**
   * Returns the URLs of a state and of the states one click away. Each part of the fragment is built only
   * once.
   */
  around(state: State): Around {
    const { parameters, suffix } = this.file;
    const { selection, bounds, query, page, firstPage = page } = state;
    const parts = parameters.map(({ name }, parameterIndex) =>
      bounds[parameterIndex]
        ? `&${name}=${boundsText(bounds[parameterIndex])}`
        : this.#partOf(parameterIndex, selection[parameterIndex]!),
    );
    const search = query && `&q=${encode(query)}`;
    const numbered = (number: number): string => (number > 1 ? `&page=${number}` : "");
    const before = (parameterIndex: number): string => parts.slice(0, parameterIndex).join("");
    const after = (parameterIndex: number): string => parts.slice(parameterIndex + 1).join("") + search;
    const inFragment = (text: string): string => `${this.#home}#${text.slice(1) || "page=1"}`;
    const filters = parts.join("");

    const adding = (parameterIndex: number, kept: readonly number[]): ((value: number) => string) => {
      const parameter = parameters[parameterIndex]!;
      const [texts, encoded, keptInOrder] = [
        parameter.values,
        this.#encoded[parameterIndex]!,
        inUrlOrder(parameter, kept),
      ];
      // A URL lists a parameter's values in sorted order, so a new value may go before, between or after those in
      // `kept`. `starts[n]` and `ends[n]` are the URL's text before and after a new value at position n.
      const starts = [inFragment(`${before(parameterIndex)}&${parameter.name}=`)];
      const ends = [after(parameterIndex)];
      keptInOrder.forEach((value, place) => {
        starts.push(`${starts[place]}${encoded[value]},`);
        ends.unshift(`,${encoded[keptInOrder[keptInOrder.length - 1 - place]!]}${ends[0]}`);
      });
      const mayHavePage =
        kept.length < parameter.mostOnPage && this.#mayHavePage(withValues(state, parameterIndex, kept));
      const keys = mayHavePage && [
        keyOf(selection.slice(0, parameterIndex)),
        keyOf(selection.slice(parameterIndex + 1)),
      ];
      return (value) => {
        const folder =
          keys && this.#folders.get(keys[0] + keyOf([[...kept, value].sort((a, b) => a - b)]) + keys[1]);
        if (folder) return withSuffix(folder, suffix);
        let place = 0;
        while (place < keptInOrder.length && texts[keptInOrder[place]!]! < texts[value]!) place++;
        return starts[place]! + encoded[value] + ends[place];
      };
    };
    const urlOfPage = (number: number): string =>
      this.#pageOf({ ...state, page: number }) ?? inFragment(filters + search + numbered(number));
    const whole = filters + search + (firstPage < page ? `&page=${firstPage}..${page}` : numbered(page));
    return {
      fragment: whole.slice(1),
      url: firstPage < page ? inFragment(whole) : urlOfPage(page),
      page: urlOfPage,
      changed: (parameterIndex, values) =>
        this.#pageOf(withValues(state, parameterIndex, values)) ??
        inFragment(before(parameterIndex) + this.#partOf(parameterIndex, values) + after(parameterIndex)),
      adding,
    };
  }

  of(state: State): string {
    return this.around(state).url;
  }

  #mayHavePage({ selection, bounds, query }: State): boolean {
    return (
      !query &&
      this.file.parameters.every(
        ({ mostOnPage }, parameterIndex) =>
          !bounds[parameterIndex] && selection[parameterIndex]!.length <= mostOnPage,
      )
    );
  }

  #pageOf(state: State): string | undefined {
    if (!this.#mayHavePage(state)) return undefined;
    const { selection, page } = state;
    const { base, suffix } = this.file;
    if (base.standIn && page === 1 && selection.every(({ length }) => length === 0)) return base.standIn;
    const folder = this.#folders.get(keyOf(selection));
    return folder && (page === 1 ? withSuffix(folder, suffix) : numberedUrl(folder, page, this.file));
  }

  #partOf(parameterIndex: number, values: readonly number[]): string {
    if (values.length === 0) return "";
    const parameter = this.file.parameters[parameterIndex]!;
    return `&${parameter.name}=${inUrlOrder(parameter, values)
      .map((value) => this.#encoded[parameterIndex]![value])
      .join()}`;
  }

  /** Whether a name is a key of this index's fragments. */
  isKey(name: string): boolean {
    const { parameters, search } = this.file;
    return (
      name === "page" || (name === "q" && !!search) || parameters.some((parameter) => parameter.name === name)
    );
  }

  /** Whether a fragment holds a state. One that names no known key, such as #utm_source=mail, is an anchor. */
  isState(fragment: string): boolean {
    return [...fragment.matchAll(/(?:^#?|&)([^=&]*)=/g)].some(([, name]) => this.isKey(name!));
  }

  isStandIn(path: string): boolean {
    return this.#locate(path) === true;
  }

  /** Reads the state of a fragment or a URL. Returns undefined for a path that is not a page of this base. */
  read(target: string): ReadState | undefined {
    const [, path, fragment = ""] = /^((?:https?:)?\/[^#?]*)?(?:\?[^#]*)?#?([^]*)/.exec(target)!;
    if (path?.startsWith("http")) return undefined;
    if (path === undefined || this.isState(fragment)) return readFragment(fragment, this.file);
    const page = this.#locate(path);
    return page && { ...readFragment("", this.file), ...(page !== true && page) };
  }

  /**
   * Returns the state of the router page at a path, `true` if the path is the stand-in's, or undefined if it is
   * neither.
   */
  #locate(path: string): PageState | true | undefined {
    const { base, suffix } = this.file;
    const name = bare(path);
    // With the suffix ".html", a path such as /tags/ is first tried as /tags/index. A host serves it from the file
    // tags/index.html, which may be the page of a tag called "index".
    const asFile = suffix !== "/" && path.endsWith("/") ? [`${name}/index`] : [];
    return [...asFile, name, name.replace(/\/index$/, "")]
      .map((reading) => (base.standIn && reading === bare(base.standIn) ? true : this.#readPath(reading)))
      .find(Boolean);
  }

  /**
   * Returns the state of the router page at a path with no closing slash. Any number in the path may be the page
   * number, so each is tried.
   */
  #readPath(path: string): PageState | undefined {
    const { archives, base } = this.file;
    const numbers = (path.match(/\d+/g) ?? []).flatMap((digits) => [+digits, +digits + 1]);
    for (const page of [1, ...numbers.filter((number) => number > 1)]) {
      const ending = page === 1 ? "" : bare(numberedUrl("/", page, this.file));
      const folder = `${path.slice(0, path.length - ending.length)}/`;
      const key =
        path.endsWith(ending) && folder.startsWith(base.folder) && archives[folder.slice(base.folder.length)];
      if (typeof key === "string") return { selection: selectionOfKey(key), page, firstPage: page };
    }
    return undefined;
  }
}
