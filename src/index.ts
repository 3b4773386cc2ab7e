export { eleventyPluginRouter as default } from "./eleventy/plugin.ts";
// With a `configFunction` export, Eleventy also accepts the whole module as a plugin, which is what `require` returns.
export { eleventyPluginRouter as configFunction } from "./eleventy/plugin.ts";
export { defineConfig, defineFilter } from "./config/define.ts";
export type {
  Criterion,
  EntryFields,
  OutputConfig,
  PluginOptions,
  RouterConfig,
  RuleConfig,
} from "./config/types.ts";
export type { FilterDefinition, TermConfig } from "./config/option-values.ts";
export type { Words } from "./built-in/words.ts";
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
  Option,
  Options,
  Pagination,
  Router,
  Search,
  Term,
  Translation,
} from "./types.ts";
