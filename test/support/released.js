import { cpSync } from "node:fs";
import { join } from "node:path";
import { REPO, routerCommand, Site } from "./site.js";

export const FIXTURE = join(REPO, "test/fixtures/released");

export function releasedSite() {
  const site = Object.assign(new Site(null), { needsCommand: true });
  cpSync(join(FIXTURE, "site"), site.root, { recursive: true });
  return site;
}

/** What the command gives that a script may rely on. */
export async function commandResults(site) {
  const calls = [
    ["routes", "--json", "--config=eleventy.config.js", "--input=."],
    ["routes", "--html", "_includes/report.html"],
    ["explain", "/journal/2019/"],
    ["explain", "blog/draft.md"],
    ["check"],
    ["init", "--template"],
  ];
  const results = await Promise.all(calls.map((args) => routerCommand(site, ...args)));
  return { statuses: results.map(({ code }) => code), routes: JSON.parse(results[0].stdout) };
}
