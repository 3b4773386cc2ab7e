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
    // A click on the "Skip to the results" link is handled here, because following its anchor would overwrite the
    // state in the URL's fragment.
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

/**
 * Starts a controller for the list that is now in the document, and stops the previous list's. This is needed because
 * Turbo, htmx and swup replace the page's markup without running this script again.
 */
function followDocument(changes: MutationRecord[] = []): void {
  const root = document.querySelector<HTMLElement>(".router[data-router]");
  // The page is reloaded if the list has lost its `data-ready` attribute. That happens when Eleventy's live reload
  // patches the page back to the HTML that the build wrote, which undoes what this script has drawn.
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
