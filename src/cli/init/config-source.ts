import { runInThisContext } from "node:vm";
import { isList, isPlainObject, type Data } from "../../data.ts";
import { keySource } from "../../text.ts";

const MAX_LINE_LENGTH = 90;

/** The comments that the generated config has above these keys. */
const COMMENTS: Record<string, string> = {
  segments: "Optional parts of the URL, in this order. Each combination that has entries gets a page.",
  interactive: "The browser answers the combinations that have no page.",
  index: "Of the pages that list the same entries, search engines index only one.",
  data: "Data that the layout reads, as all of its other pages have it.",
  workers: "Renders the pages in several processes.",
};

/** Turns JavaScript source into a function, so that `init` tries exactly the code that it writes into the config. */
export const functionOf = <Run>(source: string): Run => runInThisContext(source) as Run;

/** Escapes a text for a place inside a template literal. */
export const inBackticks = (text: string): string => text.replace(/[`$\\]/g, "\\$&");

/** Whether a list or an object has nothing in it that the config would show. */
export const isEmpty = (value: unknown): boolean =>
  (isList(value) || isPlainObject(value)) && definedEntries(value).length === 0;

export function configSource({ rules, ...settings }: { rules: Record<string, Data> }): string {
  const ruleLines = Object.entries(rules).flatMap(([base, rule], index) =>
    ruleSource(base, rule, index === 0),
  );
  return `import { defineConfig } from "eleventy-plugin-router";

// "npx eleventy-plugin-router routes" shows the pages that these rules give.
export default defineConfig({
${indent([...optionLines(settings, true), "rules: {", ...indent(ruleLines), "},"]).join("\n")}
});
`;
}

export function ruleSource(base: string, rule: Data, hasComments: boolean = false): string[] {
  const options = Object.fromEntries(Object.entries(rule).filter(([, value]) => !isEmpty(value)));
  return [`${keySource(base)}: {`, ...indent(optionLines(options, hasComments)), "},"];
}

const optionLines = (options: Data, hasComments: boolean = false): string[] =>
  definedEntries(options).flatMap(([key, value]) => [
    ...(hasComments && key in COMMENTS ? [`// ${COMMENTS[key]}`] : []),
    ...linesOf(`${keySource(key)}: `, value),
  ]);

/** Formats a value on one line if it fits, and otherwise with one line for each item or key. */
function linesOf(prefix: string, value: unknown): string[] {
  const line = `${prefix}${literal(value)},`;
  if (line.length <= MAX_LINE_LENGTH) return [line];
  if (isList(value)) return [`${prefix}[`, ...indent(value.flatMap((item) => linesOf("", item))), "],"];
  return isPlainObject(value) ? [`${prefix}{`, ...indent(optionLines(value)), "},"] : [line];
}

/** Formats a value as JavaScript source, on one line. */
export function literal(value: unknown): string {
  if (typeof value === "function") return value.toString();
  if (isList(value)) return `[${value.map(literal).join(", ")}]`;
  if (!isPlainObject(value)) return JSON.stringify(value);
  const pairs = definedEntries(value).map(([key, inner]) => `${keySource(key)}: ${literal(inner)}`);
  return `{ ${pairs.join(", ")} }`;
}

const indent = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

const definedEntries = (data: object): [string, unknown][] =>
  Object.entries(data).filter(([, value]) => value !== undefined);
