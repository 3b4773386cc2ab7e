import type { Content } from "../../content/content.ts";
import { holdReason } from "../../content/held-back.ts";
import { placeOf } from "../../content/origin.ts";
import { inTreeOrder, memoize } from "../../data.ts";
import { compareText } from "../../locales.ts";
import { byCodeUnit } from "../../text.ts";
import type { Term } from "../../types.ts";
import { makeTerm, MAX_DEPTH, reportTooDeep } from "../variables.ts";
import type { Declaration } from "./declarations.ts";
import { resolveAliases } from "./term-aliases.ts";
import { TermIndex } from "./term-index.ts";
import { translationIn } from "./translations.ts";

export interface TermNode {
  readonly declaration: Declaration;
  parent?: TermNode;
  /** The term's template variable. Undefined if the term's page is held back, as a draft is. */
  term?: Term;
}

export interface TermTree {
  /** All nodes in depth-first order, with each parent before its children. */
  readonly nodes: readonly TermNode[];
  readonly index: TermIndex<TermNode>;
  /** Maps the slug of each alias to its term. */
  readonly aliases: ReadonlyMap<string, TermNode>;
  readonly isByTitle: boolean;
  /** Maps each term to its translation, which has that language's title, URL, parent and children. */
  readonly inLanguage: (code: string) => ReadonlyMap<Term, Term>;
}

/** A node followed by its ancestors, nearest first. Stops before a repeat if the parents form a loop. */
export function nodeWithAncestors(node: TermNode): TermNode[] {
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
    const fromRoot = nodeWithAncestors(node)
      .map(({ declaration }) => declaration)
      .reverse();
    return [fromRoot.map(({ slug }) => slug), fromRoot.map(({ title }) => title)].map((names) =>
      [handle, ...names].join("/"),
    );
  };
  // If the relation names no section, every page of the site is a term and most are never used, so unclear aliases
  // get no warning.
  const aliases = resolveAliases(nodes, content, handle !== "");
  const index = new TermIndex(nodes, content, pathsOf, aliases);
  linkParents(nodes, index, content);
  if (!checkDepths(nodes, content)) content.problems.throwIfErrors();

  const byTitle = ({ declaration: a }: TermNode, { declaration: b }: TermNode): number =>
    compareText(a.title, b.title, content.config.locale) || byCodeUnit(a.slug, b.slug);
  const ordered = inTreeOrder(nodes, ({ parent }) => parent, order === "by title" ? byTitle : undefined);
  for (const node of ordered) {
    const { entry } = node.declaration;
    const liveAncestor = nodeWithAncestors(node).find(({ term }) => term)?.term;
    if (!entry || !holdReason(entry, content))
      node.term = makeTerm(node.declaration, liveAncestor, node.declaration);
  }
  const inLanguage = memoize((code: string) => translateTerms(ordered, code));
  return { nodes: ordered, index, aliases, isByTitle: order === "by title", inLanguage };
}

function translateTerms(nodes: readonly TermNode[], code: string): Map<Term, Term> {
  const translated = new Map<Term, Term>();
  for (const { term, declaration } of nodes) {
    if (!term) continue;
    const translation = { ...declaration, ...translationIn(declaration.translations, code) };
    const parent = term.parent && translated.get(term.parent);
    translated.set(term, makeTerm({ ...translation, url: translation.url ?? term.url }, parent, translation));
  }
  return translated;
}

/**
 * Sets each node's parent. In order of precedence it comes from the `parent` key, the `children` list that
 * contains the term, or the nearest folder that has a term.
 */
function linkParents(nodes: readonly TermNode[], index: TermIndex<TermNode>, content: Content): void {
  const byDeclaration = new Map(nodes.map((node) => [node.declaration, node]));
  const byLocation = new Map(nodes.map((node) => [node.declaration.location, node]));
  const withParentName: [TermNode, string][] = [];
  for (const node of nodes) {
    const { nestedIn, location = "", parent: written } = node.declaration;
    const name = written === undefined ? undefined : content.names.read(written, node.declaration, "parent");
    if (name !== undefined) withParentName.push([node, name]);
    else if (nestedIn) node.parent = byDeclaration.get(nestedIn);
    else node.parent = foldersAbove(location).flatMap((folder) => byLocation.get(folder) ?? [])[0];
  }

  // Shorter paths go first, because "asia/japan" can be found only after Japan is linked to Asia.
  withParentName.sort(([, a], [, b]) => a.split("/").length - b.split("/").length);
  for (const [node, name] of withParentName) {
    const found = index.find(name);
    const [parent, secondMatch] = found.length > 1 ? found.filter((candidate) => candidate !== node) : found;
    if (parent && !secondMatch) node.parent = parent;
    // WordPress gives a top-level term the parent 0, which deserves no warning.
    else if (name !== "0" || !node.declaration.ids) {
      content.problems.warn(
        "unknown-parent",
        "A term's parent is missing or ambiguous, so the term is placed at the top level.",
        placeOf(node.declaration, "parent", name) + index.hint(name),
        "Name one term of the same group by its slug, title or path.",
      );
    }
  }
}

/** The folders that contain a location, nearest first: `a/b/c` gives `a/b`, then `a`. */
function foldersAbove(location: string): string[] {
  return [...location.matchAll(/\//g)].map(({ index }) => location.slice(0, index)).reverse();
}

/** Reports loops of parents, and terms that are nested too deep. Returns true if there are none. */
function checkDepths(nodes: readonly TermNode[], content: Content): boolean {
  const reported = new Set<TermNode>();
  for (const node of nodes) {
    const chain = nodeWithAncestors(node);
    if (chain.at(-1)!.parent === node && !reported.has(node)) {
      for (const member of chain) reported.add(member);
      content.problems.error(
        "The parents of some terms form a loop.",
        [...chain, node].map(({ declaration }) => declaration.file).join(" → "),
        'Remove or change "parent" in one of them.',
      );
    } else if (chain.length === MAX_DEPTH + 1) {
      reported.add(node);
      reportTooDeep(
        node.declaration.file,
        'Flatten the tree: give the term a "parent" nearer the top.',
        content,
      );
    }
  }
  return reported.size === 0;
}
