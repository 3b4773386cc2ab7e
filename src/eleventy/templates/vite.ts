import { siteRequire } from "../site-package.ts";

/** Whether the site has Eleventy's Vite plugin. Its package is looked for, since Eleventy does not list plugins. */
export function hasVite(): boolean {
  try {
    return Boolean(siteRequire().resolve("@11ty/eleventy-plugin-vite"));
  } catch {
    return false;
  }
}

/**
 * Marks links and scripts with `vite-ignore`. Vite tries to bundle every root-relative `<link>` and fails on
 * a canonical one, and the router's scripts are bundled already.
 */
export function hiddenFromVite(html: string): string {
  return html.replace(
    /<link(?=[^>]*\srel=["']?(?:canonical|alternate))|<script(?=[^>]*\/(?:router-data|pagefind-router)\/)/g,
    "$& vite-ignore",
  );
}
