import { posix } from "node:path";
import { parseArgs } from "node:util";
import type { Data } from "../data.ts";
import type { EleventyConfig } from "./api.ts";
import { CORE_LANGUAGES } from "./template-files.ts";

/** Adds virtual templates that Eleventy builds whatever the site's `templateFormats` are. */
export class VirtualFiles {
  readonly #extensions = new Set<string>();
  readonly #inputPaths = new Set<string>();

  constructor(private readonly eleventy: EleventyConfig) {}

  has(inputPath: string | undefined): boolean {
    return inputPath !== undefined && this.#inputPaths.has(inputPath);
  }

  /** Returns the template's `inputPath`. */
  add(name: string, language: string, content: string, data: Data): string {
    const forced = formatFromCommandLine();
    const engine = CORE_LANGUAGES.includes(language) ? language : "html";
    const file = `${name}.${forced ?? this.#extensionFor(engine)}`;
    const templateEngineOverride = (forced ?? engine) === language ? undefined : language;
    // Eleventy copies its config through a merge that would use up "override:" keys, but leaves frozen objects be.
    const frozen = Object.freeze({
      ...data,
      templateEngineOverride,
      // A site-wide "git Created" fails on a file that does not exist, and "now" would not be repeatable.
      date: new Date(0),
    });
    this.eleventy.addTemplate(file, content, frozen);
    const path = posix.join(this.eleventy.directories.input, file);
    const inputPath = /^(\.\.)?\//.test(path) ? path : `./${path}`;
    this.#inputPaths.add(inputPath);
    return inputPath;
  }

  /** An extension of our own: enabling the language's real one would turn other files into pages. */
  #extensionFor(language: string): string {
    const extension = `router-${language.replace("11ty.", "")}`;
    if (!this.#extensions.has(extension)) {
      this.#extensions.add(extension);
      this.eleventy.addExtension(extension, { key: language });
      this.eleventy.addTemplateFormats(extension);
    }
    return extension;
  }
}

/** `--formats` shuts out every added format and no API tells a plugin of it, so a listed one is borrowed. */
function formatFromCommandLine(): string | undefined {
  if (process.env.ELEVENTY_SOURCE !== "cli") return undefined;
  const { formats } = parseArgs({ options: { formats: { type: "string" } }, strict: false }).values;
  const listed = typeof formats === "string" ? formats.split(",").map((format) => format.trim()) : [];
  return listed.includes("*")
    ? undefined
    : (listed.find((format) => CORE_LANGUAGES.includes(format)) ?? listed[0]);
}
