import type { BuildEvent, BuildResult, EleventyConfig } from "../api.ts";

/** Moments in a build for which Eleventy has no event. */
export interface MissingEvents {
  /**
   * Called at the start of a build. It must call `runHandlers`, which runs the site's `eleventy.before`
   * handlers.
   */
  aroundBeforeHandlers(runHandlers: () => Promise<unknown>, event: BuildEvent): Promise<unknown>;
  /** Called when Eleventy has written its own pages, before any `eleventy.after` handler runs. */
  beforeAfterHandlers(results: BuildResult[]): Promise<void>;
  /** Called when every `eleventy.after` handler has succeeded. */
  afterAfterHandlers(): void;
  /** Called when the build is over, whether it succeeded or failed. */
  onEnd(): void;
}

interface Internals {
  events?: { emit?: (name: string, ...args: unknown[]) => Promise<unknown> };
  benchmarkManager?: { finish?: () => void };
}

/**
 * The listeners that were last added for each Eleventy config object. After a config reload, Eleventy 3.0 still calls
 * the wrapper that was first put on `benchmarkManager.finish`, so that wrapper looks up the current listeners here.
 */
const newestListeners = new WeakMap<EleventyConfig, MissingEvents>();

/**
 * Adds the missing events by wrapping two undocumented methods, and returns false if this Eleventy lacks
 * them. Eleventy 3 runs an event's handlers in parallel, so a handler cannot be first or last, and it has no
 * event for a failed build.
 */
export function addMissingEvents(eleventy: EleventyConfig, listeners: MissingEvents): boolean {
  const { events, benchmarkManager: timers } = eleventy as Internals;
  if (typeof events?.emit !== "function" || typeof timers?.finish !== "function") return false;
  const emit = events.emit.bind(events);
  const finish = timers.finish.bind(timers);
  let isBuilding = false;
  newestListeners.set(eleventy, listeners);

  events.emit = (name, ...args) => {
    if (/^(eleventy|buildawesome)\.before$/.test(name)) {
      isBuilding = true;
      return listeners.aroundBeforeHandlers(() => emit(name, ...args), args[0] as BuildEvent);
    }
    if (!/^(afterBuild|(eleventy|buildawesome)\.after)$/.test(name)) return emit(name, ...args);
    // Eleventy 3 announces the end of a build twice, as `afterBuild` and then as `eleventy.after`.
    // `beforeAfterHandlers` is called only for the first of the two.
    const ready = isBuilding
      ? listeners.beforeAfterHandlers((args[0] as { results: BuildResult[] }).results)
      : undefined;
    isBuilding = false;
    const emitted = ready ? ready.then(() => emit(name, ...args)) : emit(name, ...args);
    if (name === "afterBuild") return emitted;
    return emitted.then((result) => {
      listeners.afterAfterHandlers();
      return result;
    });
  };
  timers.finish = () => {
    newestListeners.get(eleventy)!.onEnd();
    finish();
  };
  return true;
}
