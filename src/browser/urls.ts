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

/** A page's URL without what hosts and browsers add or take away. */
const bare = (path: string): string => decode(path).replace(/(\/index)?\.html$|\/$/, "");

export interface Around {
  /** The state's own, with no "#". Empty for the first page of the base. */
  readonly fragment: string;
  readonly page: (number: number) => string;
  /** The first page with other values for one parameter. */
  readonly changed: (at: number, values: readonly number[]) => string;
  /** Gives the URL that picks a value beside some others. A facet asks for each of its values, so that only joins three texts. */
  readonly adding: (at: number, kept: readonly number[]) => (value: number) => string;
}

/** Between states and URLs. The planner has decided which states have pages and where, so those are looked up. */
export class Urls {
  readonly #folders = new Map<string, string>();
  /** What a fragment follows. Empty where the router has no page for the base, so that it follows the current one. */
  readonly #home: string;
  readonly #encoded: readonly (readonly string[])[];

  constructor(private readonly file: IndexFile) {
    const { archives, base, parameters, suffix } = file;
    // Where two patterns spell the same values, the earlier one is linked to.
    for (const folder in archives)
      if (!this.#folders.has(archives[folder]!)) this.#folders.set(archives[folder]!, base.folder + folder);
    this.#home = "" in archives ? withSuffix(base.folder, suffix) : "";
    this.#encoded = parameters.map(({ values }) => values.map(encode));
  }

  /** The URLs of a state and of those around it. Each part of the fragment is spelled once for them all. */
  around(state: State): Around {
    const { parameters, suffix } = this.file;
    const { selection, bounds, query } = state;
    const parts = parameters.map(({ name }, at) =>
      bounds[at] ? `&${name}=${boundsText(bounds[at])}` : this.#partOf(at, selection[at]!),
    );
    const search = query && `&q=${encode(query)}`;
    const numbered = (page: number): string => (page > 1 ? `&page=${page}` : "");
    const before = (at: number): string => parts.slice(0, at).join("");
    const after = (at: number): string => parts.slice(at + 1).join("") + search;
    const inFragment = (text: string): string => `${this.#home}#${text.slice(1) || "page=1"}`;
    const filters = parts.join("");

    const adding = (at: number, kept: readonly number[]): ((value: number) => string) => {
      const parameter = parameters[at]!;
      const [texts, encoded, others] = [parameter.values, this.#encoded[at]!, inUrlOrder(parameter, kept)];
      // What stands before and after a value, for each place that it can take among the others.
      const starts = [inFragment(`${before(at)}&${parameter.name}=`)];
      const ends = [after(at)];
      others.forEach((value, place) => {
        starts.push(`${starts[place]}${encoded[value]},`);
        ends.unshift(`,${encoded[others[others.length - 1 - place]!]}${ends[0]}`);
      });
      const mayHavePage =
        kept.length < parameter.mostOnPage && this.#mayHavePage(withValues(state, at, kept));
      const keys = mayHavePage && [keyOf(selection.slice(0, at)), keyOf(selection.slice(at + 1))];
      return (value) => {
        const folder =
          keys && this.#folders.get(keys[0] + keyOf([[...kept, value].sort((a, b) => a - b)]) + keys[1]);
        if (folder) return withSuffix(folder, suffix);
        let place = 0;
        while (place < others.length && texts[others[place]!]! < texts[value]!) place++;
        return starts[place]! + encoded[value] + ends[place];
      };
    };
    return {
      fragment: (filters + search + numbered(state.page)).slice(1),
      page: (page) =>
        this.#pageOf({ selection, bounds, query, page }) ?? inFragment(filters + search + numbered(page)),
      changed: (at, values) =>
        this.#pageOf(withValues(state, at, values)) ??
        inFragment(before(at) + this.#partOf(at, values) + after(at)),
      adding,
    };
  }

  of(state: State): string {
    return this.around(state).page(state.page);
  }

  #mayHavePage({ selection, bounds, query }: State): boolean {
    return (
      !query &&
      this.file.parameters.every(({ mostOnPage }, at) => !bounds[at] && selection[at]!.length <= mostOnPage)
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

  #partOf(at: number, values: readonly number[]): string {
    if (values.length === 0) return "";
    const parameter = this.file.parameters[at]!;
    return `&${parameter.name}=${inUrlOrder(parameter, values)
      .map((value) => this.#encoded[at]![value])
      .join()}`;
  }

  /** The state of a fragment, or of a URL as a view gives them. Undefined for a path that is no page of the base. */
  read(target: string): ReadState | undefined {
    const [, path, fragment = ""] = /^((?:https?:)?\/[^#?]*)?(?:\?[^#]*)?#?([^]*)/.exec(target)!;
    const state = readFragment(fragment, this.file);
    if (path?.startsWith("http")) return undefined;
    if (path === undefined || fragment.includes("=") || path === this.file.base.standIn) return state;

    const own = bare(path);
    const numbers = (own.match(/\d+/g) ?? []).flatMap((digits) => [Number(digits), Number(digits) + 1]);
    for (const page of [1, ...numbers.filter((number) => number > 1)]) {
      const ending = page === 1 ? "" : bare(numberedUrl("/", page, this.file));
      const folder = `${own.slice(0, own.length - ending.length)}/`;
      const { archives, base } = this.file;
      const key =
        own.endsWith(ending) && folder.startsWith(base.folder) && archives[folder.slice(base.folder.length)];
      if (typeof key === "string") return { ...state, selection: selectionOfKey(key), page };
    }
    return undefined;
  }
}
