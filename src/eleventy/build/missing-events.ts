import type { BuildEvent, BuildResult, EleventyConfig } from "../api.ts";

/** Moments in a build for which Eleventy has no event. */
export interface MissingEvents {
  /** Must call `runHandlers`, which runs the site's `eleventy.before` handlers. */
  aroundBeforeHandlers(runHandlers: () => Promise<unknown>, event: BuildEvent): Promise<unknown>;
  /** Eleventy has written its own pages, and no `eleventy.after` handler has run. */
  beforeAfterHandlers(results: BuildResult[]): Promise<void>;
  /** Every `eleventy.after` handler has ended well. */
  afterAfterHandlers(): void;
  /** The build is over, whether it worked or failed. */
  onEnd(): void;
}

interface Internals {
  events?: { emit?: (name: string, ...args: unknown[]) => Promise<unknown> };
  benchmarkManager?: { finish?: () => void };
}

/** When its config reloads, Eleventy 3.0 keeps the config object, and goes on calling the first `finish`. */
const newestListeners = new WeakMap<EleventyConfig, MissingEvents>();

/**
 * Wraps two undocumented methods. Eleventy 3 runs an event's handlers side by side, so a handler cannot go first or
 * last, and no event tells of a failed build. Returns false where the methods are missing.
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
    // Eleventy 3 sends the event under its old name first.
    const ready = isBuilding
      ? listeners.beforeAfterHandlers((args[0] as { results: BuildResult[] }).results)
      : undefined;
    isBuilding = false;
    const emitted = ready ? ready.then(() => emit(name, ...args)) : emit(name, ...args);
    return name === "afterBuild"
      ? emitted
      : emitted.then((result) => (listeners.afterAfterHandlers(), result));
  };
  timers.finish = () => {
    newestListeners.get(eleventy)!.onEnd();
    finish();
  };
  return true;
}
