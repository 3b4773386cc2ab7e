import { describeProblems, RouterError, type Problems } from "../problems.ts";
import type { EleventyConfig } from "./api.ts";

const STYLES = {
  summary: {},
  notice: { force: true },
  warning: { type: "warn", color: "yellow", force: true },
  error: { type: "error", color: "red", force: true },
};

/** Only a summary is silent under `--quiet`. */
export function log(eleventy: EleventyConfig, kind: keyof typeof STYLES, message: string): void {
  if (message) eleventy.logger.logWithOptions({ message, prefix: "[router]", ...STYLES[kind] });
}

export function reportWarnings(eleventy: EleventyConfig, { warnings }: Problems, isStrict: boolean): void {
  const text = describeProblems(warnings);
  if (text && isStrict) throw new RouterError(`Warnings stop the build, because "strict" is on.\n\n${text}`);
  log(eleventy, "warning", text);
}
