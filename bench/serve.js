import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { median } from "./measure.js";
import { ELEVENTY } from "./realistic-site.js";

const SAVES = 3;
const PATIENCE_MS = 120_000;

/** Milliseconds until a check holds. */
async function until(check) {
  const start = performance.now();
  while (!(await check())) {
    if (performance.now() - start > PATIENCE_MS) throw new Error("The dev server did not answer in time.");
    await setTimeout(25);
  }
  return performance.now() - start;
}

/** Times the dev server's first answer, and the way from saving a post to seeing its new title. */
export async function timeSaves(site, env) {
  const file = join(site, "content/blog/trip-0.md");
  const original = readFileSync(file, "utf8");
  const [, year, category, location] = /date: (\d+)[^]*categories: \[([\w-]+)[^]*locations: \[([\w-]+)/.exec(
    original,
  );
  const server = spawn(process.execPath, [ELEVENTY, "--serve", "--port=0", "--quiet"], { cwd: site, env });
  let log = "";
  for (const stream of [server.stdout, server.stderr]) stream.on("data", (chunk) => (log += chunk));
  const shows = async (url, text) => {
    const port = /Server at http:\/\/localhost:(\d+)/.exec(log)?.[1];
    return port && (await (await fetch(`http://127.0.0.1:${port}${url}`)).text()).includes(text);
  };

  let saves = 0;
  const timeSavesTo = async (url) => {
    const times = [];
    while (times.length < SAVES) {
      // Long enough for the watcher to settle, and short enough that the remaining pages are still being written.
      await setTimeout(2000);
      const title = `Tour ${++saves}!`;
      writeFileSync(file, original.replace("Trip 0", title));
      times.push(await until(() => shows(url, title)));
    }
    return median(times);
  };

  try {
    const archive = env.BENCH_PLUGIN && `/blog/${year}/${category}/in:${location}/`;
    return {
      firstAnswerMs: await until(() => shows(archive || "/blog/trip-0/", "Trip 0")),
      postMs: await timeSavesTo("/blog/trip-0/"),
      ...(archive && { archiveMs: await timeSavesTo(archive) }),
    };
  } finally {
    server.kill("SIGKILL");
    await once(server, "exit");
    writeFileSync(file, original);
  }
}
