/** The functions that add the site's `pathPrefix` to a URL, so that no link gets it twice. */
export interface Prefixers {
  /** Adds `pathPrefix` to a link, unless the HTML base plugin will add it later. */
  readonly toHref: (url: string) => string;
  /** Like `toHref`, for a picture. The image transform must get a path with no prefix, to find the file. */
  readonly toSrc: (url: string) => string;
  /** Always adds `pathPrefix`, for a URL that the HTML base plugin does not see. */
  readonly withPrefix: (url: string) => string;
}
