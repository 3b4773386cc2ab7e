import type { Content } from "../content/content.ts";
import type { Entry } from "../content/entry.ts";
import type { Term } from "../types.ts";

/**
 * A template variable that prints as its title. Its fields are own properties, because Liquid reads no
 * others. It is a class instance, because Eleventy would merge a plain object with site data of the same
 * name.
 */
class Printable {
  declare readonly title: string;

  toString(): string {
    return this.title;
  }

  /** Leaves out `data`, `parent` and `ancestors`, which can hold circular references. */
  toJSON(): object {
    return { ...this, data: undefined, parent: undefined, ancestors: undefined };
  }
}

export function printable<Fields extends { title: string }>(fields: Fields): Fields {
  return Object.assign(new Printable(), fields);
}

/** The maximum number of levels in a tree of terms. */
export const MAX_DEPTH = 32;

/** The parts of a term's declaration that are not fields of the public `Term`. */
export interface TermSource {
  readonly description: string | undefined;
  /** The term's page or record. Undefined for a term that is listed in the config. */
  readonly entry?: Entry;
}

const sources = new WeakMap<Term, TermSource>();

export function termSource(term: Term | undefined): TermSource | undefined {
  return term && sources.get(term);
}

/** Makes the template variable of a term, and adds it to its parent's `children`. */
export function makeTerm(
  fields: Pick<Term, "slug" | "title" | "url" | "data">,
  parent?: Term,
  source?: TermSource,
): Term {
  const { slug, title, url, data } = fields;
  const ancestors = parent ? [...parent.ancestors, parent] : [];
  const termFields: Omit<Term, "content"> = { slug, title, url, data, parent, ancestors, children: [] };
  const term = printable(termFields) as Term;
  (parent?.children as Term[] | undefined)?.push(term);
  if (!source) return term;
  sources.set(term, source);
  // `content` is a getter, because Eleventy has not rendered the term's file yet.
  return Object.defineProperty(term, "content", {
    get: () => source.entry?.item.content?.trim() || undefined,
  });
}

export function reportTooDeep(file: string, fix: string, { problems }: Content): void {
  problems.error(`A term is nested more than ${MAX_DEPTH} levels deep.`, file, fix);
}
