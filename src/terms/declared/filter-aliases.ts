import { show } from "../../text.ts";
import type { Relation, RelationContext } from "./relation.ts";
import { warnOfUnclearAlias } from "./term-aliases.ts";
import type { TermNode } from "./tree.ts";

/**
 * The old slug of each of a group's terms, from its own aliases and from the filter's.
 * One of the filter's cannot take the name of a term, and must lead to one unless the group is open.
 */
export function aliasesOf(
  { tree, nested }: Relation,
  { aliases, criterion, content }: RelationContext,
): Map<string, TermNode> {
  const all = new Map(tree.aliases);
  for (const [key, parts] of [...aliases.renamed]) {
    const place = `${String(criterion.path.at("aliases"))}: ${show(key)}`;
    const name = parts.join("/");
    const [node] = tree.index.find(name);
    const isTaken = (slug: string): boolean => tree.index.hasSlug(slug) || (all.get(slug) ?? node) !== node;
    if (!node && !criterion.open) {
      content.problems.warn(
        "unclear-alias",
        "An alias leads to no term, so it was ignored.",
        `${place} → ${show(name)}${tree.index.hint(name)}`,
        "Name a declared term.",
      );
      aliases.renamed.delete(key);
    } else if (isTaken(key)) {
      warnOfUnclearAlias(`${place} is another term's slug or alias`, content);
      aliases.renamed.delete(key);
    } else if (node) {
      // A declared term's URL has its own slug alone: `food/siam` was at `siam`. But `AC/DC` is one name.
      const path = aliases.written.get(key)!.split(nested === undefined || nested === "list" ? "/" : nested);
      const isPath =
        nested !== undefined || name.includes("/") || tree.index.find(path.slice(0, -1).join("/")).length > 0;
      const slug = isPath ? content.slugify(path.at(-1)!.trim()) : key;
      if (isTaken(slug)) continue;
      all.set(slug, node);
      aliases.renamed.set(slug, parts);
    }
  }
  return all;
}
