import type { FilterDefinition, RouterConfig, SiteFilters } from "./types.ts";

/** Gives a router config its types. */
export function defineConfig<Filters extends SiteFilters = Record<never, never>>(
  config: RouterConfig<Filters>,
): RouterConfig<Filters> {
  return config;
}

/** Gives a site's own filter type its types. */
export function defineFilter<Options = Record<string, unknown>>(
  filter: FilterDefinition<Options>,
): FilterDefinition<Options> {
  return filter;
}
