import { createRequire } from "node:module";
import { lazy } from "./data.ts";

// The libraries below load on first use. Most builds need none of them, and together they would double the
// plugin's start-up time.
const load = createRequire(import.meta.url);

export const entities = lazy(() => load("entities/decode") as typeof import("entities/decode"));
export const fastGlob = lazy(() => load("fast-glob") as typeof import("fast-glob"));
export const grayMatter = lazy(() => load("gray-matter") as typeof import("gray-matter"));
export const htmlParser = lazy(() => load("htmlparser2") as typeof import("htmlparser2"));
export const jsYaml = lazy(() => load("js-yaml") as typeof import("js-yaml"));
export const luxon = lazy(() => load("luxon") as typeof import("luxon"));
export const transliterate = lazy(() => load("slugify") as (text: string) => string);
