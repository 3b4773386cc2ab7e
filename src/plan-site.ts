import { languageSlot, type Config } from "./config/resolve.ts";
import { Content } from "./content/content.ts";
import { Groups, type TermFiles } from "./content/groups.ts";
import type { Site } from "./content/site.ts";
import { bindRule } from "./filters/bind.ts";
import type { Slot } from "./pattern/parse.ts";
import { makePlan } from "./plan/plan.ts";
import { RuleView } from "./view/rule-view.ts";
import type { Plan } from "./plan/types.ts";
import type { Problems } from "./problems.ts";

export interface PlannedSite {
  readonly content: Content;
  readonly termFiles: TermFiles;
  readonly plan: Plan;
  readonly views: readonly RuleView[];
}

/** The whole way from config and content to the plan. Throws with every error in the content. */
export function planSite(config: Config, site: Site, problems: Problems): PlannedSite {
  const termFiles: TermFiles = { byData: new Map(), translated: new Set() };
  // A rule with languages skips their folders, so it has sections and groups of its own.
  const read = (slot?: Slot): [Content, Groups] => {
    const own = new Content(site, config, problems, slot);
    return [own, new Groups(own, termFiles)];
  };
  const [content, groups] = read();
  const boundRules = config.rules.map((rule) => {
    const slot = languageSlot(rule);
    return slot ? bindRule(rule, ...read(slot)) : bindRule(rule, content, groups);
  });
  problems.throwIfErrors();
  const plan = makePlan(boundRules, config, site, problems);
  const views = plan.rules.map((rule) => new RuleView(rule, plan));
  // A rule's `title` function runs now, so that an error in it stops the build before any page is written.
  for (const view of views) if (view.rule.title) view.allRouters();
  return { content, termFiles, plan, views };
}
