import type { Content } from "../../content/content.ts";
import type { Entry } from "../../content/entry.ts";
import { addTo, getOrCreate, memoize } from "../../data.ts";
import type { Term } from "../../types.ts";
import type { Mention } from "../mentions.ts";
import { inAnyLanguage, termsOf, withAncestors, type Filing, type Value } from "../value.ts";
import { makeTerm, MAX_DEPTH, printable, reportTooDeep } from "../variables.ts";
import { fileByName, type Vocabulary } from "./file-by-name.ts";

interface Node {
  /**
   * The child nodes, keyed by the value for the last part of each child's path taken alone. The node of `food/thai`
   * is under the value for "thai".
   */
  readonly children: Map<Value, Node>;
  value?: Value;
}

/** Files entries under an open group whose names are paths, such as `food/thai`. */
export function fileByPath(
  entries: readonly Entry[],
  content: Content,
  vocabulary: Vocabulary,
  { nested, withDescendants }: { nested: string; withDescendants: boolean },
): Filing {
  // Each part of a path is first filed as a flat name, which decides its slug, title and order.
  const mentionsByEntry: Mention[][] = [];
  const flat = fileByName(entries, content, {
    ...vocabulary,
    namesOf(entry, add) {
      const mentions: Mention[] = [];
      mentionsByEntry.push(mentions);
      vocabulary.namesOf(entry, (mention) => {
        const { parents = [], key } = mention;
        if (parents.length >= MAX_DEPTH)
          return reportTooDeep(entry.file, 'Shorten its path, or check the filter\'s "nested".', content);
        for (const name of parents) add({ name, key });
        add(mention);
        mentions.push(mention);
      });
    },
  });

  const roots = new Map<Value | undefined, Node>();
  const rootOf = (under: Value | undefined): Node =>
    getOrCreate(roots, under, () => ({ children: new Map(), value: under }));
  const childOf = (parent: Node, part: Value): Node =>
    getOrCreate(parent.children, part, (): Node => ({ children: new Map() }));
  const leaves = flat.byEntry.map((parts, entryIndex) => {
    // An entry with the paths `food/thai` and `asia` has the one list [food, thai, asia] as its `parts`. This cuts
    // that list back into paths, and `end` is the index at which the next path begins.
    let end = 0;
    return mentionsByEntry[entryIndex]!.map(({ parents = [], under }) => {
      const start = end;
      end += parents.length + 1;
      return parts.slice(start, end).reduce(childOf, rootOf(under));
    });
  });

  const order = new Map(flat.values.map((value, position) => [value, position]));
  const values: Value[] = [];
  const byLastPart = new Map<Value, Value[]>();
  const visit = ({ children, value: parent }: Node, parentTerm: Term | undefined): void => {
    for (const [part, node] of [...children].sort(([a], [b]) => order.get(a)! - order.get(b)!)) {
      const term = makeTerm(
        { slug: part.spellings[0], title: part.labelIn().title, url: undefined, data: {} },
        parentTerm,
      );
      const slugs = [...term.ancestors, term].map(({ slug }) => slug);
      node.value = inAnyLanguage([slugs.join("/"), slugs.join("-")], term.title, term, parent);
      values.push(node.value);
      addTo(byLastPart, part, node.value);
      visit(node, term);
    }
  };
  // Builds the terms of each tree. Where a tree hangs below a declared term (`under`), its terms become children of a
  // copy of that term, because other rules share the original.
  for (const [under, root] of roots) visit(root, under && printable({ ...termsOf(under)[0]!, children: [] }));

  const filedUnder = memoize(({ value }: Node) => (withDescendants ? withAncestors(value) : [value!]));
  return {
    values,
    byEntry: leaves.map((entryLeaves) => entryLeaves.flatMap(filedUnder)),
    find(wanted) {
      if (typeof wanted !== "string") return [];
      const parts = wanted
        .split(nested !== "list" && wanted.includes(nested) ? nested : "/")
        .map((part) => flat.find(part.trim())[0]);
      const node = parts.reduce(
        (parentNode: Node | undefined, part) => part && parentNode?.children.get(part),
        rootOf(undefined),
      );
      if (node?.value) return [node.value];
      // A single name such as "thai" also finds `food/thai`, if no other path ends in it.
      const namesakes = parts.length === 1 && parts[0] ? byLastPart.get(parts[0])! : [];
      return namesakes.length === 1 ? namesakes : [];
    },
    inputDescription: flat.inputDescription,
    isByTitle: flat.isByTitle,
    withDescendants,
    named: flat.named,
  };
}
