import { isNotice } from "../codes.ts";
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
  const notices = problems.warnings.filter(({ code }) => isNotice(code));
  const warnings = problems.warnings.filter(({ code }) => !isNotice(code));

  for (const error of errors) print(`${paint("red", "Error:")} ${error}\n`);
  for (const problem of [...warnings, ...notices]) {
    const kind = isNotice(problem.code) ? "Notice:" : "Warning:";
    print(`${paint("yellow", kind)} ${describeProblems([problem], Infinity)}\n`);
  }
  const more = notices.length > 0 ? `, and ${count(notices.length, "notice")}` : "";
  if (planned && !problems.failsUnder(planned.plan.config.strict || true)) {
    print(`No errors or warnings${more}: ${summarize(planned.plan)}.`);
    return 0;
  }
  tell(`${count(errors.length, "error")} and ${count(warnings.length, "warning")}${more}.`);
  return 1;
};
