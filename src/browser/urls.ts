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

/** Strips the ending that hosts add or remove: /shop/, /shop.html and /shop/index.html all give /shop. */
const bare = (path: string): string => decode(path).replace(/(\/index)?\.html$|\/$/, "");

export interface Around {
  /** The state as a fragment, without the "#". It is empty for the first page of the base. */
  readonly fragment: string;
  readonly page: (number: number) => string;
  /** Returns the URL of the first page, with the values of one parameter replaced. */
  readonly changed: (parameterIndex: number, values: readonly number[]) => string;
  /**
   * Returns a function that gives the URL with one value added to `kept`. A facet calls it for every value,
   * so it does little more than join three strings.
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
   * The path before a fragment. It is empty if the router writes no base page, so that the current path
   * stays.
   */
  readonly #home: string;
  readonly #encoded: readonly (readonly string[])[];

  constructor(private readonly file: IndexFile) {
    const { archives, base, parameters, suffix } = file;
    // Where two patterns spell the same values, links go to the earlier pattern's page.
    for (const folder in archives)
      if (!this.#folders.has(archives[folder]!)) this.#folders.set(archives[folder]!, base.folder + folder);
    this.#home = "" in archives ? withSuffix(base.folder, suffix) : "";
    this.#encoded = parameters.map(({ values }) => values.map(encode));
  }

  /**
   * Returns the URLs of a state and of the states one click away. Each part of the fragment is built only
   * once.
   */
  around(state: State): Around {
    const { parameters, suffix } = this.file;
    const { selection, bounds, query } = state;
    const parts = parameters.map(({ name }, parameterIndex) =>
      bounds[parameterIndex]
        ? `&${name}=${boundsText(bounds[parameterIndex])}`
        : this.#partOf(parameterIndex, selection[parameterIndex]!),
    );
    const search = query && `&q=${encode(query)}`;
    const numbered = (page: number): string => (page > 1 ? `&page=${page}` : "");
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
      // `starts` and `ends` hold the text before and after a new value, for each position that it can take in
      // the list.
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
    return {
      fragment: (filters + search + numbered(state.page)).slice(1),
      page: (page) =>
        this.#pageOf({ selection, bounds, query, page }) ?? inFragment(filters + search + numbered(page)),
      changed: (parameterIndex, values) =>
        this.#pageOf(withValues(state, parameterIndex, values)) ??
        inFragment(before(parameterIndex) + this.#partOf(parameterIndex, values) + after(parameterIndex)),
      adding,
    };
  }

  of(state: State): string {
    return this.around(state).page(state.page);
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

  /** Reads the state of a fragment or a URL. Returns undefined for a path that is not a page of this base. */
  read(target: string): ReadState | undefined {
    const [, path, fragment = ""] = /^((?:https?:)?\/[^#?]*)?(?:\?[^#]*)?#?([^]*)/.exec(target)!;
    const state = readFragment(fragment, this.file);
    if (path?.startsWith("http")) return undefined;
    if (path === undefined || fragment.includes("=") || path === this.file.base.standIn) return state;

    const barePath = bare(path);
    const numbers = (barePath.match(/\d+/g) ?? []).flatMap((digits) => [Number(digits), Number(digits) + 1]);
    for (const page of [1, ...numbers.filter((number) => number > 1)]) {
      const ending = page === 1 ? "" : bare(numberedUrl("/", page, this.file));
      const folder = `${barePath.slice(0, barePath.length - ending.length)}/`;
      const { archives, base } = this.file;
      const key =
        barePath.endsWith(ending) &&
        folder.startsWith(base.folder) &&
        archives[folder.slice(base.folder.length)];
      if (typeof key === "string") return { ...state, selection: selectionOfKey(key), page };
    }
    return undefined;
  }
}
