import { describeProblems, RouterError, type Problems } from "../problems.ts";
import type { EleventyConfig } from "./api.ts";

const STYLES = {
  summary: {},
  news: { force: true },
  warning: { type: "warn", color: "yellow", force: true },
  error: { type: "error", color: "red", force: true },
};

/** Only a summary is silent under `--quiet`. */
export function log(eleventy: EleventyConfig, kind: keyof typeof STYLES, message: string): void {
  if (message) eleventy.logger.logWithOptions({ message, prefix: "[router]", ...STYLES[kind] });
}

export function reportWarnings(eleventy: EleventyConfig, problems: Problems, strict: boolean | "all"): void {
  const text = describeProblems(problems.warnings);
  if (problems.failsUnder(strict))
    throw new RouterError(
      `Warnings stop the build, because "strict" is on. To accept a kind, list its code in "allow".\n\n${text}`,
    );
  log(eleventy, "warning", text);
}
