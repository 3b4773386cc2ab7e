import type { Content } from "../../content/content.ts";
import type { Entry } from "../../content/entry.ts";
import { placeOf } from "../../content/origin.ts";
import { addTo, firstNonEmpty, memoize } from "../../data.ts";
import { trimSlashes } from "../../pattern/url.ts";
import { show, showKeys } from "../../text.ts";
import type { Term } from "../../types.ts";
import { readNames, type Mention, type ReadOptions } from "../mentions.ts";
import type { Vocabulary } from "../open/file-by-name.ts";
import { fileByOpenTerm, openTerm } from "../open/file-by-open-term.ts";
import type { Filing, Spellings, Value } from "../value.ts";
import { aliasesOf } from "./filter-aliases.ts";
import { readNamedEntries } from "./named-entries.ts";
import { warnOfAmbiguity, type Relation, type RelationContext } from "./relation.ts";
import { nodeWithAncestors, type TermNode } from "./tree.ts";

/** Files each entry under the declared terms that it names, and under the terms that name the entry. */
export function fileByDeclaredTerm(
  entries: readonly Entry[],
  context: RelationContext,
  relation: Relation,
): Filing {
  const { criterion, content } = context;
  const { tree, handle, keys, nested, withDescendants } = relation;
  const valueOf = valuesOfTerms(relation);
  const aliases = new Map<string, Value>();
  for (const [name, node] of aliasesOf(relation, context))
    if (node.term) aliases.set(name, valueOf.get(node)!);
  const filedUnder = memoize((node: TermNode) =>
    (withDescendants ? nodeWithAncestors(node) : [node]).flatMap((ancestor) => valueOf.get(ancestor) ?? []),
  );
  // If a name matches several terms, live terms take precedence over those that are held back.
  const find = memoize((name: string) => {
    const found = tree.index.find(name);
    return found.length > 1 && found.some(({ term }) => term) ? found.filter(({ term }) => term) : found;
  });

  /**
   * Attaches an undeclared path to its nearest declared ancestor. In `food/thai/hot`, where only `food` is
   * declared, `thai/hot` becomes a path below that term.
   */
  const attachToDeclared = (mention: Mention): Mention => {
    const { parents = [] } = mention;
    for (let end = parents.length; end > 0; end--) {
      const [node] = find(parents.slice(0, end).join("/"));
      if (!node) continue;
      const under = nodeWithAncestors(node)
        .map((ancestor) => valueOf.get(ancestor))
        .find(Boolean);
      return { ...mention, parents: parents.slice(end), under };
    }
    return mention;
  };

  const excluded = new Set(criterion.exclude?.map((name) => content.slugify(String(name))));
  const { terms, namedBy } = readNamedEntries(entries, relation, context);
  const options: ReadOptions = {
    separator: criterion.separator,
    nested,
    keepsWhole: (text) => tree.index.hasTitle(text),
  };
  const undeclared = new Map<Entry, Mention[]>();
  const byEntry = entries.map((entry) => {
    const values = namedBy.get(entry.source.data)?.flatMap(filedUnder) ?? [];
    readNames(entry, keys, context, options, (mention) => {
      const { name, key } = mention;
      const nodes = firstNonEmpty(lookupNamesOf(mention), find);
      if (nodes.length === 1) values.push(...filedUnder(nodes[0]!));
      else if (nodes.length > 1) warnOfAmbiguity(placeOf(entry, key, name), nodes, content);
      else if (terms.has(entry.source.data)) return;
      else if (criterion.open) addTo(undeclared, entry, attachToDeclared(mention));
      else if (!excluded.has(content.slugify(name))) {
        content.problems.warn(
          "unknown-term",
          `A name fits no ${handle === undefined ? "page of the site" : `term of ${show(handle)}`}, so the entry is not filed under it.`,
          placeOf(entry, key, name) + tree.index.hint(name),
          'Correct the name, add the term, or list the name in the filter\'s "exclude". With open: true, any name is a term.',
        );
      }
    });
    return values;
  });

  // A relation that names no group (`handle` is undefined) has every page of the site as a possible term. Only the
  // pages that entries are filed under then become values, so that unused pages may share a slug without an error.
  const usedValues = handle === undefined ? new Set(byEntry.flat()) : undefined;
  const offered = [...valueOf].filter(([, value]) => !usedValues || usedValues.has(value));
  rejectSharedSlugs(offered, content);
  const filing: Filing = {
    values: offered.map(([, value]) => value),
    byEntry,
    find: (wanted) =>
      typeof wanted === "string" ? find(wanted).flatMap((node) => valueOf.get(node) ?? []) : [],
    inputDescription: `a ${criterion.open ? "name" : "known term"} under ${showKeys(keys)}`,
    aliases,
    named: openTerm,
    withDescendants,
    isByTitle: tree.isByTitle,
  };
  if (undeclared.size === 0) return filing;
  const namesOf: Vocabulary["namesOf"] = (entry, add) => undeclared.get(entry)?.forEach(add);
  return joinFilings(filing, fileByOpenTerm(entries, context, relation, namesOf), context);
}

/** The texts with which to look up a mention's term, the most specific first. */
function lookupNamesOf({ name, written, slug, parents }: Mention): string[] {
  if (parents) return [[...parents, name].join("/"), name];
  return [slug ?? written ?? name, name];
}

function valuesOfTerms({ tree, isByUri }: Relation): Map<TermNode, Value> {
  const spell = (term: Term): Spellings => {
    if (!isByUri) return [term.slug];
    const path = trimSlashes(term.url ?? "") || [...term.ancestors, term].map(({ slug }) => slug).join("/");
    return [path.normalize()];
  };
  const values = new Map<TermNode, Value>();
  for (const node of tree.nodes) {
    const { term } = node;
    if (!term) continue;
    const termIn = (language?: string): Term =>
      language === undefined ? term : tree.inLanguage(language).get(term)!;
    values.set(node, {
      spellings: spell(term),
      isDeclared: true,
      spellingsIn: isByUri ? (language) => spell(termIn(language)) : undefined,
      parent: nodeWithAncestors(node)
        .map((ancestor) => values.get(ancestor))
        .find(Boolean),
      labelIn: (language) => ({ title: termIn(language).title, variable: termIn(language) }),
    });
  }
  return values;
}

/**
 * Combines the filing of a group's declared terms with that of its open terms, which only entries name. The open
 * terms are appended, and `isUnsorted` has them moved below their parents later. If the group is ordered by title,
 * that later step also sorts both kinds together.
 */
function joinFilings(declared: Filing, open: Filing, { aliases }: RelationContext): Filing {
  return {
    ...declared,
    values: [...declared.values, ...open.values],
    byEntry: declared.byEntry.map((values, entryIndex) => [...values, ...open.byEntry[entryIndex]!]),
    find: (wanted) => firstNonEmpty([declared, open], (filing) => filing.find(wanted)),
    aliases: new Map([...aliases.termsIn(open), ...declared.aliases!]),
    isUnsorted: true,
  };
}

function rejectSharedSlugs(offered: readonly [TermNode, Value][], { problems }: Content): void {
  const files = new Map<string, string[]>();
  for (const [{ declaration }, { spellings }] of offered) addTo(files, spellings[0], declaration.file);
  for (const [slug, filesWithSlug] of files) {
    if (filesWithSlug.length === 1) continue;
    problems.error(
      "Two terms of a group have the same slug.",
      `${filesWithSlug.join(" and ")}: slug: ${show(slug)}`,
      'Give one of them another "slug". For a group with a source, "fields" can say where the slugs are: fields: { slug: "id" }.',
    );
  }
}
