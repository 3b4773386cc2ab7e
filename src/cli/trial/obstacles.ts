import { decodeEntities } from "../../content/names/clean-name.ts";
import type { TrialPage } from "../../eleventy/inspection.ts";
import { contentFix, holdsList } from "../../built-in/finish-page.ts";

/** What stands in the way of a page, and what to do about it. */
export interface Obstacle {
  readonly cause: string;
  readonly fix: string;
}

/** Why a page that was tried is not one to publish. Undefined if it shows its list. */
export function obstacleOf({ role, file, entries, html, failure }: TrialPage): Obstacle | undefined {
  if (failure !== undefined) {
    const [, cause = failure, fix = ""] = /for example:\s*([^]*)\nFix: (.*)/.exec(failure) ?? [];
    return { cause: `it fails: ${cause.split("\n").at(-1)!.trim().replace(/\.$/, "")}`, fix };
  }
  if (role === "template" && entries.length > 0 && entriesShown(html, entries) === 0)
    return { cause: "it shows none of its entries", fix: "Print the title or the URL of each of `entries`." };
  if (role !== "layout" || holdsList(html)) return undefined;
  if (html.includes("router-results"))
    return { cause: "it prints its content as text", fix: "Write {{ content | safe }}." };
  return { cause: "it does not print its content", fix: contentFix(file!.layout) };
}

/** How many of some entries a page links to, or else names. */
export function entriesShown(html: string, entries: TrialPage["entries"]): number {
  const text = decodeEntities(html);
  return entries.filter(({ link, title }) => (link && text.includes(link)) || text.includes(title)).length;
}
