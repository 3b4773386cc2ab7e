#!/usr/bin/env node
import { parseArgs } from "node:util";
import { readPackageFile } from "../assets.ts";
import { messageOf } from "../problems.ts";
import { nearestHint, show } from "../text.ts";
import { UsageError, type Command } from "./command.ts";
import { paint } from "../paint.ts";
import { print, tell } from "./terminal.ts";

const HELP = `Usage: eleventy-plugin-router <command> [options]

Commands:
  init              Ask a few questions, then try and write a router.config.ts
    --from LIST     The folders, templates or data files to list, with commas
    --facets LIST   The keys to filter by, "search" for a search box, or "none"
    --layout NAME   The layout for the pages, or "none"
    --starter       Write a short template of your own, inside the layout
    --template      Write an editable copy of the built-in template
    --yes           Ask nothing, and take the suggested answers
  routes            Show the pages of each rule and pattern
    --json          Print { url, rule, params, total } for each page
    --html FILE     Write a report to open in a browser
  explain URL       Show how a URL became a page, or why it did not
  explain FILE      Show the pages that an entry is on, or why it is on none
  check             Show every error and warning
    --render        Also render pages of each rule, and check that they show their lists

Options:
  --config FILE     Eleventy's config file
  --input FOLDER    Eleventy's input folder
  --help, --version

Exit status: 0 on success, 1 if a problem is found, 2 on incorrect usage.`;

const OPTIONS = {
  config: { type: "string" },
  input: { type: "string" },
  template: { type: "boolean" },
  starter: { type: "boolean" },
  from: { type: "string" },
  facets: { type: "string" },
  layout: { type: "string" },
  yes: { type: "boolean", short: "y" },
  render: { type: "boolean" },
  json: { type: "boolean" },
  html: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

const COMMANDS = new Map<string, { flags: string[]; operand?: string; load(): Promise<Command> }>([
  [
    "init",
    {
      flags: ["template", "starter", "from", "facets", "layout", "yes"],
      load: async () => (await import("./init/init.ts")).init,
    },
  ],
  ["routes", { flags: ["json", "html"], load: async () => (await import("./routes/routes.ts")).routes }],
  [
    "explain",
    {
      flags: [],
      operand: "a URL or a file",
      load: async () => (await import("./explain/explain.ts")).explain,
    },
  ],
  ["check", { flags: ["render"], load: async () => (await import("./check.ts")).check }],
]);

function usageError(message: string): UsageError {
  return new UsageError(
    `${message}\nRun "npx eleventy-plugin-router --help" for the commands and their options.`,
  );
}

function parseCommandLine(): ReturnType<
  typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>
> {
  try {
    return parseArgs({ options: OPTIONS, allowPositionals: true });
  } catch (error) {
    const [firstSentence] = messageOf(error).split(/\.\s/);
    throw usageError(`${firstSentence}.`);
  }
}

async function run(): Promise<number> {
  const { values: flags, positionals } = parseCommandLine();
  if (flags.help || flags.version) {
    const manifest = readPackageFile("package.json");
    print(flags.help ? HELP : (JSON.parse(manifest) as { version: string }).version);
    return 0;
  }

  const [name, ...operands] = positionals;
  if (name === undefined) throw new UsageError(HELP);
  const command = COMMANDS.get(name);
  if (!command) throw usageError(`There is no command ${show(name)}${nearestHint(name, COMMANDS.keys())}.`);
  const unknownFlag = Object.keys(flags).find(
    (flag) => !["config", "input", ...command.flags].includes(flag),
  );
  if (unknownFlag) throw usageError(`${name} has no option --${unknownFlag}.`);
  if (operands.length !== (command.operand ? 1 : 0)) {
    throw usageError(
      `${name} takes ${command.operand ? `one argument: ${command.operand}` : "no argument"}.`,
    );
  }
  return (await command.load())(flags, operands[0] ?? "");
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

process.exitCode = await run().catch((error: unknown) => {
  const isUsageError = error instanceof UsageError;
  tell(isUsageError ? error.message : paint("red", messageOf(error), process.stderr));
  return isUsageError ? 2 : 1;
});
