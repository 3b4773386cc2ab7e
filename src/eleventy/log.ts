import { describeProblems, RouterError, type Problems } from "../problems.ts";
import { paint } from "../paint.ts";
import type { EleventyConfig } from "./api.ts";
import { inspectorOf } from "./inspection.ts";

type LogKind = "summary" | "news" | "warning" | "error";

/** Prints a message with "[router]" before each line. `--quiet` hides only the kind "summary". */
export function log(eleventy: EleventyConfig, kind: LogKind, message: string): void {
  // The eleventy-router command prints its own report, so a build that it inspects stays silent.
  if (!message || inspectorOf(eleventy) || (kind === "summary" && eleventy.quietMode)) return;
  const lines = message.replace(/^/gm, "[router] ");
  if (kind === "warning") console.warn(paint("yellow", lines, process.stderr));
  else if (kind === "error") console.error(paint("red", lines, process.stderr));
  else console.log(lines);
}

/** Prints the warnings and notices, or throws them if `strict` says that they stop the build. */
export function reportWarnings(eleventy: EleventyConfig, problems: Problems, strict: boolean | "all"): void {
  throwIfStrict(problems, strict);
  log(eleventy, "warning", describeProblems(problems.warnings));
}

export function throwIfStrict(problems: Problems, strict: boolean | "all"): void {
  if (!problems.failsUnder(strict)) return;
  throw new RouterError(
    `Warnings stop the build, because "strict" is on. To accept a kind, list its code in "allow".\n\n${describeProblems(problems.warnings)}`,
  );
}
