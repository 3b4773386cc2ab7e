import { existsSync, realpathSync } from "node:fs";
import { basename } from "node:path";
import { parseArgs } from "node:util";

/** Whether this process is Eleventy's own command, and not a script that uses its API. */
export function isEleventyCommand(): boolean {
  const [, script] = process.argv;
  return (
    process.env.ELEVENTY_SOURCE === "cli" &&
    script !== undefined &&
    existsSync(script) &&
    /^cmd\.[cm]?js$/.test(basename(realpathSync(script)))
  );
}

/**
 * Reads `--dryrun` and `--formats` from the command line, because Eleventy's API does not tell a plugin of
 * them.
 */
export function eleventyFlags(): { isDryRun: boolean; formats: string[] | undefined } {
  if (process.env.ELEVENTY_SOURCE !== "cli") return { isDryRun: false, formats: undefined };
  const options = { formats: { type: "string" }, dryrun: { type: "boolean" } } as const;
  const { formats, dryrun } = parseArgs({ options, strict: false }).values;
  const listed = typeof formats === "string" ? formats.split(",").map((format) => format.trim()) : ["*"];
  return { isDryRun: Boolean(dryrun), formats: listed.includes("*") ? undefined : listed };
}
