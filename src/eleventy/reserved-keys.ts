/** Eleventy 4 takes each of its data keys under two prefixes, as in `eleventyComputed` and `buildawesomeComputed`. */
export const COMPUTED_KEYS = ["eleventyComputed", "buildawesomeComputed"];

/** The router sets the `eleventy` twins of these for its pages, and a site-wide value under these would win. */
export const DISPLACING_KEYS = ["buildawesomeDataSchema", "buildawesomeExcludeFromCollections"];
