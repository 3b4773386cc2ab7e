import type { Entry } from "../../content/entry.ts";
import { placeOf } from "../../content/origin.ts";
import { addTo, lazy, toList, type Data } from "../../data.ts";
import { readNames, type ReadOptions } from "../mentions.ts";
import { warnOfAmbiguity, type Relation, type RelationContext } from "./relation.ts";
import type { TermNode } from "./tree.ts";

export interface NamedEntries {
  /** The `data` of each term that names entries. */
  readonly terms: ReadonlySet<Data>;
  /** Maps an entry's `data` to the terms that name the entry. */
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
  const listed = lazy(() => new Map(entries.map((entry) => [entry.source.data, entry])));
  const index = lazy(() => groups.entryIndex(rule));
  // Whether a name matches a term, a page of the site or a record of any rule. A term may name such a thing without a
  // warning even if this rule does not list it, because several rules can share a group.
  const existsElsewhere = (name: string): boolean =>
    tree.index.find(name).length > 0 ||
    [undefined, ...content.config.rules].some((anyRule) => groups.entryIndex(anyRule).find(name).length > 0);

  const options: ReadOptions = { keepsWhole: (text) => index().hasTitle(text) };
  for (const node of tree.nodes) {
    for (const origin of node.declaration.languageVersions ?? [node.declaration]) {
      readNames(origin, toList(criterion.field), context, options, ({ name, written = name, key }) => {
        terms.add(origin.data);
        const found = index().find(written);
        const listedMatches = found.filter(({ declaration }) => listed().has(declaration.data));
        // Matches that are all in different languages are translations of one entry, so the name is not
        // ambiguous.
        const languages = new Set(
          listedMatches.map(({ declaration }) => listed().get(declaration.data)!.language),
        );
        if (languages.size < listedMatches.length)
          return warnOfAmbiguity(placeOf(origin, key, name), listedMatches, content);
        for (const { declaration } of listedMatches) addTo(namedBy, declaration.data, node);
        if (found.length > 0 || existsElsewhere(name)) return;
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
