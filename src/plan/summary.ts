import type { HoldReason } from "../content/held-back.ts";
import { count, withCommas } from "../text.ts";
import type { Plan } from "./types.ts";

const HOLD_REASONS: HoldReason[] = ["draft", "disabled", "unpublished", "scheduled", "expired"];

/** Such as "412 pages from 40 entries; held back: 2 draft, 1 scheduled". */
export function summarize({ rules, sitemap, redirectPages }: Plan): string {
  const pages = rules.reduce((sum, rule) => sum + rule.pages.length, 0);
  const files = rules.reduce((sum, rule) => sum + rule.outputs.length, sitemap.length + redirectPages.length);
  const entries = new Set(rules.flatMap(({ bound }) => bound.rows.map(({ entry }) => entry.data))).size;
  const omitted = rules.flatMap(({ bound }) => [...bound.omitted]);
  const held = HOLD_REASONS.flatMap((reason) => {
    const { size } = new Set(omitted.filter(([, why]) => why === reason).map(([entry]) => entry.id));
    return size > 0 ? [reason === "draft" ? count(size, reason) : `${withCommas(size)} ${reason}`] : [];
  });
  const standIns = rules.reduce((sum, rule) => sum + rule.standIns.length, 0);
  const made = count(pages, "page") + (files > 0 ? ` and ${count(files, "other file")}` : "");
  return `${made} from ${count(entries, "entry", "entries")}${standIns > 0 ? `; the site has its own page for ${count(standIns, "archive")}` : ""}${held.length > 0 ? `; held back: ${held.join(", ")}` : ""}`;
}
