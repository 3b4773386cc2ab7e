import type { HoldReason } from "../content/held-back.ts";
import { count, withCommas } from "../text.ts";
import { plannedUrls } from "./archives.ts";
import type { Plan } from "./types.ts";

const HOLD_REASONS: HoldReason[] = ["draft", "disabled", "unpublished", "scheduled", "expired"];

/** Describes a plan in one line, such as "412 pages from 40 entries; held back: 2 drafts, 1 scheduled". */
export function summarize(plan: Plan): string {
  const { rules } = plan;
  const pages = rules.reduce((sum, rule) => sum + rule.pages.length, 0);
  const otherFiles = plannedUrls(plan).length - pages;
  const listedIds = new Set(rules.flatMap(({ bound }) => bound.rows.map(({ entry }) => entry.id)));
  let heldVariants = 0;
  const leftOut = rules.flatMap(({ bound }) => {
    const idsOfRule = new Set(bound.rule.variants ? bound.rows.map(({ entry }) => entry.id) : []);
    return [...bound.omitted].flatMap(([{ id, data }, reason]) => {
      if (idsOfRule.has(id)) {
        if (HOLD_REASONS.includes(reason as HoldReason)) heldVariants++;
        return [];
      }
      const isLeftOutForLanguage = reason === bound.rule.languages?.slot && !listedIds.has(id);
      return { id, reason, language: isLeftOutForLanguage ? bound.otherLanguages?.get(data) : undefined };
    });
  });
  const countEntries = (omissions: typeof leftOut): number => new Set(omissions.map(({ id }) => id)).size;
  const held = HOLD_REASONS.flatMap((reason) => {
    const size = countEntries(leftOut.filter((omission) => omission.reason === reason));
    if (size === 0) return [];
    return [reason === "draft" ? count(size, reason) : `${withCommas(size)} ${reason}`];
  });
  if (heldVariants > 0) held.push(count(heldVariants, "variant"));
  const inOtherLanguages = leftOut.filter(({ language }) => language !== undefined);
  const languages = [...new Set(inOtherLanguages.map(({ language }) => language))].sort().join(", ");
  const standIns = rules.reduce((sum, rule) => sum + rule.standIns.length, 0);
  const filesText = count(pages, "page") + (otherFiles > 0 ? ` and ${count(otherFiles, "other file")}` : "");
  return [
    `${filesText} from ${count(listedIds.size, "entry", "entries")}`,
    standIns > 0 && `the site has its own page for ${count(standIns, "archive")}`,
    held.length > 0 && `held back: ${held.join(", ")}`,
    inOtherLanguages.length > 0 &&
      `left out for their language: ${count(countEntries(inOtherLanguages), "entry", "entries")} (${languages})`,
  ]
    .filter(Boolean)
    .join("; ");
}
