import type { Answer } from "../../browser/engine.ts";
import type { IndexFile } from "../../browser/format.ts";
import { element, setText } from "../../browser/page/dom.ts";
import type { Changes } from "../../browser/state.ts";
import { fillIn } from "../../common/words.ts";
import { FacetBox } from "./facet-box.ts";
import type { MakeLink } from "./links.ts";

/** The sidebar of an interactive page, which replaces the facets that the build printed. */
export class FacetSidebar {
  readonly #boxes: FacetBox[];
  /**
   * The facets that the build printed for parameters in the rule's base. They are kept and not redrawn, because their
   * values lead to other base URLs, which this page's index does not cover.
   */
  readonly #ofBase: Element[];
  readonly #done = element("button", { type: "button", class: "router-show" }, "");

  constructor(
    nav: Element,
    private readonly file: IndexFile,
    makeLink: MakeLink,
    private readonly apply: (changes: Changes) => void,
  ) {
    const printed = [...nav.querySelectorAll<HTMLDetailsElement>("[data-facet]")];
    // Makes links that, when clicked, also apply any range bounds that the visitor has typed in the sidebar but not
    // yet submitted.
    const linkWithBounds: MakeLink = (spec) =>
      makeLink({ ...spec, edit: (textsOf) => ({ ...this.#typedBounds(), ...spec.edit!(textsOf) }) });
    this.#ofBase = printed.filter((facet) => facet.querySelector("[data-base]"));
    this.#boxes = file.parameters
      .filter(({ orders }) => !orders)
      .map(
        (parameter) =>
          new FacetBox(
            parameter,
            file,
            linkWithBounds,
            printed.find(({ dataset }) => dataset.facet === parameter.name),
          ),
      );
    for (const old of [...printed, ...nav.querySelectorAll(".router-limit, .router-show")])
      if (!this.#ofBase.includes(old)) old.remove();
    nav.append(...this.#boxes.map(({ details }) => details), this.#done);

    const fold = nav.closest("details");
    const toggle = fold?.querySelector("summary");
    // On a wide screen the CSS shows every facet, so each must also tell a screen reader that it is open.
    if (toggle && getComputedStyle(toggle).display === "none")
      for (const details of [fold!, ...nav.children])
        details.toggleAttribute("open", details.matches("details"));
    this.#done.hidden = !fold || this.#boxes.length === 0;
    this.#done.onclick = () => {
      this.applyBounds();
      fold!.open = false;
      toggle!.focus();
      fold!.scrollIntoView();
    };
  }

  /** Returns the bounds that are typed and not yet applied. */
  #typedBounds(): Changes {
    return Object.fromEntries(this.#boxes.flatMap((box) => box.typedBounds()));
  }

  applyBounds(): void {
    const bounds = this.#typedBounds();
    if (Object.keys(bounds)[0]) this.apply(bounds);
  }

  show(answer: Answer, total: string): void {
    for (const box of this.#boxes) box.show(answer);
    setText(this.#done, fillIn(this.file.words.show, { entries: total }));
  }

  /** Removes the counts from the base's facets, because they are true only for the page as it was built. */
  dropPrintedCounts(): void {
    for (const facet of this.#ofBase) for (const count of facet.querySelectorAll("a > span")) count.remove();
  }
}
