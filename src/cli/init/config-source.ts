import { isList, isPlainObject, type Data } from "../../data.ts";

/** A function for the config, with the source that is written for it. */
export function withSource<Run extends object>(run: Run, source: string): Run {
  return Object.assign(run, { toString: () => source });
}

const LONGEST_LINE = 90;

const COMMENTS: Record<string, string> = {
  segments: "Optional parts of the URL, in this order. Each combination that has entries gets a page.",
  interactive: "Too many combinations for pages, so the browser answers those that have none.",
  index: "Search engines get one page for each set of entries.",
  data: "What the layout reads, as most of your own pages give it.",
  workers: "Renders the pages in several processes.",
};

export function configSource({ rules, ...settings }: { rules: Record<string, Data> }): string {
  const lines = [
    ...keyLines(settings),
    "rules: {",
    ...Object.entries(rules).flatMap(([base, rule], at) => indent(ruleSource(base, rule, at === 0))),
    "},",
  ];
  return `import { defineConfig } from "eleventy-plugin-router";

// "npx eleventy-router routes" shows the pages that these rules give.
export default defineConfig({
${indent(lines).join("\n")}
});
`;
}

export function ruleSource(base: string, rule: Data, hasComments: boolean = false): string[] {
  const lines = keyLines(rule).filter((line) => hasComments || !line.startsWith("//"));
  return [`${keyOf(base)}: {`, ...indent(lines), "},"];
}

function keyLines(data: Data): string[] {
  return definedEntries(data).flatMap(([key, value]) => {
    const isEmpty = isList(value)
      ? value.length === 0
      : isPlainObject(value) && definedEntries(value).length === 0;
    return isEmpty
      ? []
      : [...(key in COMMENTS ? [`// ${COMMENTS[key]}`] : []), ...linesOf(`${key}: `, value)];
  });
}

/** On one line if it fits, and else with a line for each part. */
function linesOf(start: string, value: unknown): string[] {
  const line = `${start}${literal(value)},`;
  if (line.length <= LONGEST_LINE) return [line];
  if (isList(value)) return [`${start}[`, ...indent(value.flatMap((own) => linesOf("", own))), "],"];
  if (!isPlainObject(value)) return [line];
  return [
    `${start}{`,
    ...indent(definedEntries(value).flatMap(([key, own]) => linesOf(`${keyOf(key)}: `, own))),
    "},",
  ];
}

const keyOf = (key: string): string => (/^[a-z_]\w*$/i.test(key) ? key : JSON.stringify(key));

const indent = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

const definedEntries = (data: Data): [string, unknown][] =>
  Object.entries(data).filter(([, value]) => value !== undefined);

export function literal(value: unknown): string {
  if (typeof value === "function") return value.toString();
  if (isList(value)) return `[${value.map(literal).join(", ")}]`;
  if (!isPlainObject(value)) return JSON.stringify(value);
  return `{ ${definedEntries(value)
    .map(([key, inner]) => `${keyOf(key)}: ${literal(inner)}`)
    .join(", ")} }`;
}
