import { closeSync, openSync, readFileSync, readSync } from "node:fs";
import { isPlainObject, type Data } from "../../data.ts";
import { grayMatter, jsYaml } from "../../libraries.ts";

export interface ParsedFile {
  data: Data;
  content: string;
}

/** Splits a file at its front matter. With `keepDatesAsText`, YAML makes no Date objects. Throws on bad syntax. */
export function parseFrontMatter(text: string, keepDatesAsText: boolean = false): ParsedFile {
  const yaml = jsYaml();
  const schema = keepDatesAsText ? yaml.CORE_SCHEMA : yaml.DEFAULT_SCHEMA;
  const engines = { yaml: (source: string) => yaml.load(source, { schema }) as object };
  const { data, content } = grayMatter()(text, { engines });
  return { data: isPlainObject(data) ? data : {}, content };
}

/** Empty for a page that has no file of its own. */
export function readSourceText(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return "";
  }
}

const scratch = Buffer.alloc(4096);

/** A file at least to the end of its front matter, which most often takes one short read. */
export function readSourceStart(file: string): string {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "r");
    const length = readSync(descriptor, scratch, 0, scratch.length, 0);
    const start = scratch.toString("utf8", 0, length);
    return length < scratch.length || start.includes("\n---") ? start : readSourceText(file);
  } catch {
    return "";
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** The source of front matter that is written in JavaScript. */
export function scriptFrontMatter(text: string): string | undefined {
  return /^\ufeff?---[ \t]*(?:js|javascript|jsLegacy|node)\b([^]*?)\n---/i.exec(text)?.[1];
}

/** A file's own front matter, or nothing if it is broken or only Eleventy can read it. */
export function frontMatterOf(text: string, keepDatesAsText: boolean = false): Data {
  if (scriptFrontMatter(text) !== undefined) return {};
  try {
    return parseFrontMatter(text, keepDatesAsText).data;
  } catch {
    return {};
  }
}

/** Front matter before YAML and Eleventy reshaped its values. */
export function rawFrontMatter(text: string): Data {
  return frontMatterOf(text, true);
}

const TAGS_IN_SCRIPT = /(?<![\w.$])["']?tags["']?\s*[:=](?!=)\s*((?:"[^"\n]*"|'[^'\n]*'|[[\],\s])*)([^]?)/;

/**
 * The `tags` of JavaScript front matter, without running it: a text, or lists of texts, is also YAML.
 * Empty if it has none, and undefined if they are computed.
 */
export function tagsInScript(script: string): unknown {
  const [, literal, next] =
    TAGS_IN_SCRIPT.exec(script.replace(/^\s*\/\/.*|(?<=[,[\]])\s*\/\/[^"'\n]*$/gm, "")) ?? [];
  if (literal === undefined) return [];
  if (/[.+?]/.test(next!)) return undefined;
  try {
    // The comma after the value may be followed by a quoted key.
    return (
      jsYaml().load(`[${next === ":" ? literal.replace(/["'][^"']*["']\s*$/, "") : literal}]`) as unknown[]
    )[0];
  } catch {
    return undefined;
  }
}
