import { readdirSync, statSync } from "node:fs";
import { posix } from "node:path";
import type { ConfigPath } from "../../config/validate.ts";
import { readSourceText, scriptFrontMatter, rawFrontMatter } from "../../content/files/front-matter.ts";
import { withoutDotSlash } from "../../paths.ts";
import type { Problems } from "../../problems.ts";
import { nearestHint, show } from "../../text.ts";
import type { EleventyConfig } from "../api.ts";

/** Eleventy's own template languages, in the order in which it tries them for a layout with no extension. */
export const CORE_LANGUAGES = ["liquid", "md", "njk", "html", "11ty.js"];

export interface TemplateFile {
  /** The template's path from the project root. */
  readonly file: string;
  /** The value of `layout` by which Eleventy finds this template. */
  readonly layout: string;
  readonly language: string;
}

/** Finds a template in the layouts or includes folder, by alias or by name, with or without its extension. */
export function findTemplate(
  name: string,
  place: ConfigPath,
  eleventy: EleventyConfig,
  problems: Problems,
): TemplateFile | undefined {
  const { input, includes, layouts } = eleventy.directories;
  const aliases = eleventy.layoutAliases ?? {};
  const path = Object.hasOwn(aliases, name) ? aliases[name]! : name;
  const folders = [...new Set([layouts ?? includes, includes])].map(withoutDotSlash);
  const virtualFiles = Object.keys(eleventy.virtualTemplates ?? {}).map((file) => posix.join(input, file));

  for (const folder of folders) {
    const wanted = posix.join(folder, path);
    const [file] = [...filesIn(posix.dirname(wanted), false), ...virtualFiles]
      .filter(
        (candidate) => languageOf(candidate) && [candidate, withoutExtension(candidate)].includes(wanted),
      )
      .sort((a, b) => rankOf(a) - rankOf(b));
    if (file) return { file, layout: posix.relative(layouts ?? includes, file), language: languageOf(file) };
  }

  const names = folders.flatMap((folder) =>
    filesIn(folder, true).map((file) => withoutExtension(posix.relative(folder, file))),
  );
  problems.error(
    "A template was not found.",
    `${String(place)} is ${show(name)}${nearestHint(withoutExtension(name), names)}`,
    `Give the path of a file inside ${folders.join(" or ")}. The extension is optional. If a plugin provides the file, add that plugin before the router.`,
  );
  return undefined;
}

function filesIn(folder: string, recursive: boolean): string[] {
  const stats = (path: string): ReturnType<typeof statSync> => statSync(path, { throwIfNoEntry: false });
  if (!stats(folder || ".")?.isDirectory()) return [];
  return readdirSync(folder || ".", { recursive, encoding: "utf8" })
    .map((name) => posix.join(folder, name.replaceAll("\\", "/")))
    .filter((file) => stats(file)?.isFile())
    .sort();
}

function withoutExtension(file: string): string {
  return file.replace(/\.(11ty|server)\.[cm]?[jt]s$|\.\w+$/, "");
}

function languageOf(file: string): string {
  return /\.(11ty|server)\.[cm]?[jt]s$/.test(file) ? "11ty.js" : posix.extname(file).slice(1);
}

function rankOf(file: string): number {
  return [...CORE_LANGUAGES, languageOf(file)].indexOf(languageOf(file));
}

const TITLE_IN_SCRIPT = /\b(?:title["']?\s*:|(?:const|let|var)\s+title\s*=)\s*(["'`])((?:\\.|[^\\])*?)\1/g;

/** Whether a page's `title` comes from this template itself, and not from a layout above it or from global data. */
export function setsTitle({ file, language }: TemplateFile, title: unknown): boolean {
  if (typeof title !== "string" && typeof title !== "number") return false;
  const source = readSourceText(file);
  if (Object.hasOwn(rawFrontMatter(source), "title")) return true;
  // Data in JavaScript is not evaluated a second time, so its source is searched for the title as a string
  // literal.
  const script = language === "11ty.js" ? source : (scriptFrontMatter(source) ?? "");
  return [...script.matchAll(TITLE_IN_SCRIPT)].some(
    ([, , literal]) => literal!.replace(/\\(.)/g, "$1") === title,
  );
}
