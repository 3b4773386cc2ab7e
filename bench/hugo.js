import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { PER_PAGE } from "./recipe.js";

export const hugoVersion = spawnSync("hugo", ["version"], { encoding: "utf8" }).stdout?.match(/v[\d.]+/)?.[0];

/** The same entries as a Hugo site. Each also names every combination that lists it. */
export function writeHugoSite(folder, items, archives) {
  const write = (path, text) => {
    mkdirSync(dirname(`${folder}/${path}`), { recursive: true });
    writeFileSync(`${folder}/${path}`, text);
  };
  const combinations = new Map(items.map((item) => [item, []]));
  for (const { url, entries } of archives) {
    const term = url
      .replace(/page\/\d+\/$/, "")
      .slice(1, -1)
      .replace(/[/:]/g, "_");
    for (const entry of entries) combinations.get(entry).push(term);
  }
  for (const item of items) {
    const frontMatter = JSON.stringify({ ...item.data, combinations: combinations.get(item) });
    write(item.inputPath, `${frontMatter}\n${item.rawInput}`);
  }
  const taxonomies = { combination: "combinations" };
  const disableKinds = ["home", "section", "taxonomy", "RSS", "sitemap", "404"];
  const paging = { pagination: { pagerSize: PER_PAGE } };
  const isOld = Number(hugoVersion.split(".")[1]) < 128;
  write(
    "config.json",
    JSON.stringify({
      taxonomies,
      disableKinds,
      ignoreErrors: ["error-disable-taxonomy"],
      ...(isOld ? { paginate: PER_PAGE } : paging),
    }),
  );
  write("layouts/_default/single.html", "{{ .Content }}");
  write(
    "layouts/_default/list.html",
    '<ul>{{ range .Paginator.Pages }}<li><a href="{{ .RelPermalink }}">{{ .Title }}</a></li>{{ end }}</ul>',
  );
}

/** Peak memory needs GNU time. */
export function runHugo(folder, output) {
  const hugo = [
    "hugo",
    "--quiet",
    "--destination",
    "_site",
    ...(output === "memory" ? ["--renderToMemory"] : []),
  ];
  const canMeasure = process.platform === "linux" && existsSync("/usr/bin/time");
  const [command, ...args] = canMeasure ? ["/usr/bin/time", "-f", "%M", "-o", "peak.txt", ...hugo] : hugo;
  const start = performance.now();
  execFileSync(command, args, { cwd: folder });
  return {
    ms: performance.now() - start,
    peakMb: canMeasure ? Number(readFileSync(`${folder}/peak.txt`, "utf8")) / 1024 : undefined,
  };
}
