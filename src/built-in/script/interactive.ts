// The script of the built-in template on an interactive rule.
import type { PageSettings } from "../../browser/format.ts";
import { Controller } from "../../browser/page/controller.ts";
import { focusOn } from "../../browser/page/dom.ts";
import { Screen } from "./screen.ts";

function start(root: HTMLElement): Controller {
  const { prefix, index, url, failed } = JSON.parse(root.dataset.router!) as PageSettings;
  const screen = new Screen(root, prefix, failed);
  const controller = (screen.controller = new Controller(root, screen, prefix + index, prefix, url));

  controller.on("click", (event) => {
    // The skip link must not replace the state in the address with its anchor.
    if (!(event.target as Element).closest(".router-skip")) return;
    event.preventDefault();
    focusOn(screen.results);
    screen.results.scrollIntoView();
  });
  controller.on("keydown", (event) => {
    const box = event.key === " " && (event.target as Element).closest<HTMLElement>("a[role=checkbox]");
    if (!box) return;
    event.preventDefault();
    if (!event.repeat) box.click();
  });
  controller.on("submit", (event) => {
    const form = event.target as HTMLFormElement;
    if (!form.matches(".router-search,.router-bounds")) return;
    event.preventDefault();
    event.stopPropagation();
    if (form.contains(screen.search)) controller.submit(() => ({ q: screen.search!.value }));
    else screen.applyBounds();
  });
  controller.listenToSearch((target) => target === screen.search);
  controller.start();
  return controller;
}

let running: { root: HTMLElement; controller: Controller } | undefined;

/** Starts and stops with the page's markup, which Turbo, htmx and swup replace without running this script again. */
function followDocument(changes: MutationRecord[] = []): void {
  const root = document.querySelector<HTMLElement>(".router[data-router]");
  // Eleventy's live reload patches the page back to its printed state, which takes `data-ready` away.
  if (
    changes.some(({ target, type }) => type === "attributes" && target === root) &&
    root!.dataset.ready === undefined
  )
    location.reload();
  if (root === running?.root) return;
  running?.controller.stop();
  running = root ? { root, controller: start(root) } : undefined;
}

// A flag on the document that keeps this script from running twice. After a deploy, Turbo or htmx can load a second
// copy of it.
const STARTED = Symbol.for("eleventy-plugin-router.interactive");
if (!(STARTED in document)) {
  Object.assign(document, { [STARTED]: true });
  new MutationObserver(followDocument).observe(document, {
    childList: true,
    subtree: true,
    attributeFilter: ["data-ready"],
  });
  followDocument();
}
