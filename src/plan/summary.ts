import type { HoldReason } from "../content/held-back.ts";
import { count, withCommas } from "../text.ts";
import { plannedUrls } from "./archives.ts";
import type { Plan } from "./types.ts";

const HOLD_REASONS: HoldReason[] = ["draft", "disabled", "unpublished", "scheduled", "expired"];

/** Such as "412 pages from 40 entries; held back: 2 draft, 1 scheduled". */
export function summarize(plan: Plan): string {
  const { rules } = plan;
  const pages = rules.reduce((sum, rule) => sum + rule.pages.length, 0);
  const files = plannedUrls(plan).length - pages;
  const listed = new Set(rules.flatMap(({ bound }) => bound.rows.map(({ entry }) => entry.id)));
  const leftOut = rules.flatMap(({ bound }) =>
    [...bound.omitted].map(([{ id, data }, reason]) => ({
      id,
      reason,
      language:
        reason === bound.rule.languages?.slot && !listed.has(id)
          ? bound.otherLanguages?.get(data)
          : undefined,
    })),
  );
  const sizeOf = (some: typeof leftOut): number => new Set(some.map(({ id }) => id)).size;
  const held = HOLD_REASONS.flatMap((reason) => {
    const size = sizeOf(leftOut.filter((own) => own.reason === reason));
    return size > 0 ? [reason === "draft" ? count(size, reason) : `${withCommas(size)} ${reason}`] : [];
  });
  const foreign = leftOut.filter(({ language }) => language !== undefined);
  const languages = [...new Set(foreign.map(({ language }) => language))].sort().join(", ");
  const standIns = rules.reduce((sum, rule) => sum + rule.standIns.length, 0);
  const made = count(pages, "page") + (files > 0 ? ` and ${count(files, "other file")}` : "");
  return [
    `${made} from ${count(listed.size, "entry", "entries")}`,
    standIns > 0 && `the site has its own page for ${count(standIns, "archive")}`,
    held.length > 0 && `held back: ${held.join(", ")}`,
    foreign.length > 0 &&
      `left out for their language: ${count(sizeOf(foreign), "entry", "entries")} (${languages})`,
  ]
    .filter(Boolean)
    .join("; ");
}
