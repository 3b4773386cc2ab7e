import { byCount } from "../common/facet-order.ts";
import { paginationOf } from "../common/pages.ts";
import { joinTitle, rangeTitle, titleOfValues, type Titles } from "../common/titles.ts";
import { fillIn } from "../common/words.ts";
import { getOrCreate, memoize } from "../data.ts";
import type { ActiveValue, Facet, Facets, Router } from "../types.ts";
import { Counter, type Counts, type Tally } from "./counter.ts";
import { unpack, type Found, type IndexFile } from "./format.ts";
import {
  boundsText,
  inUrlOrder,
  readFragment,
  withChanges,
  withValues,
  type Changes,
  type ReadState,
  type State,
} from "./state.ts";
import { Urls, type Around } from "./urls.ts";

/** What a state shows. The inherited fields mean the same as on `router`, and no URL has `pathPrefix`. */
export interface Answer extends Pick<Router, "url" | "title" | "total" | "active" | "facets" | "pagination"> {
  /** The state as a fragment with no "#", whether or not it has a page. */
  readonly fragment: string;
  /** The visitor's search query, or "" if there is none. */
  readonly query: string;
  /** The query that was used in place of `query`, if a word of it matched nothing and was corrected. */
  readonly corrected: string | undefined;
  /** The names and values in the fragment that do not exist, and were ignored. */
  readonly dropped: readonly string[];
  /**
   * Returns this state's URL with some parameters changed, as in `{ price: "20..60", q: null }`. The URL is
   * that of page 1, unless `page` is among the changes.
   */
  readonly urlWith: (changes: Changes) => string;
}

/** The engine's whole result: the public `Answer`, and the fields that only the plugin's own scripts need. */
export interface Outcome {
  readonly answer: Answer;
  /** The state that was answered. A page number past the end has been lowered to the last page. */
  readonly state: Required<State>;
  /**
   * The entries to show, in order, each as the number of its row in the index. An entry with variants is given as the
   * row of its first matching variant.
   */
  readonly entries: number[];
  /**
   * The facets with all their values, even those that have no matches. Empty unless `Engine.answer()` was called with
   * `withOptions`.
   */
  readonly options: Facets;
}

/**
 * The most pages that a range such as page=1..999 shows at once, so that a URL cannot make a browser load a whole
 * catalogue.
 */
const MOST_PAGES_SHOWN = 100;

/** Works out what any state shows, from an index. The engine is pure: it does no I/O and touches no DOM. */
export class Engine {
  readonly urls: Urls;
  readonly #counter: Counter;

  constructor(readonly file: IndexFile) {
    this.urls = new Urls(file);
    this.#counter = new Counter(file);
  }

  /** Answers one state. `found` holds the rows that match its search, best first. */
  answer(asked: ReadState, found?: Found, withOptions?: boolean): Outcome {
    const { file, urls } = this;
    const counts = this.#counter.count(asked, found?.rows);
    const { total, tallies } = counts;
    const size = file.perPage || total || 1;
    const last = Math.ceil(total / size) || 1;
    const page = Math.min(asked.page, last);
    const firstPage = Math.max(Math.min(asked.firstPage ?? page, page), page - MOST_PAGES_SHOWN + 1);
    const state = { ...asked, page, firstPage };
    const around = urls.around(state);
    const { url, fragment } = around;
    const { active, titles } = this.#picks(state, around);
    const facetsWith = (keepsEmpty: boolean): Facets =>
      Object.fromEntries(
        file.parameters.map(({ name }, index) => [
          name,
          this.#facet(state, around, index, tallies[index]!, total, keepsEmpty),
        ]),
      );
    const answer: Answer = {
      url,
      title:
        file.headings[around.page(firstPage)] ??
        (joinTitle([file.base.title, ...titles]) || file.words.archive),
      total,
      active,
      facets: facetsWith(false),
      pagination: paginationOf(page, last, around.page),
      fragment,
      query: asked.query,
      corrected: found?.corrected,
      dropped: asked.dropped,
      urlWith(changes) {
        for (const name in changes)
          if (name !== "q" && !urls.isKey(name)) throw new Error(`There is no facet called ${name}.`);
        return urls.of(readFragment(withChanges(fragment, changes), file));
      },
    };
    const entries = this.#first(page * size, counts, state, found?.rows).slice((firstPage - 1) * size);
    return { answer, state, entries, options: withOptions ? facetsWith(true) : {} };
  }

  /** Counts the entries that a state would have without one parameter's filter. */
  totalWithout(state: State, parameterIndex: number, found?: Found): number {
    return this.#counter.count(withValues(state, parameterIndex, []), found?.rows).total;
  }

  /**
   * Returns the first `count` entries of the results in order, each as the row of its first matching variant. If no
   * sort is picked, a search's best matches come first.
   */
  #first(
    count: number,
    { results, has }: Counts,
    { selection }: State,
    found: readonly number[] | undefined,
  ): number[] {
    const sortIndex = this.file.parameters.findIndex(({ orders }) => orders);
    const packed =
      this.file.parameters[sortIndex]?.orders![selection[sortIndex]![0]!] ?? this.file.base.order;
    const ruleOrder = this.file.variants?.order;
    const order =
      packed === undefined
        ? (found ?? (ruleOrder ? this.#orderOf(ruleOrder) : results))
        : this.#orderOf(packed);
    const rowByEntry = new Map<number, number>();
    for (let index = 0; index < order.length && rowByEntry.size < count; index++) {
      const row = order[index]!;
      if (has(row)) getOrCreate(rowByEntry, this.#counter.entryOf[row]!, () => row);
    }
    return [...rowByEntry.values()];
  }

  /**
   * Returns all row numbers in a sort order, given one sort key for each row as encoded by `pack`: the keys [1, 0, 1]
   * give the rows [1, 0, 2]. It is a counting sort, so rows with equal keys keep their order.
   */
  readonly #orderOf = memoize((packed: string) => {
    const keys = unpack(packed, this.file.rowCount);
    const [starts, order] = [new Int32Array(keys.length + 1), new Int32Array(keys.length)];
    for (let row = 0; row < keys.length; row++) starts[keys[row]! + 1]!++;
    for (let key = 1; key < keys.length; key++) starts[key]! += starts[key - 1]!;
    for (let row = 0; row < keys.length; row++) order[starts[keys[row]!]!++] = row;
    return order;
  });

  /** Returns the state's active values, and the titles that make up its heading. */
  #picks(state: State, around: Around): { active: ActiveValue[]; titles: string[] } {
    const { parameters, base, locale, words } = this.file;
    const active = [...base.active];
    const titles: string[] = [];
    parameters.forEach((parameter, parameterIndex) => {
      const { name, range, orders } = parameter;
      const [bounds, values] = [state.bounds[parameterIndex], state.selection[parameterIndex]!];
      if (orders || (!bounds && values.length === 0)) return;
      const urlOf = (remaining: readonly number[]): string => around.changed(parameterIndex, remaining);
      if (bounds) {
        const boundsTitle = rangeTitle(...bounds, locale, range!.format, true);
        const title = range!.isBare
          ? fillIn(words.labelled, { label: parameter.title, title: boundsTitle })
          : boundsTitle;
        active.push({ name, value: boundsText(bounds), title, removeUrl: urlOf([]) });
        titles.push(title);
        return;
      }
      const titlesOf = (value: number): Titles => ({
        title: parameter.titles[value]!,
        alone: parameter.alone[value] ?? parameter.titles[value]!,
      });
      const inOrder = inUrlOrder(parameter, values);
      for (const value of inOrder) {
        const removeUrl = urlOf(without(values, value));
        active.push({ name, value: parameter.values[value]!, title: titlesOf(value).alone, removeUrl });
      }
      titles.push(titleOfValues((range ? values : inOrder).map(titlesOf), parameter.match ?? "any", locale));
    });
    const { query } = state;
    if (query)
      active.push({
        name: "q",
        value: query,
        title: `“${query}”`,
        removeUrl: this.urls.of({ ...state, query: "", page: 1 }),
      });
    return { active, titles };
  }

  #facet(
    state: State,
    around: Around,
    parameterIndex: number,
    tally: Tally,
    total: number,
    keepsEmpty: boolean,
  ): Facet[] {
    const { values, titles, parents, depths, match, orders, lastByCount } =
      this.file.parameters[parameterIndex]!;
    const picked = state.selection[parameterIndex]!;
    const urlOf = around.adding(parameterIndex, match ? picked : []);
    const isWidening = match === "any" && picked.length > 0;
    const [facets, numbers]: [Facet[], number[]] = [[], []];
    for (let value = 0; value < values.length; value++) {
      const active = picked.length > 0 && picked.includes(value);
      const matches = orders ? total : tally.matches[value]!;
      // A value with no matches is left out of the facet, unless the visitor has picked it, `keepsEmpty` is set, or
      // the router has written an empty page for it. The values of a sort parameter always stay.
      const isEmpty = matches === 0 && !active && !orders;
      if (isEmpty && !keepsEmpty && (!this.file.hasEmptyPages || urlOf(value).includes("#"))) continue;
      const url = active ? around.changed(parameterIndex, without(picked, value)) : urlOf(value);
      const countIfPicked = isWidening ? total + tally.added[value]! : matches;
      const count = active ? total : countIfPicked;
      facets.push({
        value: values[value]!,
        title: titles[value]!,
        count,
        matches,
        url,
        active,
        depth: depths[value]!,
      });
      numbers.push(value);
    }
    return lastByCount
      ? byCount(
          facets.map((facet, index) => [numbers[index]!, facet]),
          parents,
          lastByCount,
        ).map(([, facet]) => facet)
      : facets;
  }
}

const without = (values: readonly number[], value: number): number[] =>
  values.filter((candidate) => candidate !== value);
