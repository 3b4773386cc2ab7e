export { eleventyPluginRouter as default } from "./eleventy/plugin.ts";
export { defineConfig, defineFilter } from "./config/define.ts";
export type {
  Criterion,
  FilterDefinition,
  OutputConfig,
  PluginOptions,
  RouterConfig,
  RuleConfig,
  TermConfig,
} from "./config/types.ts";
export type { EleventyConfig } from "./eleventy/api.ts";
export type {
  ActiveValue,
  CollectionItem,
  EntryData,
  Facet,
  Facets,
  Pagination,
  Router,
  Term,
} from "./types.ts";
