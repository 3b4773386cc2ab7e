import { show } from "../../text.ts";
import type { Relation, RelationContext } from "./relation.ts";
import { warnOfUnclearAlias } from "./term-aliases.ts";
import type { TermNode } from "./tree.ts";

/**
 * Maps each old slug in a group to its term, combining the terms' own aliases with the filter's. A filter's
 * alias is dropped with a warning if it is another term's slug or alias, or if it leads to no term and the
 * group is not open.
 */
export function aliasesOf(
  { tree, nested }: Relation,
  { aliases, criterion, content }: RelationContext,
): Map<string, TermNode> {
  const byOldSlug = new Map(tree.aliases);
  for (const [key, parts] of [...aliases.renamed]) {
    const place = `${String(criterion.path.at("aliases"))}: ${show(key)}`;
    const name = parts.join("/");
    const [node] = tree.index.find(name);
    const isTaken = (slug: string): boolean =>
      tree.index.hasSlug(slug) || (byOldSlug.get(slug) ?? node) !== node;
    if (!node && !criterion.open) {
      content.problems.warn(
        "unclear-alias",
        "An alias leads to no term, so it was ignored.",
        `${place} → ${show(name)}${tree.index.hint(name)}`,
        "Point the alias at a declared term.",
      );
      aliases.renamed.delete(key);
    } else if (isTaken(key)) {
      warnOfUnclearAlias(`${place} is another term's slug or alias`, content);
      aliases.renamed.delete(key);
    } else if (node) {
      // A declared term's URL has only its own slug, so the old URL text of the path `food/siam` was `siam`.
      // A name such as `AC/DC` is not a path, and is kept whole.
      const path = aliases.written.get(key)!.split(nested === undefined || nested === "list" ? "/" : nested);
      const isPath =
        nested !== undefined || name.includes("/") || tree.index.find(path.slice(0, -1).join("/")).length > 0;
      const slug = isPath ? content.slugify(path.at(-1)!.trim()) : key;
      if (isTaken(slug)) continue;
      byOldSlug.set(slug, node);
      aliases.renamed.set(slug, parts);
    }
  }
  return byOldSlug;
}
