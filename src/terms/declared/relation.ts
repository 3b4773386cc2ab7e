import type { Rule } from "../../config/rule.ts";
import type { Content } from "../../content/content.ts";
import type { Origin } from "../../content/origin.ts";
import type { TermContext } from "../mentions.ts";
import type { Groups } from "./groups.ts";
import type { TermTree } from "./tree.ts";

export type GroupType = "category" | "categories" | "tag" | "tags";
export type RelatedEntryType = "entry" | "entries" | "uri" | "uris";
export type RelationType = GroupType | RelatedEntryType;

export interface RelationContext extends TermContext<RelationType> {
  readonly rule: Rule;
  readonly groups: Groups;
}

/** How a filter finds each entry's terms in a group whose terms the site lists itself, such as a folder of places. */
export interface Relation {
  readonly tree: TermTree;
  /** The name of the group. Undefined if every page of the site is a term. */
  readonly handle: string | undefined;
  /** The front matter keys under which entries name their terms. */
  readonly keys: readonly string[];
  readonly withDescendants: boolean;
  readonly nested?: string;
  /** Whether a term appears in URLs as the path of its own page, rather than as its slug. */
  readonly isByUri?: boolean;
}

export function warnOfAmbiguity(
  place: string,
  found: readonly { declaration: Origin }[],
  { problems }: Content,
): void {
  problems.warn(
    "ambiguous-name",
    "A name fits more than one page or term, so it was left out.",
    `${place} fits ${found.map(({ declaration }) => declaration.file).join(" and ")}`,
    'Use its slug, or a path such as "asia/georgia".',
  );
}
