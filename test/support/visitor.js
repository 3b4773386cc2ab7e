import assert from "node:assert/strict";
import { isScriptError, serve } from "./browser.js";

/** Opens a built site under /sub in a new window. An uncaught error on the page fails the test. */
export async function visit(context, browser, site, url, { headers, before, width = 1280 } = {}) {
  const server = await serve(site, "/sub", headers);
  const window = await browser.newContext({ viewport: { width, height: 600 } });
  const page = await window.newPage();
  const [errors, warnings] = [[], []];
  context.after(async () => {
    await window.close();
    server.close();
    assert.deepEqual(errors, []);
  });
  page.setDefaultTimeout(20_000);
  page.on("pageerror", (error) => isScriptError(error) && errors.push(error.message));
  page.on("console", (message) => /^warn/.test(message.type()) && warnings.push(message.text()));
  await before?.(server, page);
  await page.goto(`${server.origin}/sub${url}`);
  return { page, server, warnings };
}

/** Waits until the list has started and has nothing left to load. */
export const settled = (page) =>
  page.waitForFunction(
    () => document.querySelector("[data-ready]") && !document.querySelector("[aria-busy]"),
  );

/**
 * Presses Back. Unlike page.goBack(), it does not wait for a load, which a page restored from the browser's cache never
 * has. The page may be left before the call returns, so the caller waits for what the earlier page shows.
 */
export const pressBack = (page, times = 1) =>
  page
    .evaluate((steps) => history.go(-steps), times)
    .catch((error) => assert.match(error.message, /context was destroyed/));

export const says = (page, text) =>
  page.locator(".router-status", { hasText: text }).first().waitFor({ state: "attached" });

export const addressOf = (page) => page.evaluate(() => location.href.replace(/^.*?\/sub/, ""));

/** The names of the sets in the list. */
export const setsOn = (page) =>
  page.evaluate(() =>
    [...document.querySelector("[data-router-entries], .router-entries").children].flatMap(
      (card) => card.querySelector("a")?.textContent ?? [],
    ),
  );

/** A promise for a server to wait on, with the function that ends the wait. */
export function gate() {
  let open;
  return Object.assign(new Promise((resolve) => (open = resolve)), { open: () => open() });
}
