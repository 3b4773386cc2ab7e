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
