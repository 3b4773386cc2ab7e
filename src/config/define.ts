import type { FilterDefinition } from "./option-values.ts";
import type { AnyRules, RouterConfig, SiteFilters } from "./types.ts";

/** Returns the router config unchanged, so that an editor can check and complete it. */
export function defineConfig<Filters extends SiteFilters = Record<never, never>, const Rules = AnyRules>(
  config: RouterConfig<Filters, Rules>,
): RouterConfig<Filters> {
  return config as RouterConfig<Filters>;
}

/** Returns a site's own filter type unchanged, so that TypeScript knows its options in the criteria that use it. */
export function defineFilter<Options = Record<string, unknown>>(
  filter: FilterDefinition<Options>,
): FilterDefinition<Options> {
  return filter;
}
