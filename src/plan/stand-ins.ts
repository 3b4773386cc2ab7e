import type { Entry } from "../content/entry.ts";
import { lazy } from "../data.ts";
import type { BoundRule } from "../filters/bind.ts";
import { withSuffix } from "../pattern/url.ts";
import { termsOf } from "../terms/value.ts";
import { languageOf, valuesOf } from "./archives.ts";
import type { Archive } from "./types.ts";

/**
 * Returns a function that finds the stand-in for a base archive: a page of the site at the archive's URL. The
 * function returns a copy of the archive with that page's URL, or undefined. An entry that only happens to
 * have the URL is not a stand-in: with the base `blog/<tag>`, the post blog/kyoto.md does not stand in for
 * the tag `kyoto`.
 */
export function standInFinder(
  bound: BoundRule,
  ownPages: ReadonlyMap<string, string>,
): (archive: Archive) => Archive | undefined {
  const { base, languages } = bound.rule;
  const hasUrlsFromContent = base.slots.some((slot) => !slot.literals && slot !== languages?.slot);
  const entries = lazy(() => entriesByUrl(bound));
  return (archive) => {
    if (archive.segments.length > 0) return undefined;
    const url = [archive.url, archive.folder, withSuffix(archive.folder, ".html")].find((candidate) =>
      ownPages.has(candidate),
    );
    if (url === undefined) return undefined;
    const entry = hasUrlsFromContent ? entries().get(url) : undefined;
    const terms = archive.choices.flatMap(valuesOf).flatMap((value) => termsOf(value, languageOf(archive)));
    const isUnrelatedEntry = entry && !terms.some(({ data }) => data === entry.source.data);
    return isUnrelatedEntry
      ? undefined
      : { ...archive, url, isStandIn: true, isOnlyPage: bound.rule.standIn === "all" };
  };
}

/**
 * Maps URLs to the entries that a rule lists, and to similar entries that it leaves out, such as a draft or a
 * post with no tag.
 */
function entriesByUrl({ rule, rows, omitted, isDated }: BoundRule): Map<string | false, Entry> {
  const listed = rows.map(({ entry }) => entry);
  const sections = new Set(listed.map(({ section }) => section));
  const hasOwnCollection = (rule.collection ?? rule.source ?? "all") !== "all";
  const similar = [...omitted].flatMap(([entry, reason]) => {
    if (reason === "where") return [];
    const isSimilar = hasOwnCollection || (sections.has(entry.section) && isDated(entry));
    return isSimilar ? [entry] : [];
  });
  return new Map([...similar, ...listed].map((entry) => [entry.item.url, entry]));
}
