import { closeSync, openSync, readFileSync, readSync } from "node:fs";
import { isPlainObject, type Data } from "../../data.ts";
import { grayMatter, jsYaml } from "../../libraries.ts";

export interface ParsedFile {
  data: Data;
  content: string;
}

/**
 * Splits a file's text into front matter and body. With `keepDatesAsText`, YAML dates stay strings. Throws on
 * a syntax error.
 */
export function parseFrontMatter(text: string, keepDatesAsText: boolean = false): ParsedFile {
  const yaml = jsYaml();
  const schema = keepDatesAsText ? yaml.CORE_SCHEMA : yaml.DEFAULT_SCHEMA;
  const engines = { yaml: (source: string) => yaml.load(source, { schema }) as object };
  const { data, content } = grayMatter()(text, { engines });
  return { data: isPlainObject(data) ? data : {}, content };
}

/** Reads a file. Returns "" if it cannot be read, as for a page that has no file. */
export function readSourceText(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return "";
  }
}

const scratch = Buffer.alloc(4096);

/** Reads a file at least to the end of its front matter, which usually takes one short read. */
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

/** The source code of a file's front matter if that is JavaScript, and otherwise undefined. */
export function scriptFrontMatter(text: string): string | undefined {
  return /^\ufeff?---[ \t]*(?:js|javascript|jsLegacy|node)\b([^]*?)\n---/i.exec(text)?.[1];
}

/** Parses a file's front matter. Returns {} if it is invalid, or in a format that only Eleventy can read. */
export function frontMatterOf(text: string, keepDatesAsText: boolean = false): Data {
  if (scriptFrontMatter(text) !== undefined) return {};
  try {
    return parseFrontMatter(text, keepDatesAsText).data;
  } catch {
    return {};
  }
}

/** Parses a file's front matter as it was typed: dates stay strings, and Eleventy has not changed `tags`. */
export function rawFrontMatter(text: string): Data {
  return frontMatterOf(text, true);
}

const TAGS_IN_SCRIPT = /(?<![\w.$])["']?tags["']?\s*[:=](?!=)\s*((?:"[^"\n]*"|'[^'\n]*'|[[\],\s])*)([^]?)/;

/**
 * Extracts `tags` from JavaScript without running it, since literal strings and lists are also valid YAML.
 * Returns [] if the script has no tags, and undefined if they are computed.
 */
export function tagsInScript(script: string): unknown {
  const withoutComments = script.replace(/^\s*\/\/.*|(?<=[,[\]])\s*\/\/[^"'\n]*$/gm, "");
  const [, literal, nextChar] = TAGS_IN_SCRIPT.exec(withoutComments) ?? [];
  if (literal === undefined) return [];
  if (/[.+?]/.test(nextChar!)) return undefined;
  try {
    // The regex that finds the tags can also capture the quoted key after them, as in `tags: ["a"], "title":`. A
    // colon after the match reveals this, and that key is then cut off.
    const value = nextChar === ":" ? literal.replace(/["'][^"']*["']\s*$/, "") : literal;
    return (jsYaml().load(`[${value}]`) as unknown[])[0];
  } catch {
    return undefined;
  }
}
