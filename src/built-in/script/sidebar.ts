import { fillIn } from "../../common/words.ts";
import type { IndexFile } from "../../browser/format.ts";
import type { View } from "../../browser/open-index.ts";
import { element, setText } from "./dom.ts";
import { FacetBox } from "./facet-box.ts";
import type { LinkMaker } from "./links.ts";

/** Parameter name → its bounds, as in "20..60". */
export type TypedBounds = Readonly<Record<string, string>>;

/** The facets, in place of those that the page was printed with. */
export class FacetSidebar {
  readonly #boxes: FacetBox[];
  /** The facets of the base, whose links lead to other indexes. */
  readonly #ofBase: Element[];
  readonly #done = element("button", { type: "button", class: "router-show" }, "");

  constructor(
    private readonly nav: Element,
    private readonly file: IndexFile,
    links: LinkMaker,
    onApply: (bounds: TypedBounds) => void,
  ) {
    const apply = (): void => {
      const bounds = this.typedBounds();
      if (bounds) onApply(bounds);
    };
    const printed = [...nav.querySelectorAll<HTMLDetailsElement>("[data-facet]")];
    this.#ofBase = printed.filter((facet) => facet.querySelector("[data-base]"));
    this.#boxes = file.parameters
      .filter(({ orders }) => !orders)
      .map(
        (parameter) =>
          new FacetBox(
            parameter,
            file,
            links,
            printed.find(({ dataset }) => dataset.facet === parameter.name),
            apply,
          ),
      );
    for (const old of [...printed, ...nav.querySelectorAll(".router-limit, .router-show")])
      if (!this.#ofBase.includes(old)) old.remove();
    nav.append(...this.#boxes.map(({ details }) => details), this.#done);
    this.#done.onclick = () => {
      apply();
      const fold = nav.closest("details")!;
      fold.open = false;
      fold.querySelector("summary")!.focus();
      fold.scrollIntoView();
    };
  }

  /** Those that are not applied yet, but for those in the facet of `picked`. */
  typedBounds(picked?: Element): TypedBounds | undefined {
    const pairs = this.#boxes
      .filter(({ details }) => !details.contains(picked ?? null))
      .flatMap((box) => box.typedBounds());
    return pairs.length > 0 ? Object.fromEntries(pairs) : undefined;
  }

  show(view: View, total: string): void {
    for (const box of this.#boxes) box.show(view);
    setText(this.#done, fillIn(this.file.words.show, { entries: total }));
    this.#done.hidden = !this.nav.closest("details") || this.#boxes.length === 0;
  }

  /** These counts were for the page as it was printed. */
  dropPrintedCounts(): void {
    for (const facet of this.#ofBase) for (const count of facet.querySelectorAll("a > span")) count.remove();
  }
}
