import { resolveConfig } from "../../config/resolve.ts";
import type { Site } from "../../content/site.ts";
import { planSite, type PlannedSite } from "../../plan-site.ts";
import { Problems, RouterError } from "../../problems.ts";

/** Plans a site with a config that may be invalid. A router error is returned as `failure`, not thrown. */
export function planOf(
  config: unknown,
  source: string,
  site: Site,
): { planned?: PlannedSite; failure?: string; problems: Problems } {
  const problems = new Problems();
  try {
    return { planned: planSite(resolveConfig(config, source, problems), site, problems), problems };
  } catch (error) {
    if (!(error instanceof RouterError)) throw error;
    return { failure: error.message, problems };
  }
}
