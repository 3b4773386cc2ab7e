// The script that defines <router-list>, which makes a site's own list and controls interactive.
import { clearing } from "../../edits.ts";
import type { IndexFile } from "../../format.ts";
import type { View } from "../../view.ts";
import { Controller } from "../controller.ts";
import { editOf, type Control } from "./controls.ts";
import { Markup } from "./markup.ts";

/**
 * The site's `pathPrefix`, taken from this script's own URL, PREFIX/router-data/element.js. The `index` and `url`
 * attributes of `<router-list>` therefore need no prefix.
 */
const PREFIX = new URL("..", import.meta.url).pathname.slice(0, -1);

class RouterList extends HTMLElement {
  static observedAttributes = ["index", "url", "data-ready"];
  #controller: Controller | undefined;

  /** The view that is on the screen. Undefined until the index has loaded. */
  get view(): View | undefined {
    return this.#controller?.view;
  }

  /** Shows a fragment or a URL of the list's base. Resolves once its cards are on the screen. */
  async go(url: string): Promise<void> {
    await this.#controller?.go(url.replace(location.origin + PREFIX, ""));
  }

  connectedCallback(): void {
    const index = this.getAttribute("index") ?? "";
    const folderStart = index.indexOf("/router-data/");
    if (folderStart < 0)
      return console.warn(
        '<router-list> needs index="{{ router.interactive.index }}", of an interactive rule.',
      );
    // If the `index` attribute was written with the site's `pathPrefix`, the same prefix is removed from the `url`
    // attribute, because the controller expects a URL without it.
    const url = (this.getAttribute("url") ?? "").replace(index.slice(0, folderStart), "");
    const markup = new Markup(this);
    const controller = new Controller(this, markup, PREFIX + index.slice(folderStart), PREFIX, url);
    this.#controller = markup.controller = controller;
    listenToControls(controller, markup);
    controller.start();
  }

  disconnectedCallback(): void {
    this.#controller?.stop();
    this.#controller = undefined;
  }

  /** Restarts the list when a live reload or DOM morphing has reset its attributes to those of the built page. */
  attributeChangedCallback(name: string, oldValue: string | null, value: string | null): void {
    if (!this.#controller || oldValue === value || (name === "data-ready" && value !== null)) return;
    this.disconnectedCallback();
    this.connectedCallback();
  }
}

function listenToControls(controller: Controller, markup: Markup): void {
  const fileNow = (): IndexFile => controller.shown!.edition.file;
  const controlsOf = (form: EventTarget | null): Control[] =>
    markup.knownControls().filter((control) => control.form === form);
  /** Returns the target of an event, if it is a control that filters and does not wait for its form to be submitted. */
  const liveControl = (target: EventTarget | null): Control | undefined => {
    const control = markup.knownControls().find((candidate) => candidate === target);
    const waits = control?.form?.dataset.routerApply === "submit";
    if (waits && !controller.shown) markup.touched.add(control);
    return waits ? undefined : control;
  };

  controller.listenToSearch((target) => (target as Control).name === "q" && !!liveControl(target));
  controller.on("change", ({ target }) => {
    const control = liveControl(target);
    if (!control || control.name === "q") return;
    markup.keepUnsubmitted(control.name);
    void controller.go(editOf([control], fileNow));
  });
  controller.on("submit", (event) => {
    const controls = controlsOf(event.target);
    // If the index has not loaded, the form submits as usual. The page that it loads then reads the state from the
    // query string.
    if (!controls[0] || !controller.shown) return;
    event.preventDefault();
    event.stopPropagation();
    controller.submit(editOf(controls, fileNow));
  });
  controller.on("reset", (event) => {
    if (!controlsOf(event.target)[0] || !controller.shown) return;
    // A form's reset clears every filter. The browser's own reset is prevented, because it would bring back the boxes
    // that were ticked when the page was built.
    event.preventDefault();
    void controller.go(() => clearing(fileNow()));
  });
}

// The element may be defined already, because after a deploy Turbo or htmx can load a second copy of this script.
if (!customElements.get("router-list")) customElements.define("router-list", RouterList);
