// Runs the unit tests in one process for each core, because loading the plugin once for each file would take longer
// than the tests themselves. Run with no argument, this file starts those processes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { describe } from "node:test";

const MOST_PROCESSES = 4;
const [, script, claimsFolder] = process.argv;

async function runInProcess(folder) {
  const child = spawn(
    process.execPath,
    ["--test-reporter=spec", "--max-semi-space-size=64", script, folder],
    {
      env: { ...process.env, BRIEF_PROPERTIES: "1" },
      stdio: ["ignore", "pipe", "inherit"],
    },
  );
  const output = [];
  child.stdout.on("data", (chunk) => output.push(chunk));
  const [code] = await once(child, "close");
  process.stdout.write(Buffer.concat(output));
  if (code !== 0) process.exitCode = 1;
}

/** A process claims a file by making a folder for it, which only the first to try can do. */
function claim(position) {
  try {
    mkdirSync(join(claimsFolder, String(position)));
    return true;
  } catch (error) {
    if (error.code === "EEXIST") return false;
    throw error;
  }
}

if (claimsFolder === undefined) {
  const folder = mkdtempSync(join(tmpdir(), "router-unit-"));
  const processCount = Math.min(availableParallelism(), MOST_PROCESSES);
  await Promise.all(Array.from({ length: processCount }, () => runInProcess(folder)));
  rmSync(folder, { recursive: true });
} else {
  const unitTests = new URL("../test/unit/", import.meta.url);
  const require = createRequire(unitTests);
  const files = readdirSync(unitTests, { recursive: true }).filter((file) => file.endsWith(".test.js"));
  for (const [position, file] of files.sort().entries())
    if (claim(position)) await describe(file, () => void require(`./${file}`));
}
