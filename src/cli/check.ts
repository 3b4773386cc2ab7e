import { summarize } from "../plan/summary.ts";
import { describeProblems } from "../problems.ts";
import { count } from "../text.ts";
import type { Command } from "./command.ts";
import { inspectSite } from "./open-site.ts";
import { paint, print, tell } from "./terminal.ts";

export const check: Command = async (flags) => {
  const { planned, failure, problems } = await inspectSite(flags);
  const errors = problems.errors.map((error) => describeProblems([error], Infinity));
  if (failure !== undefined && errors.length === 0) errors.push(failure);
  const warnings = problems.warnings.map((warning) => describeProblems([warning], Infinity));

  for (const error of errors) print(`${paint("red", "Error:")} ${error}\n`);
  for (const warning of warnings) print(`${paint("yellow", "Warning:")} ${warning}\n`);
  if (planned && warnings.length === 0) {
    print(`No errors or warnings: ${summarize(planned.plan)}.`);
    return 0;
  }
  tell(`${count(errors.length, "error")} and ${count(warnings.length, "warning")}.`);
  return 1;
};
