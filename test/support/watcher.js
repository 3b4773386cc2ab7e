import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { setTimeout } from "node:timers/promises";
import { ELEVENTY_COMMAND } from "./site.js";

const PATIENCE_MS = 30_000;

/** Runs Eleventy's watcher on a site until the test ends. */
export async function watch(context, site, args) {
  const env = { ...process.env, NO_COLOR: "1", NODE_TEST_CONTEXT: undefined };
  const child = spawn(process.execPath, [ELEVENTY_COMMAND, ...args], { cwd: site.root, env });
  context.after(() => child.kill("SIGKILL"));
  let log = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (log += chunk));

  /** Retries a check until it holds. */
  const until = async (check) => {
    for (const deadline = Date.now() + PATIENCE_MS; ; await setTimeout(50)) {
      try {
        return check();
      } catch (error) {
        if (Date.now() > deadline)
          throw new Error(`${error.message}\nEleventy's log:\n${log}`, { cause: error });
      }
    }
  };
  const isIdle = () => assert.match(log, /(Watching|Waiting)….*\s*(.*Server at.*\s*)?$/);
  await until(isIdle);
  // The watcher calls itself ready before it has seen every file.
  await setTimeout(1500);

  return {
    /** Fails if a build starts with no edit behind it. */
    async assertAtRest() {
      log = "";
      await setTimeout(1500);
      assert.equal(log, "");
    },

    /** Saves some files, waits for a build after which `check` holds, and returns the log since the save. */
    async save(files, check) {
      log = "";
      site.write(files);
      await until(() => {
        isIdle();
        check(log);
      });
      return log;
    },
  };
}
