import type { Config } from "./config/rule.ts";
import { Content } from "./content/content.ts";
import type { EntryReader } from "./content/entry.ts";
import type { Site } from "./content/site.ts";
import { memoize } from "./data.ts";
import { bindRule } from "./filters/bind.ts";
import { makePlan } from "./plan/plan.ts";
import type { Plan } from "./plan/types.ts";
import type { Problems } from "./problems.ts";
import { scriptHashes } from "./scripts.ts";
import { Groups, TermFiles } from "./terms/declared/groups.ts";
import { optionsFinder } from "./view/options.ts";
import { RuleView } from "./view/rule-view.ts";

export interface PlannedSite {
  readonly content: Content;
  readonly termFiles: TermFiles;
  readonly plan: Plan;
  readonly views: readonly RuleView[];
}

/**
 * Runs every step from config and content to the plan and its views. Errors in the content are collected and
 * thrown together.
 */
export function planSite(config: Config, site: Site, problems: Problems): PlannedSite {
  const termFiles = new TermFiles();
  const content = new Content(site, config, problems);
  const groupsOf = memoize((reader: EntryReader) => new Groups(content, reader, termFiles));
  const boundRules = config.rules.map((rule) =>
    bindRule(rule, content, groupsOf(content.readerOf(rule.languages))),
  );
  problems.throwIfErrors();
  const plan = makePlan(boundRules, config, site, scriptHashes, problems);
  const views = plan.rules.map((rule) => new RuleView(rule, plan, optionsFinder));
  // A rule's `title` function runs now, so that an error in it stops the build before any page is written.
  for (const view of views) if (view.rule.title) view.allRouters();
  return { content, termFiles, plan, views };
}
