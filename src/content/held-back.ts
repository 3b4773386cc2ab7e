import type { Content } from "./content.ts";
import type { Entry } from "./entry.ts";
import { placeOf } from "./origin.ts";

export type HoldReason = "draft" | "disabled" | "unpublished" | "scheduled" | "expired";

export const YES = /^(true|yes|on|1)$/i;
const NO = /^(false|no|off|0)$/i;

/**
 * The reason why an entry is held back, or undefined if it is live. Pass false for `honorsPublished` if the
 * rule filters by `published`, since the key then means something else.
 */
export function holdReason(
  entry: Entry,
  content: Content,
  honorsPublished: boolean = true,
): HoldReason | undefined {
  const {
    config,
    site: { now, showDrafts },
    fields,
    dates,
  } = content;
  if (config.status === "any") return undefined;
  if (flagOf(entry, "enabled", content) === false) return "disabled";
  // Some sites keep a date under `published`, so a value that is not a boolean raises no warning.
  if (honorsPublished && NO.test(String(fields.get(entry.data, "published")))) return "unpublished";
  if (!showDrafts && flagOf(entry, "draft", content)) return "draft";
  const hasPostDate = fields.get(entry.data, "postDate") !== undefined;
  if (hasPostDate && (dates.posted(entry)?.time ?? now) > now) return "scheduled";
  if (dates.readable(entry, "publishDate").some(({ time }) => time > now)) return "scheduled";
  return dates.written(entry, "expiryDate").some(({ time }) => time <= now) ? "expired" : undefined;
}

function flagOf(entry: Entry, key: string, { names, problems }: Content): boolean | undefined {
  const written = names.under(entry, key);
  if (written === undefined) return undefined;
  if (YES.test(written) || NO.test(written)) return YES.test(written);
  problems.warn(
    "not-boolean",
    "A value that should be true or false is neither, and was ignored.",
    placeOf(entry, key, written),
    "Write true or false.",
  );
  return undefined;
}
