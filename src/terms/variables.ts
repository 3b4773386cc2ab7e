import type { Content } from "../content/content.ts";
import type { Entry } from "../content/entry.ts";
import type { Term } from "../types.ts";

/**
 * A template variable that prints as its title. Its fields are own properties, which is all that Liquid reads,
 * and it is no plain object, so Eleventy does not merge it with site data of the same name.
 */
class Printable {
  declare readonly title: string;

  toString(): string {
    return this.title;
  }

  /** A term's parent and children point back at it. */
  toJSON(): object {
    return { ...this, data: undefined, parent: undefined, ancestors: undefined };
  }
}

export function printable<Fields extends { title: string }>(fields: Fields): Fields {
  return Object.assign(new Printable(), fields);
}

/** The most levels in a tree of terms. */
export const MAX_DEPTH = 32;

/** What a term's own file or record has, beside its data. */
export interface TermSource {
  readonly description: string | undefined;
  /** Missing for a term of a list in the config. */
  readonly entry?: Entry;
}

const sources = new WeakMap<Term, TermSource>();

export function termSource(term: Term | undefined): TermSource | undefined {
  return term && sources.get(term);
}

export function makeTerm(
  fields: Pick<Term, "slug" | "title" | "url" | "data">,
  parent?: Term,
  source?: TermSource,
): Term {
  const { slug, title, url, data } = fields;
  const ancestors = parent ? [...parent.ancestors, parent] : [];
  const term = printable({ slug, title, url, data, parent, ancestors, children: [] }) as Omit<
    Term,
    "content"
  > as Term;
  (parent?.children as Term[] | undefined)?.push(term);
  if (!source) return term;
  sources.set(term, source);
  // Eleventy has not rendered the file yet, so it is read when a template asks.
  return Object.defineProperty(term, "content", {
    get: () => source.entry?.item.content?.trim() || undefined,
  });
}

export function rejectDepth(file: string, fix: string, { problems }: Content): void {
  problems.error(`A term is nested more than ${MAX_DEPTH} levels deep.`, file, fix);
}
