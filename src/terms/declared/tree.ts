import type { Content } from "../../content/content.ts";
import { holdReason } from "../../content/held-back.ts";
import { placeOf } from "../../content/origin.ts";
import { inTreeOrder, memoize } from "../../data.ts";
import { compareText } from "../../locales.ts";
import { byCodeUnit } from "../../text.ts";
import type { Term } from "../../types.ts";
import { makeTerm, MAX_DEPTH, rejectDepth } from "../variables.ts";
import type { Declaration } from "./declarations.ts";
import { resolveAliases } from "./term-aliases.ts";
import { TermIndex } from "./term-index.ts";
import { translationIn } from "./translations.ts";

export interface TermNode {
  readonly declaration: Declaration;
  parent?: TermNode;
  /** Missing while the term's own page is not live. */
  term?: Term;
}

export interface TermTree {
  /** Each parent before its children. */
  readonly nodes: readonly TermNode[];
  readonly index: TermIndex<TermNode>;
  /** The slug of each alias → its term. */
  readonly aliases: ReadonlyMap<string, TermNode>;
  readonly isByTitle: boolean;
  /** Each term → its twin in a language, with that language's title, page and family. */
  readonly inLanguage: (code: string) => ReadonlyMap<Term, Term>;
}

/** A node and the nodes above it, nearest first. */
export function lineage(node: TermNode): TermNode[] {
  const nodes = new Set<TermNode>();
  for (let next: TermNode | undefined = node; next && !nodes.has(next); next = next.parent) nodes.add(next);
  return [...nodes];
}

export function buildTree(
  declarations: readonly Declaration[],
  handle: string,
  order: "as declared" | "by title",
  content: Content,
): TermTree {
  const nodes: TermNode[] = declarations.map((declaration) => ({ declaration }));
  const pathsOf = (node: TermNode): string[] => {
    const line = lineage(node)
      .map(({ declaration }) => declaration)
      .reverse();
    return [line.map(({ slug }) => slug), line.map(({ title }) => title)].map((names) =>
      [handle, ...names].join("/"),
    );
  };
  // With no handle the terms are all of the site's pages, most of which nothing relates to.
  const aliases = resolveAliases(nodes, content, handle !== "");
  const index = new TermIndex(nodes, content, pathsOf, aliases);
  linkParents(nodes, index, content);
  if (!checkDepths(nodes, content)) content.problems.throwIfErrors();

  const byTitle = ({ declaration: a }: TermNode, { declaration: b }: TermNode): number =>
    compareText(a.title, b.title, content.config.locale) || byCodeUnit(a.slug, b.slug);
  const ordered = inTreeOrder(nodes, ({ parent }) => parent, order === "by title" ? byTitle : undefined);
  for (const node of ordered) {
    const { entry } = node.declaration;
    const liveAncestor = lineage(node).find(({ term }) => term)?.term;
    if (!entry || !holdReason(entry, content))
      node.term = makeTerm(node.declaration, liveAncestor, node.declaration);
  }
  const inLanguage = memoize((code: string) => translateTerms(ordered, code));
  return { nodes: ordered, index, aliases, isByTitle: order === "by title", inLanguage };
}

function translateTerms(nodes: readonly TermNode[], code: string): Map<Term, Term> {
  const twins = new Map<Term, Term>();
  for (const { term, declaration } of nodes) {
    if (!term) continue;
    const own = { ...declaration, ...translationIn(declaration.translations, code) };
    twins.set(
      term,
      makeTerm({ ...own, url: own.url ?? term.url }, term.parent && twins.get(term.parent), own),
    );
  }
  return twins;
}

function linkParents(nodes: readonly TermNode[], index: TermIndex<TermNode>, content: Content): void {
  const byDeclaration = new Map(nodes.map((node) => [node.declaration, node]));
  const byLocation = new Map(nodes.map((node) => [node.declaration.location, node]));
  const named: [TermNode, string][] = [];
  for (const node of nodes) {
    const { nestedIn, location = "", parent: written } = node.declaration;
    const name = written === undefined ? undefined : content.names.read(written, node.declaration, "parent");
    if (name !== undefined) named.push([node, name]);
    else if (nestedIn) node.parent = byDeclaration.get(nestedIn);
    else node.parent = foldersAbove(location).flatMap((folder) => byLocation.get(folder) ?? [])[0];
  }

  // A path such as "asia/japan" can be followed only once the shorter ones are linked.
  named.sort(([, a], [, b]) => a.split("/").length - b.split("/").length);
  for (const [node, name] of named) {
    const found = index.find(name);
    const [parent, rival] = found.length > 1 ? found.filter((other) => other !== node) : found;
    if (parent && !rival) node.parent = parent;
    // WordPress gives a term at the top the parent 0.
    else if (name !== "0" || !node.declaration.ids) {
      content.problems.warn(
        "unknown-parent",
        "A term's parent is missing or ambiguous, so the term stands at the top.",
        placeOf(node.declaration, "parent", name) + index.hint(name),
        "Name one term of the same group by its slug, title or path.",
      );
    }
  }
}

/** Nearest first. */
function foldersAbove(location: string): string[] {
  return [...location.matchAll(/\//g)].map(({ index }) => location.slice(0, index)).reverse();
}

/** Reports loops and terms that are too deep. Returns whether there are none. */
function checkDepths(nodes: readonly TermNode[], content: Content): boolean {
  const reported = new Set<TermNode>();
  for (const node of nodes) {
    const line = lineage(node);
    if (line.at(-1)!.parent === node && !reported.has(node)) {
      for (const member of line) reported.add(member);
      content.problems.error(
        "The parents of some terms form a loop.",
        [...line, node].map(({ declaration }) => declaration.file).join(" → "),
        'Remove or change "parent" in one of them.',
      );
    } else if (line.length === MAX_DEPTH + 1) {
      reported.add(node);
      rejectDepth(
        node.declaration.file,
        'Flatten the tree: give the term a "parent" nearer the top.',
        content,
      );
    }
  }
  return reported.size === 0;
}
