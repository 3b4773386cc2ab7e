export { eleventyPluginRouter as default } from "./eleventy/plugin.ts";
// With this, Eleventy also takes the whole module as a plugin, as `require` gives it.
export { eleventyPluginRouter as configFunction } from "./eleventy/plugin.ts";
export { defineConfig, defineFilter } from "./config/define.ts";
export type {
  Criterion,
  EntryFields,
  FilterDefinition,
  OutputConfig,
  PluginOptions,
  RouterConfig,
  RuleConfig,
  TermConfig,
  Words,
} from "./config/types.ts";
export type { Params, RouterData } from "./config/variables.ts";
export type { Code } from "./codes.ts";
export type { EleventyConfig } from "./eleventy/api.ts";
export type {
  ActiveValue,
  CollectionItem,
  EntryData,
  Facet,
  Facets,
  Interactive,
  Neighbors,
  Pagination,
  Router,
  Search,
  Term,
  Translation,
} from "./types.ts";
