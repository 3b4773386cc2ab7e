import { createRequire } from "node:module";
import { resolve } from "node:path";

/** Whether the site has Eleventy's Vite plugin. Its package is looked for, since Eleventy does not list plugins. */
export function hasVite(): boolean {
  try {
    return Boolean(createRequire(resolve("package.json")).resolve("@11ty/eleventy-plugin-vite"));
  } catch {
    return false;
  }
}

/** Vite takes each root-relative `<link>` for a file to bundle, and stops at a canonical one. Our scripts are bundled already. */
export function hiddenFromVite(html: string): string {
  return html.replace(
    /<link(?=[^>]*\srel=["']?(?:canonical|alternate))|<script(?=[^>]*\/(?:router-data|pagefind-router)\/)/g,
    "$& vite-ignore",
  );
}
