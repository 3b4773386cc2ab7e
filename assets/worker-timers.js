// Loaded first in a worker. No eleventy.after handler runs there to close a timer, so one that repeats or is far off must not keep it alive.
const FAR_OFF_MS = 5000;
const { setInterval, setTimeout } = globalThis;

globalThis.setInterval = (...args) => setInterval(...args).unref();
globalThis.setTimeout = Object.defineProperties(
  (run, delay, ...args) => setTimeout(run, delay, ...args)[delay >= FAR_OFF_MS ? "unref" : "ref"](),
  Object.getOwnPropertyDescriptors(setTimeout),
);
