import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, posix } from "node:path";
import { CONFIG_FILES } from "../../config/load.ts";
import { isList, isPlainObject } from "../../data.ts";
import { builtInTemplate } from "../../eleventy/templates/built-in.ts";
import { count } from "../../text.ts";
import { UsageError, type Command } from "../command.ts";
import { openSite } from "../open-site.ts";
import { scanSite } from "./scan.ts";
import { setUpLines } from "../set-up-lines.ts";
import { PER_PAGE, suggestRules, type SuggestedRule } from "./suggest-rules.ts";
import { print, tell } from "../terminal.ts";

const TEMPLATE_NAME = "router-archive.njk";

export const init: Command = async (flags) => {
  const site = await openSite(flags);
  const { input = "." } = flags;
  const directories = site?.eleventy.directories ?? {
    input,
    includes: posix.join(input, "_includes"),
    output: "_site",
  };
  const existing = CONFIG_FILES.find((file) => existsSync(file));
  const rules = existing ? [] : suggestRules(scanSite(directories));
  if (!existing && rules.length === 0) {
    throw new UsageError(
      `There are no pages in ${directories.input} to make rules from.\nFix: Run this in the folder of your site, or name its input folder with --input.`,
    );
  }

  const wroteConfig = writeNew(existing ?? CONFIG_FILES[0]!, configSource(rules, flags.template));
  for (const { base, name, pages, segments } of rules) {
    const size =
      pages === undefined
        ? 'the content has errors, so run "npx eleventy-router check"'
        : count(pages, "page");
    print(
      `  Rule "${name}" at /${base.replace(/<section:(.*)>/, "$1")}/: ${size}${segments.length > 0 ? `, by ${segments.join("  ")}` : ""}`,
    );
  }
  const templateFile = posix.join(directories.layouts ?? directories.includes, TEMPLATE_NAME);
  const wroteTemplate = flags.template && writeNew(templateFile, builtInTemplate("document"));
  if (existing && wroteTemplate) print(`To use it, give a rule template: "${TEMPLATE_NAME}".`);
  if (!site?.hasPlugin) print(`\n${setUpLines(flags.config)}`);
  if (wroteConfig) print('\nThen see the pages with "npx @11ty/eleventy --serve".');
  return wroteConfig || wroteTemplate ? 0 : 1;
};

function writeNew(file: string, text: string): boolean {
  if (existsSync(file)) {
    tell(`${file} exists already, and was left as it is.`);
    return false;
  }
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text, { flag: "wx" });
  print(`Wrote ${file}`);
  return true;
}

function configSource(rules: readonly SuggestedRule[], withTemplate: boolean | undefined): string {
  const lines = rules.flatMap(({ base, name, marker, isDated, segments, criteria, limits }) => [
    `${literal(base)}: {`,
    `  name: ${literal(name)},`,
    ...(marker ? [`  where: (item) => ${literal(marker)} in item.data,`] : []),
    "  // Optional parts of the URL, in this order. Each combination that has entries gets a page.",
    `  segments: ${literal(segments)},`,
    "  // The filter behind each <parameter>.",
    "  criteria: {",
    ...Object.entries(criteria).map(([parameter, criterion]) => `    ${parameter}: ${literal(criterion)},`),
    "  },",
    ...(isDated ? [] : ['  orderBy: "title",']),
    `  perPage: ${PER_PAGE},`,
    ...Object.entries(limits).map(([key, limit]) => `  ${key}: ${limit}, // Keeps the number of pages down.`),
    withTemplate
      ? `  template: "${TEMPLATE_NAME}",`
      : '  // layout: "base.njk", // Puts the built-in template inside your own layout.',
    "},",
  ]);
  return `import { defineConfig } from "eleventy-plugin-router";

// "npx eleventy-router routes" shows the pages that these rules give.
export default defineConfig({
  rules: {
${lines.map((line) => `    ${line}`).join("\n")}
  },
});
`;
}

function literal(value: unknown): string {
  if (isList(value)) return `[${value.map(literal).join(", ")}]`;
  if (!isPlainObject(value)) return JSON.stringify(value);
  return `{ ${Object.entries(value)
    .map(([key, inner]) => `${key}: ${literal(inner)}`)
    .join(", ")} }`;
}
