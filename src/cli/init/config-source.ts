import { isList, isPlainObject, type Data } from "../../data.ts";

/** A function for the config, with the source that is written for it. */
export function withSource<Run extends object>(run: Run, source: string): Run {
  return Object.assign(run, { toString: () => source });
}

const COMMENTS: Record<string, string> = {
  segments: "Optional parts of the URL, in this order. Each combination that has entries gets a page.",
  criteria: "The filter behind each <parameter>.",
  index: "Which pages search engines should index.",
  minEntries: "Keeps the number of pages down.",
  maxSegments: "Keeps the number of pages down.",
  workers: "Renders the pages in several processes.",
};

export function configSource({ rules, ...settings }: { rules: Record<string, Data> }): string {
  const lines = [
    ...keyLines(settings),
    "rules: {",
    ...Object.entries(rules).flatMap(([base, rule]) => indent(ruleSource(base, rule, true))),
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
  const hint =
    hasComments && !rule.layout && !rule.template
      ? ['// layout: "base.njk", // Puts the built-in template inside your own layout.']
      : [];
  const lines = keyLines(rule).filter((line) => hasComments || !line.startsWith("//"));
  return [`${literal(base)}: {`, ...indent([...lines, ...hint]), "},"];
}

function keyLines(data: Data): string[] {
  return definedEntries(data).flatMap(([key, value]) => [
    ...(key in COMMENTS ? [`// ${COMMENTS[key]}`] : []),
    ...(key === "criteria"
      ? [
          "criteria: {",
          ...indent(definedEntries(value as Data).map(([name, own]) => `${name}: ${literal(own)},`)),
          "},",
        ]
      : [`${key}: ${literal(value)},`]),
  ]);
}

const indent = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

const definedEntries = (data: Data): [string, unknown][] =>
  Object.entries(data).filter(([, value]) => value !== undefined);

export function literal(value: unknown): string {
  if (typeof value === "function") return value.toString();
  if (isList(value)) return `[${value.map(literal).join(", ")}]`;
  if (!isPlainObject(value)) return JSON.stringify(value);
  return `{ ${definedEntries(value)
    .map(([key, inner]) => `${key}: ${literal(inner)}`)
    .join(", ")} }`;
}
