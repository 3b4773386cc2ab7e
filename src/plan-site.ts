import type { Config } from "./config/resolve.ts";
import { Content } from "./content/content.ts";
import { Groups } from "./content/groups.ts";
import type { Site } from "./content/site.ts";
import { bindRule } from "./filters/bind.ts";
import { makePlan } from "./plan/plan.ts";
import { RuleView } from "./view/rule-view.ts";
import type { Plan } from "./plan/types.ts";
import type { Problems } from "./problems.ts";

export interface PlannedSite {
  readonly content: Content;
  readonly groups: Groups;
  readonly plan: Plan;
  readonly views: readonly RuleView[];
}

/** The whole way from config and content to the plan. Throws with every error in the content. */
export function planSite(config: Config, site: Site, problems: Problems): PlannedSite {
  const content = new Content(site, config, problems);
  const groups = new Groups(content);
  const boundRules = config.rules.map((rule) => bindRule(rule, content, groups));
  problems.throwIfErrors();
  const plan = makePlan(boundRules, config, site, problems);
  const views = plan.rules.map((rule) => new RuleView(rule, plan));
  // A rule's `title` function runs now, so that an error in it stops the build before any page is written.
  for (const view of views) if (view.rule.title) view.rulePlan.pages.forEach(view.routerOf);
  return { content, groups, plan, views };
}
