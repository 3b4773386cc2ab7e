import type { Entry } from "../content/entry.ts";
import { lazy } from "../data.ts";
import type { BoundRule } from "../filters/bind.ts";
import { withSuffix } from "../pattern/url.ts";
import { termsOf } from "../terms/value.ts";
import { languageOf, valuesOf } from "./archives.ts";
import type { Archive } from "./types.ts";

/**
 * Returns a function that gives a base archive under the URL of the site's own page for it, if it has one.
 * With the base `blog/<tag>`, the post blog/kyoto.md is no page for the tag `kyoto`, and only happens to have its URL.
 */
export function standInFinder(
  bound: BoundRule,
  ownPages: ReadonlyMap<string, string>,
): (archive: Archive) => Archive | undefined {
  const { base, languages } = bound.rule;
  const isFromContent = base.slots.some((slot) => !slot.literals && slot !== languages?.slot);
  const entries = lazy(() => entriesByUrl(bound));
  return (archive) => {
    if (archive.segments.length > 0) return undefined;
    const url = [archive.url, archive.folder, withSuffix(archive.folder, ".html")].find((own) =>
      ownPages.has(own),
    );
    if (url === undefined) return undefined;
    const entry = isFromContent ? entries().get(url) : undefined;
    const terms = archive.choices.flatMap(valuesOf).flatMap((value) => termsOf(value, languageOf(archive)));
    const isOnlyEntry = entry && !terms.some(({ data }) => data === entry.data);
    return isOnlyEntry ? undefined : { ...archive, url, isStandIn: true };
  };
}

/** The entries that a rule lists, and their like that it does not: a draft, or a post with no tag. */
function entriesByUrl({ rule, rows, omitted, isDated }: BoundRule): Map<string | false, Entry> {
  const listed = rows.map(({ entry }) => entry);
  const sections = new Set(listed.map(({ section }) => section));
  const isNarrowed = (rule.collection ?? rule.source ?? "all") !== "all";
  const alike = [...omitted].flatMap(([entry, reason]) =>
    reason !== "where" && (isNarrowed || (sections.has(entry.section) && isDated(entry))) ? [entry] : [],
  );
  return new Map([...alike, ...listed].map((entry) => [entry.item.url, entry]));
}
