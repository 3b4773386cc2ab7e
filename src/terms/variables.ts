import type { Content } from "../content/content.ts";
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

export function makeTerm(fields: Pick<Term, "slug" | "title" | "url" | "data">, parent?: Term): Term {
  const { slug, title, url, data } = fields;
  const ancestors = parent ? [...parent.ancestors, parent] : [];
  const term = printable({ slug, title, url, data, parent, ancestors, children: [] });
  (parent?.children as Term[] | undefined)?.push(term);
  return term;
}

export function rejectDepth(file: string, fix: string, { problems }: Content): void {
  problems.error(`A term is nested more than ${MAX_DEPTH} levels deep.`, file, fix);
}
