import { readFileSync } from "node:fs";
import { isPlainObject, type Data } from "../data.ts";
import { grayMatter, jsYaml } from "../libraries.ts";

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

/** A file's own front matter before YAML and Eleventy reshaped its values, or nothing if only Eleventy can read it. */
export function typedFrontMatter(text: string): Data {
  if (/^\ufeff?---\s*(js|javascript)/i.test(text)) return {};
  try {
    return parseFrontMatter(text, true).data;
  } catch {
    return {};
  }
}
