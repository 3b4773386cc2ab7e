import type { Criterion } from "../config/criteria.ts";
import type { Content } from "../content/content.ts";
import { show } from "../text.ts";
import { findValue, type Filing, type Value } from "./value.ts";

/** A filter's `aliases`. A name is a list of parts, of which a path such as `food/thai` has several. */
export class Aliases {
  /** The slugs of an old name, with slashes between them → the name now. */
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

    // After js → ecma → javascript, js goes straight to javascript, so that no redirect leads to another.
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

  /** With `eat` renamed to `food`, `eat/thai` gives `food/thai`. Undefined if nothing in the name is old. */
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

  /** Each old name with its term, and so for the terms below it, where terms are whatever entries name. */
  termsIn(filing: Filing): Map<string, Value> {
    const terms = new Map<string, Value>();
    for (const [key, parts] of this.renamed) {
      const [path] = findValue(filing, parts.join(this.#separator))?.spellings ?? [];
      for (const value of path === undefined ? [] : filing.values)
        if (`${value.spellings[0]}/`.startsWith(`${path}/`))
          terms.set(key + value.spellings[0].slice(path!.length), value);
    }
    return terms;
  }
}
