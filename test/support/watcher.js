import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { setTimeout } from "node:timers/promises";
import { ELEVENTY_COMMAND, SHORT_RUN } from "./site.js";

/** Long enough for four builds at once on a busy machine. Only a failing test waits this long. */
const PATIENCE_MS = 120_000;

/** Runs Eleventy's watcher on a site until the test ends. */
export async function watch(context, site, args, command = ELEVENTY_COMMAND) {
  const env = { ...process.env, NO_COLOR: "1", NODE_TEST_CONTEXT: undefined };
  const child = spawn(process.execPath, [...SHORT_RUN, command, ...args], { cwd: site.root, env });
  context.after(() => child.kill("SIGKILL"));
  let [log, wholeLog, stdout] = ["", "", ""];
  child.stdout.on("data", (chunk) => (stdout += chunk));
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (chunk) => ([log, wholeLog] = [log + chunk, wholeLog + chunk]));

  /** Retries a check until it holds. */
  const until = async (check) => {
    for (const deadline = Date.now() + PATIENCE_MS; ; await setTimeout(50)) {
      try {
        return await check();
      } catch (error) {
        if (Date.now() > deadline)
          throw new Error(`${error.message}\nEleventy's log:\n${log}`, { cause: error });
      }
    }
  };
  // An error can arrive on the other stream after the last line of its build.
  const isIdle = () => assert.match(stdout, /(Watching|Waiting)….*\s*(.*(Server at|are written).*\s*)*$/);
  await until(isIdle);
  // The watcher calls itself ready before it has seen every file, so the first save waits.
  const settled = setTimeout(1500);

  return {
    until,
    child,
    get log() {
      return log;
    },

    /** Asks the dev server for a URL. */
    async get(url) {
      const [, port] = await until(() => /Server at http:\/\/localhost:(\d+)/.exec(wholeLog).slice());
      const response = await fetch(`http://127.0.0.1:${port}${url}`, {
        redirect: "manual",
        signal: AbortSignal.timeout(PATIENCE_MS),
      });
      return {
        status: response.status,
        headers: response.headers,
        text: await response.text(),
        url: response.url,
      };
    },

    /** Fails if a build starts with no edit behind it. */
    async assertAtRest() {
      log = "";
      await setTimeout(1500);
      assert.equal(log, "");
    },

    /** Saves some files, waits for a build after which `check` holds, and returns the log since the save. */
    async save(files, check) {
      await settled;
      log = stdout = "";
      site.write(files);
      await until(() => {
        isIdle();
        return check(log);
      });
      return log;
    },
  };
}
