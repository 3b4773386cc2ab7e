import type { Rule } from "../config/resolve.ts";
import type { Entry } from "../content/entry.ts";
import type { HoldReason } from "../content/held-back.ts";
import type { Omission } from "../filters/bind.ts";
import { count, withCommas } from "../text.ts";
import type { Plan } from "./types.ts";

const HOLD_REASONS: HoldReason[] = ["draft", "disabled", "unpublished", "scheduled", "expired"];

/** Such as "412 pages from 40 entries; held back: 2 draft, 1 scheduled". */
export function summarize({ rules, sitemap, redirectPages }: Plan): string {
  const pages = rules.reduce((sum, rule) => sum + rule.pages.length, 0);
  const files = rules.reduce((sum, rule) => sum + rule.outputs.length, sitemap.length + redirectPages.length);
  const listed = new Set(rules.flatMap(({ bound }) => bound.rows.map(({ entry }) => entry.id)));
  const countLeftOut = (isFor: (reason: Omission, rule: Rule, entry: Entry) => boolean): number =>
    new Set(
      rules.flatMap(({ bound: { omitted, rule } }) =>
        [...omitted].flatMap(([entry, reason]) => (isFor(reason, rule, entry) ? entry.id : [])),
      ),
    ).size;
  const held = HOLD_REASONS.flatMap((reason) => {
    const size = countLeftOut((own) => own === reason);
    return size > 0 ? [reason === "draft" ? count(size, reason) : `${withCommas(size)} ${reason}`] : [];
  });
  const foreign = countLeftOut(
    (reason, { languages }, { id }) => reason === languages?.slot && !listed.has(id),
  );
  const standIns = rules.reduce((sum, rule) => sum + rule.standIns.length, 0);
  const made = count(pages, "page") + (files > 0 ? ` and ${count(files, "other file")}` : "");
  return [
    `${made} from ${count(listed.size, "entry", "entries")}`,
    standIns > 0 && `the site has its own page for ${count(standIns, "archive")}`,
    held.length > 0 && `held back: ${held.join(", ")}`,
    foreign > 0 && `left out: ${count(foreign, "entry in another language", "entries in other languages")}`,
  ]
    .filter(Boolean)
    .join("; ");
}
