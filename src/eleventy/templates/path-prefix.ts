import type { Prefixers } from "../../built-in/prefixers.ts";
import { lazy, type Data } from "../../data.ts";
import type { EleventyConfig } from "../api.ts";
import { hasBaseTransform } from "./link-transforms.ts";

interface Internals {
  javascript?: { functions?: Data };
}

export interface SitePrefixers extends Prefixers {
  /**
   * Adds `pathPrefix` to the `src` and `srcset` of a rendered page's pictures, if `toSrc` left it off. `toSrc` does
   * so on a site with Eleventy's image transform, which cannot find a file by a prefixed URL.
   */
  readonly prefixPictures: (html: string) => string;
}

export function prefixersOf(eleventy: EleventyConfig): SitePrefixers {
  const withPrefix = (url: string): string => String(eleventy.getFilter("url")!(url));
  const isPrefixedLater = lazy(() => hasBaseTransform(eleventy));
  const toHref = (url: string): string => (isPrefixedLater() ? url : withPrefix(url));
  const prefix = lazy(() => toHref("/").slice(0, -1));
  const picturesWait = lazy(() => prefix() !== "" && hasImageTransform(eleventy));
  const prefixAll = (attribute: string): string =>
    attribute.replace(/(?<=^\s\w+="?|,\s+)\/(?!\/)[^\s"]*/g, (url) =>
      url.startsWith(`${prefix()}/`) ? url : prefix() + url,
    );
  return {
    withPrefix,
    toHref,
    toSrc: (url) => (picturesWait() ? url : toHref(url)),
    prefixPictures: (html) =>
      picturesWait()
        ? html.replace(/<(?:img|source)\b[^>]*>/g, (tag) =>
            tag.replace(/\ssrc(?:set)?=(?:"[^"]*"|[^\s>]+)/g, prefixAll),
          )
        : html,
  };
}

function hasImageTransform(eleventy: EleventyConfig): boolean {
  const functions = (eleventy as Internals).javascript?.functions ?? {};
  return "__private_eleventyImageTransformConfigurationOptions" in functions;
}
