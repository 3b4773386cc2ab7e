// Runs the unit tests in one process for each core, because loading the plugin once for each file would take longer
// than the tests themselves. Run with no argument, this file starts those processes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";

const UNIT_TESTS = new URL("../test/unit/", import.meta.url);
const processCount = Math.min(availableParallelism(), 4);
const [, script, share] = process.argv;

if (share === undefined) {
  const env = { ...process.env, BRIEF_PROPERTIES: "1" };
  const runShare = async (number) => {
    const child = spawn(process.execPath, ["--test-reporter=spec", script, number], {
      env,
      stdio: ["ignore", "pipe", "inherit"],
    });
    const output = [];
    child.stdout.on("data", (chunk) => output.push(chunk));
    const [code] = await once(child, "close");
    process.stdout.write(Buffer.concat(output));
    if (code !== 0) process.exitCode = 1;
  };
  await Promise.all(Array.from({ length: processCount }, (_, number) => runShare(number)));
} else {
  const files = readdirSync(UNIT_TESTS, { recursive: true })
    .filter((file) => file.endsWith(".test.js"))
    .sort();
  const filesOfShare = files.filter((_, position) => position % processCount === Number(share));
  await Promise.all(filesOfShare.map((file) => import(new URL(file, UNIT_TESTS))));
}
