import { ancestorsOf, commonest } from "../../common/facet-order.ts";
import { fillIn } from "../../common/words.ts";
import type { Facet } from "../../types.ts";
import type { IndexedParameter, IndexFile } from "../../browser/format.ts";
import type { View } from "../../browser/open-index.ts";
import { element, setAttributes, setChildren, setText } from "./dom.ts";
import type { LinkMaker } from "./links.ts";

/** A facet with more values than this gets a box to find one. */
const LONG = 15;

const folded = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/**
 * One facet in the sidebar. Its elements are created once, so that it keeps what a visitor has unfolded or
 * typed.
 */
export class FacetBox {
  readonly details: HTMLDetailsElement;
  readonly #list = element("ul");
  readonly #find: HTMLInputElement;
  readonly #more = element("button", { type: "button", class: "router-more" }, "");
  readonly #bounds: HTMLInputElement[] = [];
  readonly #numbers: ReadonlyMap<string, number>;
  #view!: View;
  #showsAll: boolean;
  #boundsShown = "..";

  /** `printed` is the facet that the build wrote into the page, which this one replaces. */
  constructor(
    private readonly parameter: IndexedParameter,
    private readonly file: IndexFile,
    private readonly links: LinkMaker,
    printed: HTMLDetailsElement | undefined,
    onApply: () => void,
  ) {
    const { name, title, values, match, range } = parameter;
    const { words } = file;
    const labelled = (word: string): string => fillIn(words.labelled, { label: title, title: word });
    this.#numbers = new Map(values.map((text, value) => [text, value]));
    this.#showsAll = Boolean(printed?.querySelector("details[open]"));
    this.#find = element("input", {
      type: "search",
      class: "router-find",
      placeholder: words.find,
      "aria-label": labelled(words.find),
    });
    this.#find.oninput = () => this.#showValues();
    this.#more.onclick = () => {
      const before = new Set(this.#list.querySelectorAll("a"));
      this.#showsAll = !this.#showsAll;
      this.#showValues();
      const added = [...this.#list.querySelectorAll("a")].find((link) => !before.has(link));
      (added ?? this.#more).focus();
    };
    const attributes = { "data-facet": name, class: match && "router-boxes", open: printed?.open };
    this.details = element(
      "details",
      attributes,
      element("summary", {}, title),
      this.#find,
      this.#list,
      this.#more,
    );
    if (!range) return;

    this.#bounds = [words.from, words.to].map((word) =>
      element("input", { type: "number", step: "any", placeholder: word, "aria-label": labelled(word) }),
    );
    const apply = element("button", { "aria-label": labelled(words.apply) }, words.apply);
    const form = element("form", { class: "router-bounds" }, ...this.#bounds, apply);
    form.onsubmit = (event) => {
      event.preventDefault();
      onApply();
    };
    this.details.append(form);
  }

  /** Returns the bounds that the visitor has typed and not yet applied, with the parameter's name. */
  typedBounds(): [name: string, bounds: string][] {
    const typed = this.#bounds.map(({ value }) => value).join("..") || "..";
    return typed === this.#boundsShown ? [] : [[this.parameter.name, typed]];
  }

  show(view: View): void {
    const { name, range } = this.parameter;
    const picked = view.active.filter((chip) => chip.name === name);
    const isFirst = !this.#view;
    const isLeft = !this.details.contains(document.activeElement);
    // When a chip or "Clear all" has cleared this facet, its find box is emptied too.
    if (isLeft && picked.length === 0 && this.#view?.active.some((chip) => chip.name === name))
      this.#find.value = "";
    this.#view = view;
    if (isFirst && picked.length > 0) this.details.open = true;
    this.details.hidden = view.facets[name]!.length === 0 && picked.length === 0;
    const bounds = (range && picked.find(({ value }) => value.includes(".."))?.value) ?? "..";
    if (isLeft || bounds !== this.#boundsShown)
      this.#bounds.forEach((input, side) => (input.value = bounds.split("..")[side]!));
    this.#boundsShown = bounds;
    this.#showValues();
  }

  #showValues(): void {
    const { name, parents } = this.parameter;
    const { facetLimit, words } = this.file;
    const facets = this.#view.facets[name]!;
    const typed = folded(this.#find.value.trim());
    const numberOf = ({ value }: Facet): number => this.#numbers.get(value)!;
    const wanted = typed
      ? facets.filter(({ title, value }) => folded(`${title}\n${value}`).includes(typed))
      : this.#showsAll
        ? facets
        : commonest(facets, facetLimit).map((position) => facets[position]!);
    const listed = new Set([...wanted, ...facets.filter(({ active }) => active)].map(numberOf));
    for (const value of listed) if (parents[value] !== undefined) listed.add(parents[value]);

    const shown = facets.filter((facet) => listed.has(numberOf(facet)));
    const isShown = new Set(shown.map(numberOf));
    const rows = shown.map((facet) => {
      const { value, url, title, matches, active } = facet;
      const depth = ancestorsOf(numberOf(facet), parents).filter((above) => isShown.has(above)).length;
      const link = this.links.link({
        key: `${name}=${value}`,
        url,
        text: title,
        count: matches,
        attributes: { "aria-current": active },
      });
      const row = link.parentElement ?? element("li", {}, link);
      setAttributes(row, { "data-d": depth || undefined });
      return row;
    });
    setChildren(this.#list, rows);
    this.#find.hidden = !typed && facets.length <= Math.min(LONG, facetLimit);
    this.#more.hidden =
      typed !== "" || (this.#showsAll ? facets.length <= facetLimit : shown.length === facets.length);
    setText(this.#more, this.#showsAll ? words.fewer : words.more);
  }
}
