import type { Entry } from "../../content/entry.ts";
import { placeOf } from "../../content/origin.ts";
import { addTo, lazy, toList, type Data } from "../../data.ts";
import { readNames, type ReadOptions } from "../mentions.ts";
import { warnOfAmbiguity, type Relation, type RelationContext } from "./relation.ts";
import type { TermNode } from "./tree.ts";

export interface NamedEntries {
  /** The `data` of each term that names entries. */
  readonly terms: ReadonlySet<Data>;
  /** An entry's `data` → the terms that name it. */
  readonly namedBy: ReadonlyMap<Data, readonly TermNode[]>;
}

/** Reads a filter's `field` on the terms themselves, as in `posts: [kyoto]` in places/japan.md. */
export function readNamedEntries(
  entries: readonly Entry[],
  { tree }: Relation,
  context: RelationContext,
): NamedEntries {
  const { criterion, content, groups, rule } = context;
  const terms = new Set<Data>();
  const namedBy = new Map<Data, TermNode[]>();
  const listed = lazy(() => new Map(entries.map((entry) => [entry.data, entry])));
  const index = lazy(() => groups.entryIndex(rule));
  // Two rules may share the group, and each lists only some of what its terms name.
  const isElsewhere = (name: string): boolean =>
    tree.index.find(name).length > 0 ||
    [undefined, ...content.config.rules].some((other) => groups.entryIndex(other).find(name).length > 0);

  const options: ReadOptions = { keepsWhole: (text) => index().hasTitle(text) };
  for (const node of tree.nodes) {
    for (const origin of node.declaration.twins ?? [node.declaration]) {
      readNames(origin, toList(criterion.field), context, options, ({ name, written = name, key }) => {
        terms.add(origin.data);
        const found = index().find(written);
        const own = found.filter(({ declaration }) => listed().has(declaration.data));
        // One name in several languages is one entry and its translations.
        const languages = new Set(own.map(({ declaration }) => listed().get(declaration.data)!.language));
        if (languages.size < own.length) return warnOfAmbiguity(placeOf(origin, key, name), own, content);
        for (const { declaration } of own) addTo(namedBy, declaration.data, node);
        if (found.length > 0 || isElsewhere(name)) return;
        content.problems.warn(
          "unknown-entry",
          "A term names an entry that does not exist.",
          placeOf(origin, key, name) + index().hint(name),
          "Name the entry by its slug, title or path, or a record by its id.",
        );
      });
    }
  }
  return { terms, namedBy };
}
