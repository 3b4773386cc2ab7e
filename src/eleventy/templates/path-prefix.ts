import type { Prefixers } from "../../built-in/router-view.ts";
import { lazy } from "../../data.ts";
import type { EleventyConfig } from "../api.ts";
import { hasBaseTransform } from "./link-transforms.ts";

/** Returns the functions that add the site's `pathPrefix` to a URL, so that no link gets it twice. */
export function prefixersOf(eleventy: EleventyConfig): Prefixers {
  const withPrefix = (url: string): string => String(eleventy.getFilter("url")!(url));
  const isPrefixedLater = lazy(() => hasBaseTransform(eleventy));
  return { withPrefix, toHref: (url) => (isPrefixedLater() ? url : withPrefix(url)) };
}
