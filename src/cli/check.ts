import { isNotice } from "../codes.ts";
import { groupBy, toList } from "../data.ts";
import type { PlannedSite } from "../plan-site.ts";
import { summarize } from "../plan/summary.ts";
import { describeProblems, fault } from "../problems.ts";
import { count, show } from "../text.ts";
import type { Command, Flags } from "./command.ts";
import { inspectSite } from "./open-site.ts";
import { paint } from "../paint.ts";
import { print, tell } from "./terminal.ts";
import { obstacleOf, paginationNotices } from "./trial/obstacles.ts";
import { tryLists, tryPages } from "./trial/try-pages.ts";

export const check: Command = async (flags) => {
  const { planned, failure, problems } = await inspectSite(flags);
  const errors = problems.errors.map((error) => describeProblems([error], Infinity));
  if (failure !== undefined && errors.length === 0) errors.push(failure);
  const renderedUrls = flags.render && planned ? await renderEachRule(flags, planned, errors) : [];
  const notices = problems.warnings.filter(({ code }) => isNotice(code));
  const warnings = problems.warnings.filter(({ code }) => !isNotice(code));

  for (const error of errors) print(`${paint("red", "Error:")} ${error}\n`);
  for (const problem of [...warnings, ...notices]) {
    const kind = isNotice(problem.code) ? "Notice:" : "Warning:";
    print(`${paint("yellow", kind)} ${describeProblems([problem], Infinity)}\n`);
  }
  const noticeSuffix = notices.length > 0 ? `, and ${count(notices.length, "notice")}` : "";
  if (renderedUrls.length > 0) print(`Rendered ${renderedUrls.join(", ")}.`);
  // Warnings fail the check even when `strict` is off. Notices fail it only under `strict: "all"`.
  const strict = planned?.plan.config.strict || true;
  if (planned && errors.length === 0 && !problems.failsUnder(strict)) {
    print(`No errors or warnings${noticeSuffix}: ${summarize(planned.plan)}.`);
    return 0;
  }
  tell(`${count(errors.length, "error")} and ${count(warnings.length, "warning")}${noticeSuffix}.`);
  return 1;
};

/**
 * Renders a few pages of each rule and output. Adds an error for the first that fails or does not show its list, and
 * returns the first URL of each rule and output that works.
 */
async function renderEachRule(flags: Flags, { plan }: PlannedSite, errors: string[]): Promise<string[]> {
  const pages = await tryPages(flags);
  if (typeof pages === "string") {
    errors.push(pages);
    return [];
  }
  // A <router-list> can be on any page, so checking those elements means rendering the whole site. That is done only
  // if a rule is interactive or one of the trial pages has the element.
  const mayHaveLists =
    plan.config.rules.some(({ interactive }) => interactive) ||
    pages.some(({ html }) => html.includes("<router-list"));
  if (mayHaveLists && pages.every(({ failure }) => failure === undefined))
    errors.push(...toList(await tryLists(flags)));
  for (const notice of paginationNotices(pages)) print(`${paint("yellow", "Notice:")} ${notice}\n`);
  const byTemplate = groupBy(pages, ({ rule, role, file }) => `${rule} ${role === "output" && file!.file}`);
  return [...byTemplate.values()].flatMap((tried) => {
    const page = tried.find(obstacleOf);
    if (!page) return tried.find(({ role }) => role !== "cards")?.url ?? [];
    const { cause, fix } = obstacleOf(page)!;
    const place = `${page.url}, with ${page.file?.file}: ${cause}`;
    errors.push(
      page.failure ??
        fault(`A page of the rule ${show(page.rule)} does not show its list.`, place, fix).message,
    );
    return [];
  });
}
