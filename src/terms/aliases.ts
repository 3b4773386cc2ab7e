import type { Criterion } from "../config/criteria.ts";
import type { Content } from "../content/content.ts";
import { show } from "../text.ts";
import { findValue, withAncestors, type Filing, type Value } from "./value.ts";

/** A filter's `aliases`. A name is a list of parts, of which a path such as `food/thai` has several. */
export class Aliases {
  /** The slugs of an old name, with slashes between them → the name now. */
  readonly renamed = new Map<string, readonly string[]>();
  /** The same slugs → the old name as the config has it. */
  readonly written = new Map<string, string>();
  readonly #separator: string | undefined;

  constructor(
    criterion: Criterion,
    private readonly content: Content,
  ) {
    const nested = "nested" in criterion ? criterion.nested : undefined;
    this.#separator = nested === "list" ? "/" : nested;
    const direct = new Map<string, readonly string[]>();
    for (const [alias, name] of Object.entries(("aliases" in criterion && criterion.aliases) || {})) {
      const [key, parts] = [this.#keyOf(this.#partsOf(alias)), this.#partsOf(String(name))];
      if (alias.startsWith("/") || key === this.#keyOf(parts)) continue;
      direct.set(key, parts);
      this.written.set(key, alias);
    }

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
  apply(written: readonly string[]): readonly string[] | undefined {
    if (this.renamed.size === 0) return undefined;
    const used = new Set<string>();
    let parts = written;
    for (let end = parts.length; end > 0; end--) {
      const key = this.#keyOf(parts.slice(0, end));
      const start = this.renamed.get(key);
      // With `food` renamed to `food/general`, `food` is still the parent of what is below it.
      if (!start || used.has(key) || (end < parts.length && this.#keyOf(start).startsWith(`${key}/`)))
        continue;
      used.add(key);
      // The new name may start with an old one in its turn.
      parts = [...start, ...parts.slice(end)];
      end = parts.length + 1;
    }
    return used.size > 0 ? parts : undefined;
  }

  /** The name that a template or the command means by an old one. */
  current(name: string): string {
    return this.apply(this.#partsOf(name))?.join(this.#separator) ?? name;
  }

  /** Each old name with its term, and so for the terms below it, where terms are whatever entries name. */
  termsIn(filing: Filing): Map<string, Value> {
    const terms = new Map<string, Value>();
    const termOf = (old: string): Value | undefined =>
      findValue(filing, this.apply(old.split("/"))?.join(this.#separator) ?? "");
    for (const [key, parts] of this.renamed) {
      const term = findValue(filing, (this.apply(parts) ?? parts).join(this.#separator));
      for (const value of term ? filing.values.filter((own) => withAncestors(own).includes(term)) : []) {
        const old = key + value.spellings[0].slice(term!.spellings[0].length);
        if (value === term || termOf(old) === value) terms.set(old, value);
      }
    }
    return terms;
  }
}
