// The one list of the data keys that Eleventy reserves.

/** Keys that Eleventy adds to the data of every page. */
const SUPPLIED = ["page", "pkg", "collections"] as const;

/** Keys with which a template tells Eleventy how to build it. */
const SETTINGS = ["layout", "permalink", "pagination", "dynamicPermalink", "templateEngineOverride"] as const;

/** Keys that hold an author's own content, and that Eleventy also reads or sets. */
const CONTENT = ["content", "date", "tags"] as const;

/** Eleventy 4 takes each prefixed key in two spellings, such as `eleventyComputed` and `buildawesomeComputed`. */
const PREFIXES = ["eleventy", "buildawesome"];

export const COMPUTED_KEYS = PREFIXES.map((prefix) => `${prefix}Computed`);

/**
 * Eleventy 4's other names for `eleventyDataSchema` and `eleventyExcludeFromCollections`. They are deleted from the
 * data of router pages, because a site-wide value under either name would override the router's own setting.
 */
export const DISPLACING_KEYS = ["buildawesomeDataSchema", "buildawesomeExcludeFromCollections"];

export type EleventyKey = (typeof SUPPLIED | typeof SETTINGS | typeof CONTENT)[number];

const isIn = (keys: readonly string[], key: string): boolean => keys.includes(key);

/** Whether Eleventy puts a key into every page's data, or owns it by its prefix. */
export function isSuppliedKey(key: string): boolean {
  return isIn(SUPPLIED, key) || PREFIXES.some((prefix) => key.startsWith(prefix));
}

/** Whether a key is about building a page, and holds none of an author's content. */
export function isBuildKey(key: string): boolean {
  return isSuppliedKey(key) || isIn(SETTINGS, key);
}

/** Whether Eleventy gives a key any meaning of its own. */
export function isEleventyKey(key: string): boolean {
  return isBuildKey(key) || isIn(CONTENT, key);
}
