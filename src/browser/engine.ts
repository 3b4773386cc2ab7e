import { byCount, type Offer } from "../common/facet-order.ts";
import { paginationOf } from "../common/pages.ts";
import { joinTitle, rangeTitle, titleOfValues, type Titles } from "../common/titles.ts";
import { fillIn } from "../common/words.ts";
import { memoize } from "../data.ts";
import type { ActiveValue, Facet, Router } from "../types.ts";
import { Counter, type Tally } from "./counter.ts";
import { unpack, type IndexFile } from "./format.ts";
import { boundsText, encode, inUrlOrder, readFragment, type ReadState, type State } from "./state.ts";
import { Urls } from "./urls.ts";

/** What a state shows. Its first six fields are as `router` has them, and no URL has `pathPrefix`. */
export interface Answer extends Pick<Router, "url" | "title" | "total" | "active" | "facets" | "pagination"> {
  /** The state as a fragment with no "#", whether or not it has a page. */
  readonly fragment: string;
  /** The visitor's search, or the empty text. */
  readonly query: string;
  /** What the fragment named that does not exist, and was left out. */
  readonly dropped: readonly string[];
  /** The URL with other texts for some names, as in `{ price: "20..60", q: null }`. It is of page 1, unless `page` is one of them. */
  readonly urlWith: (changes: Readonly<Record<string, string | null>>) => string;
}

/** Answers states from an index. It is pure. */
export class Engine {
  readonly urls: Urls;
  readonly #counter: Counter;

  constructor(readonly file: IndexFile) {
    this.urls = new Urls(file);
    this.#counter = new Counter(file);
  }

  /** `found` is the entries that the state's search has left, best first. `entries` is the ranks of those on the page. */
  answer(asked: ReadState, found?: readonly number[]): { answer: Answer; entries: number[] } {
    const { file, urls } = this;
    const { results, tallies } = this.#counter.count(asked, found);
    const total = results.length;
    const size = file.perPage || total || 1;
    const last = Math.ceil(total / size) || 1;
    const state = { ...asked, page: Math.min(asked.page, last) };
    const url = urls.of(state);
    const { active, titles } = this.#picks(state);
    const facets = file.parameters.map(
      ({ name }, at) => [name, this.#facet(state, at, tallies[at]!, total)] as const,
    );
    const answer: Answer = {
      url,
      title: file.headings[url] ?? (joinTitle([file.base.title, ...titles]) || file.words.archive),
      total,
      active,
      facets: Object.fromEntries(facets),
      pagination: paginationOf(state.page, last, (page) => urls.of({ ...state, page })),
      fragment: urls.fragmentOf(state),
      query: state.query,
      dropped: state.dropped,
      urlWith(changes) {
        const kept = answer.fragment
          .split("&")
          .filter((pair) => !Object.hasOwn(changes, pair.split("=")[0]!));
        const added = Object.entries(changes).map(([name, text]) => `${name}=${encode(text ?? "")}`);
        return urls.of(readFragment([...kept, "page=1", ...added].join("&"), file));
      },
    };
    const end = state.page * size;
    return { answer, entries: this.#first(end, results, state, found).slice(end - size) };
  }

  /** The first `count` results in the state's order. With no sort, a search puts its best matches first. */
  #first(
    count: number,
    results: Int32Array,
    { selection }: State,
    found: readonly number[] | undefined,
  ): number[] {
    const at = this.file.parameters.findIndex(({ orders }) => orders);
    const packed = this.file.parameters[at]?.orders![selection[at]![0]!] ?? this.file.base.order;
    const order = packed === undefined ? found : this.#orderOf(packed);
    if (!order) return [...results.subarray(0, count)];
    const isResult = new Uint8Array(this.file.total);
    for (let index = 0; index < results.length; index++) isResult[results[index]!] = 1;
    const first: number[] = [];
    for (let index = 0; index < order.length && first.length < count; index++)
      if (isResult[order[index]!]) first.push(order[index]!);
    return first;
  }

  /** A counting sort, which keeps ties by rank. */
  readonly #orderOf = memoize((packed: string) => {
    const keys = unpack(packed, this.file.total);
    const [starts, order] = [new Int32Array(keys.length + 1), new Int32Array(keys.length)];
    for (let entry = 0; entry < keys.length; entry++) starts[keys[entry]! + 1]!++;
    for (let key = 1; key < keys.length; key++) starts[key]! += starts[key - 1]!;
    for (let entry = 0; entry < keys.length; entry++) order[starts[keys[entry]!]!++] = entry;
    return order;
  });

  /** The active values, and the parts of the heading. */
  #picks(state: State): { active: ActiveValue[]; titles: string[] } {
    const { parameters, base, locale, words } = this.file;
    const active = [...base.active];
    const titles: string[] = [];
    parameters.forEach((parameter, at) => {
      const { name, range, orders } = parameter;
      const [bounds, values] = [state.bounds[at], state.selection[at]!];
      if (orders || (!bounds && values.length === 0)) return;
      const urlOf = this.urls.changing(state, at);
      if (bounds) {
        const own = rangeTitle(...bounds, locale, range!.format, true);
        const title = range!.isBare ? fillIn(words.labelled, { label: parameter.title, title: own }) : own;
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
        const removeUrl = urlOf(values.filter((other) => other !== value));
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

  #facet(state: State, at: number, { inside, outside }: Tally, total: number): Facet[] {
    const { values, titles, parents, depths, match, orders, isByCount } = this.file.parameters[at]!;
    const own = state.selection[at]!;
    const urlOf = this.urls.changing(state, at);
    const kept = match ? own : [];
    const offers: Offer[] = [];
    for (let value = 0; value < values.length; value++) {
      const active = own.includes(value);
      const matches = orders
        ? total
        : inside[value]! + (match === "all" && own.length > 0 ? 0 : outside[value]!);
      // A term with no entries can have a page of its own, and is offered where it has.
      if (matches === 0 && !active && !orders && !this.file.hasEmptyPages) continue;
      const url = urlOf(
        active
          ? own.filter((other) => other !== value)
          : kept.length > 0
            ? [...kept, value].sort((a, b) => a - b)
            : [value],
      );
      if (matches === 0 && !active && !orders && url.includes("#")) continue;
      const count = active ? total : match === "any" && own.length > 0 ? total + outside[value]! : matches;
      const depth = depths[value]!;
      offers.push([
        value,
        { value: values[value]!, title: titles[value]!, count, matches, url, active, depth },
      ]);
    }
    return (isByCount ? byCount(offers, parents) : offers).map(([, facet]) => facet);
  }
}
