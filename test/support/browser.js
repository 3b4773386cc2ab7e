import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import axe from "axe-core";
import { chromium, firefox } from "playwright-core";

function executable(variable, names) {
  const onPath = names.flatMap((name) =>
    process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
  );
  const path = process.env[variable] ?? onPath.find((candidate) => existsSync(candidate));
  if (!path) throw new Error(`Install ${names[0]}, or set ${variable} to its path.`);
  return path;
}

const CHROMIUMS = ["chromium", "chromium-browser", "google-chrome"];

export const launchChromium = (names = CHROMIUMS) =>
  chromium.launch({
    executablePath: executable("CHROMIUM", names),
    args: ["--disable-background-networking", "--disable-component-update"],
  });

export const IS_FIREFOX = process.env.TEST_BROWSER === "firefox";

/** Makes Firefox reuse one process for all pages. It would otherwise start one for each test. */
const ONE_CONTENT_PROCESS = {
  "fission.webContentIsolationStrategy": 0,
  "dom.ipc.processCount": 1,
  "dom.ipc.keepProcessesAlive.web": 1,
  "dom.ipc.processPrelaunch.enabled": false,
};

/** Starts the browser that TEST_BROWSER names. The "moz-firefox" channel drives an ordinary Firefox over WebDriver BiDi. */
export const launchBrowser = (firefoxUserPrefs) =>
  IS_FIREFOX
    ? firefox.launch({
        channel: "moz-firefox",
        executablePath: executable("FIREFOX", ["firefox", "firefox-esr"]),
        firefoxUserPrefs: { ...ONE_CONTENT_PROCESS, ...firefoxUserPrefs },
      })
    : // The headless shell is the same engine without the browser's own windows, and takes a third less time.
      launchChromium(["chromium-headless-shell", ...CHROMIUMS]);

/** Opens a window. Firefox cannot switch off scripts for one window, so that takes a browser of its own. */
export async function newPage(context, browser, options = {}) {
  const needsOwnBrowser = IS_FIREFOX && options.javaScriptEnabled === false;
  const owner = needsOwnBrowser ? await launchBrowser({ "javascript.enabled": false }) : browser;
  const page = await owner.newPage(options);
  context.after(() => (needsOwnBrowser ? owner : page).close());
  return page;
}

/** Playwright waits for an element to hold still by animation frames, which Firefox does not run with scripts off. */
export const clickWithoutScripts = (locator) => locator.click({ force: IS_FIREFOX });

/** Firefox reports a failed download as an error of the page, though no script has thrown. */
export const isScriptError = ({ message }) => !/^(Loading module from|download failed)/.test(message);

const TYPES = {
  ".svg": "image/svg+xml",
  ".css": "text/css",
  ".js": "text/javascript",
  ".html": "text/html; charset=utf-8",
};

/**
 * Serves a site's output folder on a free local port, under a path prefix. A test can set `intercept` on the result:
 * it is awaited for each path, and a status that it returns is sent in place of the file. "offline" drops the
 * connection. `paths` lists the requests.
 */
export async function serve(site, prefix = "", headers = {}) {
  const served = { paths: [] };
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url, "http://localhost").pathname);
    served.paths.push(path);
    const status = await served.intercept?.(path);
    if (status === "offline") return request.socket.destroy();
    if (typeof status === "number") return response.writeHead(status).end();
    const file = `_site${path.slice(prefix.length).replace(/\/$/, "/index.html")}`;
    if (!path.startsWith(prefix) || !site.has(file)) return response.writeHead(404).end();
    response.writeHead(200, {
      "content-type": TYPES[extname(file)] ?? "application/octet-stream",
      ...headers,
    });
    response.end(readFileSync(site.path(file)));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return Object.assign(served, { origin: `http://127.0.0.1:${server.address().port}`, close });
}

/** No finding from axe-core, and nothing wider than the screen. */
export async function assertAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run()");
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    [],
  );
  assert.ok(await page.evaluate("document.documentElement.scrollWidth <= innerWidth"));
}
