import type { Entry } from "../../content/entry.ts";
import { placeOf, type Origin } from "../../content/origin.ts";
import { addTo, firstFilled, memoize, toList, type Data } from "../../data.ts";
import { trimSlashes } from "../../pattern/url.ts";
import { show, showKeys } from "../../text.ts";
import type { Term } from "../../types.ts";
import { readNames, type Mention, type NameOptions, type TermContext } from "../mentions.ts";
import type { Filing, Value } from "../value.ts";
import type { Groups } from "./groups.ts";
import { warnOfUnclearAlias } from "./term-aliases.ts";
import { lineage, type TermNode, type TermTree } from "./tree.ts";

export type GroupType = "category" | "categories" | "tag" | "tags";
export type RelatedEntryType = "entry" | "entries" | "uri" | "uris";
export type RelationType = GroupType | RelatedEntryType;

type RelationContext = TermContext<RelationType> & { readonly groups: Groups };

export interface Relation {
  readonly tree: TermTree;
  /** Undefined when the terms are all the pages of the site. */
  readonly handle: string | undefined;
  readonly keys: readonly string[];
  readonly withDescendants: boolean;
  readonly nested?: string;
  readonly isByUri?: boolean;
}

/** Files entries under the declared terms that they name, and under those that name them. */
export function fileByDeclaredTerm(
  entries: readonly Entry[],
  context: RelationContext,
  relation: Relation,
): Filing {
  const { criterion, content } = context;
  const { tree, handle, keys } = relation;
  const valueOf = new Map<TermNode, Value>();
  for (const node of tree.nodes) if (node.term) valueOf.set(node, termValue(node.term, relation));
  const aliases = new Map<string, Value>();
  for (const [name, node] of aliasesOf(tree, context)) if (node.term) aliases.set(name, valueOf.get(node)!);
  const filedUnder = memoize((node: TermNode) =>
    (relation.withDescendants ? lineage(node) : [node]).flatMap((member) => valueOf.get(member) ?? []),
  );
  const find = memoize((name: string) => {
    const found = tree.index.find(name);
    return found.length > 1 && found.some(({ term }) => term) ? found.filter(({ term }) => term) : found;
  });

  const excluded = new Set(criterion.exclude?.map((name) => content.slugify(String(name))));
  const { terms, namedBy } = readReverseRelations(relation, context);
  const options: NameOptions = {
    separator: criterion.separator,
    nested: relation.nested,
    keepsWhole: (text) => tree.index.hasTitle(text),
  };
  const byEntry = entries.map((entry) => {
    const values = namedBy.get(entry.data)?.flatMap(filedUnder) ?? [];
    const add = (mention: Mention): void => {
      const { name, key } = mention;
      const nodes = firstFilled(readingsOf(mention), find);
      if (nodes.length === 1) values.push(...filedUnder(nodes[0]!));
      else if (nodes.length > 1) warnOfAmbiguity(entry, key, name, nodes, context);
      else if (!excluded.has(content.slugify(name)) && !terms.has(entry.data)) {
        content.problems.warn(
          `A name fits no ${handle === undefined ? "page of the site" : `term of ${show(handle)}`}, so the entry is not filed under it.`,
          placeOf(entry, key, name) + tree.index.hint(name),
          'Correct the name, add the term, or list the name in the filter\'s "exclude".',
        );
      }
    };
    readNames(entry, keys, context, options, add);
    return values;
  });

  // Across a whole site, only the pages that something relates to need slugs of their own.
  const used = handle === undefined ? new Set(byEntry.flat()) : undefined;
  const offered = [...valueOf].filter(([, value]) => !used || used.has(value));
  rejectSharedSlugs(offered, context);
  return {
    values: offered.map(([, value]) => value),
    byEntry,
    find: (wanted) =>
      typeof wanted === "string" ? find(wanted).flatMap((node) => valueOf.get(node) ?? []) : [],
    reads: `a known term under ${showKeys(keys)}`,
    aliases,
    isByTitle: tree.isByTitle,
  };
}

/** The texts by which a mention may name a term, the most exact first. */
function readingsOf({ name, written, slug, parents }: Mention): string[] {
  if (parents) return [[...parents, name].join("/"), name];
  return [slug ?? written ?? name, name];
}

/** The terms' aliases and the filter's. One of the filter's cannot take the name of a term, and must lead to one. */
function aliasesOf(tree: TermTree, { aliases, criterion, content }: TermContext): Map<string, TermNode> {
  const all = new Map(tree.aliases);
  for (const [alias, parts] of aliases.renamed) {
    const place = `${String(criterion.path.at("aliases"))}: ${show(alias)}`;
    const name = parts.join("/");
    const [node] = tree.index.find(name);
    const isTaken = tree.index.hasSlug(alias) || (tree.aliases.get(alias) ?? node) !== node;
    if (!node)
      content.problems.warn(
        "An alias leads to no term, so it was ignored.",
        `${place} → ${show(name)}${tree.index.hint(name)}`,
        "Name a declared term.",
      );
    else if (isTaken) warnOfUnclearAlias(`${place} is another term's slug or alias`, content);
    if (!node || isTaken) aliases.renamed.delete(alias);
    else all.set(alias, node);
  }
  return all;
}

function termValue(term: Term, { isByUri, tree }: Relation): Value {
  const uri = (): string =>
    trimSlashes(term.url ?? "") || [...term.ancestors, term].map(({ slug }) => slug).join("/");
  return {
    spellings: [isByUri ? uri().normalize() : term.slug],
    depth: term.ancestors.length,
    labelIn(language) {
      const own = language === undefined ? term : tree.inLanguage(language).get(term)!;
      return { title: own.title, variable: own };
    },
  };
}

/** Reads `field` on the terms themselves, where it names entries. `terms` are those that have it. */
function readReverseRelations(
  { tree }: Relation,
  context: RelationContext,
): { terms: Set<Data>; namedBy: Map<Data, TermNode[]> } {
  const { criterion, content, groups } = context;
  const terms = new Set<Data>();
  const namedBy = new Map<Data, TermNode[]>();
  const options: NameOptions = { keepsWhole: (text) => groups.entryIndex().hasTitle(text) };
  for (const node of tree.nodes) {
    for (const origin of node.declaration.twins ?? [node.declaration]) {
      readNames(origin, toList(criterion.field), context, options, ({ name, written = name, key }) => {
        terms.add(origin.data);
        const found = groups.entryIndex().find(written);
        if (found.length === 1) addTo(namedBy, found[0]!.declaration.data, node);
        else if (found.length > 1) warnOfAmbiguity(origin, key, name, found, context);
        else if (tree.index.find(name).length === 0) {
          content.problems.warn(
            "A term names an entry that does not exist.",
            placeOf(origin, key, name) + groups.entryIndex().hint(name),
            "Name the entry by its slug, title or path.",
          );
        }
      });
    }
  }
  return { terms, namedBy };
}

function warnOfAmbiguity(
  origin: Origin,
  key: string,
  name: string,
  found: readonly { declaration: Origin }[],
  { content }: TermContext,
): void {
  content.problems.warn(
    "A name fits more than one page or term, so it was left out.",
    `${placeOf(origin, key, name)} fits ${found.map(({ declaration }) => declaration.file).join(" and ")}`,
    'Use its slug, or a path such as "asia/georgia".',
  );
}

function rejectSharedSlugs(offered: readonly [TermNode, Value][], { content }: TermContext): void {
  const files = new Map<string, string[]>();
  for (const [{ declaration }, { spellings }] of offered) addTo(files, spellings[0], declaration.file);
  for (const [slug, sharing] of files) {
    if (sharing.length === 1) continue;
    content.problems.error(
      "Two terms of a group have the same slug.",
      `${sharing.join(" and ")}: slug: ${show(slug)}`,
      'Give one of them another "slug".',
    );
  }
}
