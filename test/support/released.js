import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { REPO, routerCommand, Site } from "./site.js";

const folderOf = (version) => join(REPO, "test/fixtures/released", version);

/** Each released version, with the calls of the command that its fixture pins. The first prints the routes. */
export const RELEASES = {
  "0.1.0": [
    ["routes", "--json", "--config=eleventy.config.js", "--input=."],
    ["routes", "--html", "_includes/report.html"],
    ["explain", "/journal/2019/"],
    ["explain", "blog/draft.md"],
    ["check"],
    ["init", "--template"],
  ],
  "0.2.0": [
    ["routes", "--json"],
    ["explain", "stock.items[0]"],
    ["explain", "stock.items[3]"],
    ["explain", "/blog/tag/js/"],
    ["explain", "/events/"],
    ["check"],
  ],
  "0.3.0": [
    ["routes", "--json"],
    ["explain", "/shop/#colour=blue,red&price=..50"],
    ["explain", "sets.s0"],
    ["explain", "/plain/theme/none/"],
    ["check", "--render"],
  ],
};

export const expectedOf = (version, name = "expected") =>
  JSON.parse(readFileSync(join(folderOf(version), `${name}.json`), "utf8"));

export function releasedSite(version) {
  const site = Object.assign(new Site(null).withPagefind(), { needsCommand: true });
  cpSync(join(folderOf(version), "site"), site.root, { recursive: true });
  return site;
}

/**
 * The pages of a build. Of the scripts, only the addresses that a site may have written down count, and neither
 * the hash in a script's name nor the script's own settings do. The fixtures are strict, so a warning stops them. A facet may gain `matches`.
 */
export async function pagesOf(site, args, env) {
  const pages = Object.entries((await site.build(args, env)).pages).flatMap(([url, content]) => {
    if (!/^\/(pagefind-router|router-data)\//.test(url))
      return [
        [
          url,
          content
            .replace(/"matches":\d+,/g, "")
            .replace(/(?<=interactive)-\w+(?=\.js)|(?<=data-router=")[^"]*/g, ""),
        ],
      ];
    return /\/(pagefind|search|browser|interactive)\.js$/.test(url) ? [[url, "a script"]] : [];
  });
  return Object.fromEntries(pages);
}

/** What the command gives that a script may rely on. */
export async function commandResults(version) {
  const site = releasedSite(version);
  const results = await Promise.all(RELEASES[version].map((args) => routerCommand(site, ...args)));
  return { statuses: results.map(({ code }) => code), routes: JSON.parse(results[0].stdout) };
}
