import { decodeEntities } from "../../content/names/clean-name.ts";
import type { TrialPage } from "../../eleventy/inspection.ts";
import { contentFix, holdsList } from "../../built-in/finish-page.ts";

/** The reason why a trial page is not fit to publish, and how to fix it. */
export interface Obstacle {
  readonly cause: string;
  readonly fix: string;
}

/** Returns what is wrong with a trial page, or undefined if the page rendered and shows its list. */
export function obstacleOf({ role, file, entries, html, failure }: TrialPage): Obstacle | undefined {
  if (failure !== undefined) {
    // Extract the underlying error and the fix from a message of the form "… for example: … Fix: …".
    const [, cause = failure, fix = ""] = /for example:\s*([^]*)\nFix: (.*)/.exec(failure) ?? [];
    const lastLine = cause.split("\n").at(-1)!.trim().replace(/\.$/, "");
    return { cause: `it fails: ${lastLine}`, fix };
  }
  if (role === "template" && entries.length > 0 && entriesShown(html, entries) === 0)
    return { cause: "it shows none of its entries", fix: "Print the title or the URL of each of `entries`." };
  if (role !== "layout" || holdsList(html)) return undefined;
  if (html.includes("router-results"))
    return { cause: "it prints its content as text", fix: "Write {{ content | safe }}." };
  return { cause: "it does not print its content", fix: contentFix(file!.layout) };
}

/** Counts the entries whose link or title appears in a page's HTML. */
export function entriesShown(html: string, entries: TrialPage["entries"]): number {
  const text = decodeEntities(html);
  return entries.filter(({ link, title }) => (link && text.includes(link)) || text.includes(title)).length;
}

/** A notice for each template or layout among some trial pages that prints Eleventy's own page numbers. */
export function paginationNotices(pages: readonly TrialPage[]): string[] {
  const files = new Set(pages.flatMap(({ printsPagination, file }) => (printsPagination ? file!.file : [])));
  return [...files].map(
    (file) =>
      `${file}, or a layout around it, prints something from Eleventy's \`pagination\`. On a router page that counts all pages of the rule, so a one-page archive can say "page 3 of 4".\nFix: Where \`router\` is set, read router.pagination instead: its number, count, previous and next.`,
  );
}
