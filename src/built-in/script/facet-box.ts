import { pick } from "../../browser/edits.ts";
import type { Answer } from "../../browser/engine.ts";
import type { IndexedParameter, IndexFile } from "../../browser/format.ts";
import { element, setAttributes, setChildren, setText } from "../../browser/page/dom.ts";
import { folded } from "../../browser/state.ts";
import { readAmount, writeAmount } from "../../browser/typed-amount.ts";
import { ancestorsOf, commonest } from "../../common/facet-order.ts";
import { fillIn, inDigitsOf } from "../../common/words.ts";
import type { Facet } from "../../types.ts";
import type { MakeLink } from "./links.ts";

/** A facet with more values than this gets a box to find one. */
const LONG = 15;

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
  #answer!: Answer;
  #showsAll: boolean;
  #boundsShown = "..";

  /** `printed` is the facet that the build wrote into the page, which this one replaces. */
  constructor(
    private readonly parameter: IndexedParameter,
    private readonly file: IndexFile,
    private readonly makeLink: MakeLink,
    printed: HTMLDetailsElement | undefined,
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
      element("summary", {}, element("b", {}, title)),
      this.#find,
      this.#list,
      this.#more,
    );
    if (!range) return;

    this.#bounds = [words.from, words.to].map((word) =>
      element("input", { inputmode: "decimal", placeholder: word, "aria-label": labelled(word) }),
    );
    const apply = element("button", { "aria-label": labelled(words.apply) }, words.apply);
    this.details.append(element("form", { class: "router-bounds" }, ...this.#bounds, apply));
  }

  /** Returns the bounds that the visitor has typed and not yet applied, with the parameter's name. */
  typedBounds(): [name: string, bounds: string][] {
    const typed = this.#bounds.map(({ value }) => readAmount(value, this.file.locale)).join("..") || "..";
    return typed === this.#boundsShown ? [] : [[this.parameter.name, typed]];
  }

  show(answer: Answer): void {
    const { name, range } = this.parameter;
    const picked = answer.active.filter((chip) => chip.name === name);
    const isFirst = !this.#answer;
    const isLeft = !this.details.contains(document.activeElement);
    // When a chip or "Clear all" has cleared this facet, its find box is emptied too.
    if (isLeft && picked.length === 0 && this.#answer?.active.some((chip) => chip.name === name))
      this.#find.value = "";
    this.#answer = answer;
    if (isFirst && picked.length > 0) this.details.open = true;
    this.details.hidden = answer.facets[name]!.length === 0 && picked.length === 0;
    const bounds = (range && picked.find(({ value }) => value.includes(".."))?.value) ?? "..";
    if (isLeft || bounds !== this.#boundsShown)
      this.#bounds.forEach(
        (input, side) => (input.value = writeAmount(bounds.split("..")[side]!, this.file.locale)),
      );
    this.#boundsShown = bounds;
    this.#showValues();
  }

  #showValues(): void {
    const { name, parents, match } = this.parameter;
    const { facetLimit, words, locale } = this.file;
    const facets = this.#answer.facets[name]!;
    const typed = folded(this.#find.value.trim());
    const numberOf = ({ value }: Facet): number => this.#numbers.get(value)!;
    let wanted = facets;
    if (typed) wanted = facets.filter(({ title, value }) => folded(`${title}|${value}`).includes(typed));
    else if (!this.#showsAll) wanted = commonest(facets, facetLimit).map((position) => facets[position]!);
    const listed = new Set([...wanted, ...facets.filter(({ active }) => active)].map(numberOf));
    for (const value of listed) if (parents[value] !== undefined) listed.add(parents[value]);

    const shown = facets.filter((facet) => listed.has(numberOf(facet)));
    const isShown = new Set(shown.map(numberOf));
    const rows = shown.map((facet) => {
      const { value, url, title, matches, active } = facet;
      const depth = ancestorsOf(numberOf(facet), parents).filter((above) => isShown.has(above)).length;
      const link = this.makeLink({
        key: `${name}=${value}`,
        url,
        text: title,
        edit: pick(name, value, !active, match),
        count: inDigitsOf(locale, matches),
        // A ticked box gets aria-current="false": a screen reader must not call it the current item, but the CSS
        // selects on that attribute.
        attributes: match
          ? { role: "checkbox", "aria-checked": String(active), "aria-current": active && "false" }
          : { "aria-current": active },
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
