import type { Content } from "../../content/content.ts";
import type { Entry } from "../../content/entry.ts";
import { addTo, getOrCreate, memoize } from "../../data.ts";
import type { Term } from "../../types.ts";
import type { Mention } from "../mentions.ts";
import { inAnyLanguage, termsOf, withAncestors, type Filing, type Value } from "../value.ts";
import { makeTerm, MAX_DEPTH, printable, rejectDepth } from "../variables.ts";
import { fileByName, type Vocabulary } from "./file-by-name.ts";

interface Node {
  /** By the value that the child's name has on its own. */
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
  // Each part of a path is first filed as a name of its own, which settles its slug, title and order.
  const paths: Mention[][] = [];
  const flat = fileByName(entries, content, {
    ...vocabulary,
    namesOf(entry, add) {
      const own: Mention[] = [];
      paths.push(own);
      vocabulary.namesOf(entry, (mention) => {
        const { parents = [], key } = mention;
        if (parents.length >= MAX_DEPTH)
          return rejectDepth(entry.file, 'Shorten its path, or check the filter\'s "nested".', content);
        for (const name of parents) add({ name, key });
        add(mention);
        own.push(mention);
      });
    },
  });

  const roots = new Map<Value | undefined, Node>();
  const rootOf = (under: Value | undefined): Node =>
    getOrCreate(roots, under, () => ({ children: new Map(), value: under }));
  const childOf = (parent: Node, part: Value): Node =>
    getOrCreate(parent.children, part, (): Node => ({ children: new Map() }));
  const leaves = flat.byEntry.map((parts, at) => {
    let next = 0;
    return paths[at]!.map(({ parents = [], under }) =>
      parts.slice(next, (next += parents.length + 1)).reduce(childOf, rootOf(under)),
    );
  });

  const order = new Map(flat.values.map((value, at) => [value, at]));
  const values: Value[] = [];
  const byLastPart = new Map<Value, Value[]>();
  const visit = ({ children, value: parent }: Node, above: Term | undefined): void => {
    for (const [part, node] of [...children].sort(([a], [b]) => order.get(a)! - order.get(b)!)) {
      const term = makeTerm(
        { slug: part.spellings[0], title: part.labelIn().title, url: undefined, data: {} },
        above,
      );
      const slugs = [...term.ancestors, term].map(({ slug }) => slug);
      node.value = inAnyLanguage([slugs.join("/"), slugs.join("-")], term.title, term, parent);
      values.push(node.value);
      addTo(byLastPart, part, node.value);
      visit(node, term);
    }
  };
  // A declared term is shared with other rules, so its open children go on a copy.
  for (const [under, root] of roots) visit(root, under && printable({ ...termsOf(under)[0]!, children: [] }));

  const filedUnder = memoize(({ value }: Node) => (withDescendants ? withAncestors(value) : [value!]));
  return {
    values,
    byEntry: leaves.map((own) => own.flatMap(filedUnder)),
    find(wanted) {
      if (typeof wanted !== "string") return [];
      const parts = wanted
        .split(nested !== "list" && wanted.includes(nested) ? nested : "/")
        .map((part) => flat.find(part.trim())[0]);
      const node = parts.reduce(
        (above: Node | undefined, part) => part && above?.children.get(part),
        rootOf(undefined),
      );
      const namesakes = parts.length === 1 && parts[0] ? byLastPart.get(parts[0])! : [];
      return node?.value ? [node.value] : namesakes.length === 1 ? namesakes : [];
    },
    reads: flat.reads,
    isByTitle: flat.isByTitle,
    withDescendants,
    named: flat.named,
  };
}
