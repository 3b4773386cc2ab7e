// A worker loads this file first. No eleventy.after handler runs there to clear a site's timers, so intervals and
// long timeouts are unreferenced, or they would keep the worker alive.
const FAR_OFF_MS = 5000;
const { setInterval, setTimeout } = globalThis;

globalThis.setInterval = (...args) => setInterval(...args).unref();
globalThis.setTimeout = Object.defineProperties(
  (run, delay, ...args) => setTimeout(run, delay, ...args)[delay >= FAR_OFF_MS ? "unref" : "ref"](),
  Object.getOwnPropertyDescriptors(setTimeout),
);
