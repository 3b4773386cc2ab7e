import { isDeepStrictEqual } from "node:util";
import { lazy } from "../../data.ts";
import type { PlannedSite } from "../../plan-site.ts";
import type { Router } from "../../types.ts";
import type { EleventyConfig } from "../api.ts";

/** Runs the site's `router.plan` handlers. Returns whether they changed a page's `router`, which no worker would see. */
export async function announcePlan(eleventy: EleventyConfig, { views, plan }: PlannedSite): Promise<boolean> {
  let isChanged = (): boolean => false;
  // The list is made on first use, so that a site with no handler does not pay for it.
  const pages = lazy(() => {
    const routers = views.flatMap((view) => view.allRouters());
    const before = plan.config.workers === undefined ? [] : routers.map(fieldsOf);
    isChanged = () =>
      before.some((fields, position) => !isDeepStrictEqual(fields, fieldsOf(routers[position]!)));
    return routers.slice();
  });
  await eleventy.emit("router.plan", {
    get pages() {
      return pages();
    },
  });
  return isChanged();
}

/** Lists a router's stored fields and skips its getters, so that comparing routers computes no facet. */
function fieldsOf(router: Router): unknown[] {
  return Object.values(Object.getOwnPropertyDescriptors(router)).map(({ value }): unknown => value);
}
