import { posix } from "node:path";
import type { Data } from "../../data.ts";
import { isVersion, type EleventyConfig } from "../api.ts";
import { eleventyFlags } from "../command-line.ts";
import { CORE_LANGUAGES } from "./find-template.ts";

let configLoads = 0;

/**
 * A wrapper for a virtual template's data. Eleventy would merge a plain object and strip "override:" from its
 * keys, but leaves a class instance alone.
 */
class UnmergedData {
  [key: string]: unknown;
}

/** Adds virtual templates that Eleventy builds whatever the site's `templateFormats` are. */
export class VirtualFiles {
  readonly #extensions = new Set<string>();
  readonly #inputPaths = new Set<string>();

  readonly #suffix: string;

  constructor(private readonly eleventy: EleventyConfig) {
    // Eleventy 3.0 keeps a virtual template's old data when its config reloads, unless the name is new.
    this.#suffix = isVersion(eleventy, "3.0") && configLoads++ > 0 ? `-${configLoads}` : "";
  }

  has(inputPath: string | undefined): boolean {
    return inputPath !== undefined && this.#inputPaths.has(inputPath);
  }

  /** Adds a virtual template, and returns its `inputPath`. */
  add(name: string, language: string, content: string, data: Data): string {
    const forced = formatFromCommandLine();
    const engine = CORE_LANGUAGES.includes(language) ? language : "html";
    const file = `${name}${this.#suffix}.${forced ?? this.#extensionFor(engine)}`;
    const templateEngineOverride = (forced ?? engine) === language ? undefined : language;
    const whole = Object.assign(new UnmergedData(), data, {
      templateEngineOverride,
      // The date is fixed, because a site-wide "git Created" fails for a virtual file, and "now" would not be
      // repeatable.
      date: new Date(0),
    });
    this.eleventy.addTemplate(file, content, whole);
    const path = posix.join(this.eleventy.directories.input, file);
    const inputPath = /^(\.\.)?\//.test(path) ? path : `./${path}`;
    this.#inputPaths.add(inputPath);
    return inputPath;
  }

  /**
   * Registers a private extension for a language, such as "router-njk". Enabling the real one would turn the
   * site's other files of that language into pages.
   */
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

/**
 * Picks one of the formats in `--formats`, if that flag is used, because it disables every format that a
 * plugin adds.
 */
function formatFromCommandLine(): string | undefined {
  const { formats } = eleventyFlags();
  return formats?.find((format) => CORE_LANGUAGES.includes(format)) ?? formats?.[0];
}
