import { fillIn } from "../../common/words.ts";
import type { IndexFile } from "../../browser/format.ts";
import type { View } from "../../browser/open-index.ts";
import { element, setText } from "./dom.ts";
import { FacetBox } from "./facet-box.ts";
import type { LinkMaker } from "./links.ts";

/** Bounds such as "20..60", by parameter name. */
export type TypedBounds = Readonly<Record<string, string>>;

/** The sidebar of an interactive page, which replaces the facets that the build printed. */
export class FacetSidebar {
  readonly #boxes: FacetBox[];
  /** The printed facets of base parameters. They are kept, because their links lead to other indexes. */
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

  /**
   * Returns the bounds that are typed and not yet applied, except in the facet that holds the `picked` link.
   */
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

  /** Removes the counts from the base's facets, because they are true only for the page as it was built. */
  dropPrintedCounts(): void {
    for (const facet of this.#ofBase) for (const count of facet.querySelectorAll("a > span")) count.remove();
  }
}
