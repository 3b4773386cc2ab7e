import type { AnyRules, FilterDefinition, RouterConfig, SiteFilters } from "./types.ts";

/** Gives a router config its types. */
export function defineConfig<Filters extends SiteFilters = Record<never, never>, const Rules = AnyRules>(
  config: RouterConfig<Filters, Rules>,
): RouterConfig<Filters> {
  return config as RouterConfig<Filters>;
}

/** Gives a site's own filter type its types. */
export function defineFilter<Options = Record<string, unknown>>(
  filter: FilterDefinition<Options>,
): FilterDefinition<Options> {
  return filter;
}
