import type { Criterion } from "../config/criteria.ts";
import type { Content } from "../content/content.ts";
import { addTo } from "../data.ts";
import { show } from "../text.ts";
import type { FilterResult, Spellings, Value } from "./filter.ts";
import { findValue } from "./values.ts";

/** A filter's `aliases`: old names, each with the name that it is filed under now. */
export class Aliases {
  /** By the slugs of the old name's parts, with a slash between them. */
  readonly renamed = new Map<string, readonly string[]>();
  readonly #separator: string | undefined;

  constructor(
    criterion: Criterion,
    private readonly content: Content,
  ) {
    const nested = "nested" in criterion ? criterion.nested : undefined;
    this.#separator = nested === "list" ? "/" : nested;
    const written = Object.entries(("aliases" in criterion && criterion.aliases) || {})
      .filter(([alias]) => !alias.startsWith("/"))
      .map(([alias, name]) => [this.#keyOf(this.#partsOf(alias)), this.#partsOf(String(name))] as const);
    const direct = new Map(written.filter(([key, parts]) => key !== this.#keyOf(parts)));

    // A name that was renamed twice goes straight to its last name, so that no redirect leads to another.
    for (const [key, first] of direct) {
      let [parts, steps] = [first, 0];
      while (direct.has(this.#keyOf(parts)) && steps++ < direct.size) parts = direct.get(this.#keyOf(parts))!;
      if (steps < direct.size) this.renamed.set(key, parts);
      else
        content.problems.error(
          "A filter's aliases form a loop.",
          `${String(criterion.path.at("aliases"))}: ${show(key)}`,
          "Let each old name lead to the name that is in use now.",
        );
    }
  }

  #partsOf(name: string): string[] {
    return this.#separator === undefined ? [name] : name.split(this.#separator).map((part) => part.trim());
  }

  #keyOf(parts: readonly string[]): string {
    return parts.map(this.content.slugify).join("/");
  }

  /** A name, or a path of names, with its longest renamed start replaced. Undefined if it has none. */
  apply(parts: readonly string[]): string[] | undefined {
    for (let end = parts.length; end > 0 && this.renamed.size > 0; end--) {
      const start = this.renamed.get(this.#keyOf(parts.slice(0, end)));
      if (start) return [...start, ...parts.slice(end)];
    }
    return undefined;
  }

  /** The name that a template or the command means by an old one. */
  current(name: string): string {
    return this.apply(this.#partsOf(name))?.join(this.#separator) ?? name;
  }

  /** The old URL texts of each value: those of its term's own aliases, and those of the filter's. */
  oldSpellings(result: FilterResult): Map<Value, Spellings[]> {
    const old = new Map(
      result.values.flatMap((value) => (value.aliases?.length ? [[value, [...value.aliases]]] : [])),
    );
    for (const [key, parts] of this.renamed) {
      const value = findValue(result, parts.join(this.#separator));
      if (!value) continue;
      const [path] = value.spellings;
      if (this.#separator === undefined) {
        addTo(old, value, [path.replace(/[^/]*$/, key)]);
        continue;
      }
      for (const below of result.values) {
        if (below !== value && !below.spellings[0].startsWith(`${path}/`)) continue;
        const oldPath = key + below.spellings[0].slice(path.length);
        addTo(old, below, [oldPath, oldPath.replaceAll("/", "-")]);
      }
    }
    return old;
  }
}
