/**
 * The codes that fail a build under `strict: true`. Add a new code to NOTICES and never here, so that an
 * upgrade breaks no build.
 */
const WARNINGS = [
  "ambiguous-name",
  "bad-folder",
  "copy-clash",
  "empty-rule",
  "empty-search",
  "empty-segment",
  "garbled-name",
  "global-data",
  "long-name",
  "no-comma",
  "no-date",
  "not-a-name",
  "not-boolean",
  "order-key",
  "prune-record",
  "shared-slug",
  "unknown-entry",
  "unknown-option",
  "unknown-parent",
  "unknown-term",
  "unread-front-matter",
  "unused-criterion",
  "url-clash",
] as const;

/** Notices are printed like warnings, but fail a build only under `strict: "all"`. */
const NOTICES = [
  "accents",
  "computed-spelling",
  "computed-tags",
  "data-glob",
  "empty-facet",
  "empty-language",
  "entry-clash",
  "garbled-title",
  "html-title",
  "missing-file",
  "mixed-units",
  "near-group",
  "no-content",
  "no-filter",
  "no-title",
  "not-a-language",
  "not-a-number",
  "not-a-record",
  "not-multiple",
  "not-pruned",
  "not-public",
  "not-text",
  "number-form",
  "number-slug",
  "order-date",
  "relative-link",
  "skipped-file",
  "time-offset",
  "toml",
  "two-keys",
  "unclear-alias",
  "unlisted-pagination",
  "unsafe-link",
  "unsplit-name",
  "unused-field",
  "url-case",
  "variants-by",
  "variants-list",
] as const;

/** The code of a warning or a notice. */
export type Code = (typeof WARNINGS)[number] | (typeof NOTICES)[number];

export const CODES: readonly Code[] = [...WARNINGS, ...NOTICES];

export function isNotice(code: Code | undefined): boolean {
  return NOTICES.some((notice) => notice === code);
}
