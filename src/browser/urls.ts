import { numberedUrl } from "../common/pages.ts";
import { keyOf, selectionOfKey } from "../common/selection.ts";
import { withSuffix } from "../pattern/url.ts";
import type { IndexFile } from "./format.ts";
import { boundsText, decode, encode, inUrlOrder, readFragment, type ReadState, type State } from "./state.ts";

/** A page's URL without what hosts and browsers add or take away. */
const bare = (path: string): string => decode(path).replace(/(\/index)?\.html$|\/$/, "");

/** Between states and URLs. The planner has decided which states have pages and where, so those are looked up. */
export class Urls {
  readonly #folders = new Map<string, string>();
  /** What a fragment follows. Empty where the router has no page for the base, so that it follows the current one. */
  readonly #home: string;
  readonly #noValues: string;
  readonly #encoded: readonly (readonly string[])[];

  constructor(private readonly file: IndexFile) {
    const { archives, base, parameters, suffix } = file;
    // Where two patterns spell the same values, the earlier one is linked to.
    for (const folder in archives)
      if (!this.#folders.has(archives[folder]!)) this.#folders.set(archives[folder]!, base.folder + folder);
    this.#home = "" in archives ? withSuffix(base.folder, suffix) : "";
    this.#noValues = keyOf(parameters.map(() => []));
    this.#encoded = parameters.map(({ values }) => values.map(encode));
  }

  of(state: State): string {
    return this.changing(state, -1, state.page)([]);
  }

  /** With no "#". Empty for the first page of the base. */
  fragmentOf(state: State): string {
    return this.#partsOf(state).join("").slice(1);
  }

  /** Gives the URL of a state with other values for one parameter. A facet asks this for each of its values. */
  changing(state: State, at: number, page = 1): (values: readonly number[]) => string {
    const { selection, bounds, query } = state;
    const parts = this.#partsOf({ ...state, page });
    const [before, after] = [parts.slice(0, Math.max(at, 0)).join(""), parts.slice(at + 1).join("")];
    const [keyBefore, keyAfter] = [
      keyOf(selection.slice(0, Math.max(at, 0))),
      keyOf(selection.slice(at + 1)),
    ];
    const mayHavePage = !query && bounds.every((own, index) => !own || index === at);
    const { base, suffix } = this.file;
    return (values) => {
      const key = mayHavePage ? keyBefore + (at < 0 ? "" : keyOf([values])) + keyAfter : undefined;
      if (key === this.#noValues && page === 1 && base.standIn) return base.standIn;
      const folder = key === undefined ? undefined : this.#folders.get(key);
      if (folder) return page === 1 ? withSuffix(folder, suffix) : numberedUrl(folder, page, this.file);
      return `${this.#home}#${(before + this.#partOf(at, values) + after).slice(1) || "page=1"}`;
    };
  }

  #partsOf({ selection, bounds, query, page }: State): string[] {
    return [
      ...this.file.parameters.map(({ name }, at) =>
        bounds[at] ? `&${name}=${boundsText(bounds[at])}` : this.#partOf(at, selection[at]!),
      ),
      query && `&q=${encode(query)}`,
      page > 1 ? `&page=${page}` : "",
    ];
  }

  #partOf(at: number, values: readonly number[]): string {
    if (values.length === 0) return "";
    const [parameter, texts] = [this.file.parameters[at]!, this.#encoded[at]!];
    const text =
      values.length === 1
        ? texts[values[0]!]
        : inUrlOrder(parameter, values)
            .map((value) => texts[value])
            .join();
    return `&${parameter.name}=${text}`;
  }

  /** The state of a fragment, or of a URL as a view gives them. Undefined for a path that is no page of the base. */
  read(target: string): ReadState | undefined {
    const [, path, fragment = ""] = /^(\/[^#]*)?#?([^]*)/.exec(target)!;
    const state = readFragment(fragment, this.file);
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
