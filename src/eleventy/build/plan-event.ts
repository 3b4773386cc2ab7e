import { isDeepStrictEqual } from "node:util";
import { lazy } from "../../data.ts";
import type { PlannedSite } from "../../plan-site.ts";
import type { Router } from "../../types.ts";
import type { EleventyConfig } from "../api.ts";

/** Runs the site's `router.plan` handlers. Returns whether they changed a page's `router`, which no worker would see. */
export async function announcePlan(eleventy: EleventyConfig, { views, plan }: PlannedSite): Promise<boolean> {
  let isChanged = (): boolean => false;
  // A site with no handler pays nothing for the list.
  const pages = lazy(() => {
    const routers = views.flatMap((view) => view.allRouters());
    const before = plan.config.workers === undefined ? [] : routers.map(fieldsOf);
    isChanged = () => before.some((fields, at) => !isDeepStrictEqual(fields, fieldsOf(routers[at]!)));
    return routers.slice();
  });
  await eleventy.emit("router.plan", {
    get pages() {
      return pages();
    },
  });
  return isChanged();
}

/** The stored fields only, so that no facet is worked out. */
function fieldsOf(router: Router): unknown[] {
  return Object.values(Object.getOwnPropertyDescriptors(router)).map(({ value }): unknown => value);
}
