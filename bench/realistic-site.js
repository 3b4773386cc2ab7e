// A blog in the manner of Eleventy's starters: a menu from `collections`, bundled CSS and the HTML plugins.
import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { script } from "./measure.js";

const LAYOUT = `<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>{{ title }}</title>
  <meta name="description" content="{{ description or 'Notes from the road' }}">
  {%- css %}{% include "site.css" %}{% endcss %}
  <style>{% getBundle "css" %}</style>
</head>
<body>
  <a href="#main" class="skip">Skip to the content</a>
  <header>
    <a href="/" class="home">Notes from the road</a>
    <nav aria-label="Site">
      <ul>
      {%- for item in collections.menu %}
        <li><a href="{{ item.url }}"{% if item.url == page.url %} aria-current="page"{% endif %}>{{ item.data.title }}</a></li>
      {%- endfor %}
      </ul>
    </nav>
  </header>
  <main id="main">{{ content | safe }}</main>
  <footer><p>Built with <a href="https://www.11ty.dev/">Eleventy</a>. <a href="/about.md">About</a></p></footer>
</body>
</html>`;

const CSS = `body { max-width: 60em; margin: 0 auto; padding: 0 1em; font: 1em/1.5 system-ui, sans-serif; color: #222; }
header { display: flex; flex-wrap: wrap; gap: 1em; align-items: center; padding: 1em 0; border-bottom: 1px dashed #ccc; }
header ul { display: flex; gap: 1em; margin: 0; padding: 0; list-style: none; }
header [aria-current] { font-weight: 700; }
main, footer { padding: 1em 0; }
.home { font-weight: 700; text-decoration: none; }
.skip:not(:focus) { position: absolute; clip-path: inset(50%); }`;

const ELEVENTY_CONFIG = `import { HtmlBasePlugin, IdAttributePlugin, InputPathToUrlTransformPlugin } from "@11ty/eleventy";

export default async function (eleventyConfig) {
  eleventyConfig.addBundle("css");
  eleventyConfig.addPlugin(HtmlBasePlugin);
  eleventyConfig.addPlugin(IdAttributePlugin);
  eleventyConfig.addPlugin(InputPathToUrlTransformPlugin);
  eleventyConfig.addGlobalData("layout", "base.njk");
  if (process.env.BENCH_PLUGIN) eleventyConfig.addPlugin((await import(process.env.BENCH_PLUGIN)).default);
  return { dir: { input: "content" } };
}`;

export function writeFiles(folder, files) {
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
  }
}

export function writeCorpus(site, entries) {
  execFileSync(process.execPath, [script("make-corpus.mjs"), `${site}/content`, entries]);
}

/** Everything but the entries and the router config. */
export function writeRealisticFrame(site) {
  const menuPage = (title, order) =>
    `---\ntitle: ${title}\ntags: menu\ndate: 2000-01-0${order}\n---\n# ${title}\n`;
  writeFiles(site, {
    "package.json": '{ "type": "module" }',
    "eleventy.config.js": ELEVENTY_CONFIG,
    "content/_includes/base.njk": LAYOUT,
    "content/_includes/site.css": CSS,
    "content/index.md": menuPage("Home", 1),
    "content/about.md": menuPage("About", 2),
    "content/contact.md": menuPage("Contact", 3),
  });
  symlinkSync(script("../node_modules"), join(site, "node_modules"));
}

/** Returns the environment of a run with this copy of the plugin and this config. */
export function usePlugin(site, plugin, config) {
  writeFiles(site, { "router.config.ts": `export default ${JSON.stringify(config ?? {})};` });
  return { ...process.env, BENCH_PLUGIN: plugin ? join(plugin, "dist/index.js") : "" };
}

export const ELEVENTY = script("../node_modules/@11ty/eleventy/cmd.cjs");
