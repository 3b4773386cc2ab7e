import type { Criterion } from "../config/criteria.ts";
import type { Content } from "../content/content.ts";
import { show } from "../text.ts";
import { findValue, withAncestors, type Filing, type Value } from "./value.ts";

/** A filter's `aliases` option. Each name is held as a list of parts: `food/thai` has two under `nested`. */
export class Aliases {
  /**
   * Maps the key of each old name (the slugs of its parts, joined by "/") to the parts of the current name.
   */
  readonly renamed = new Map<string, readonly string[]>();
  /** Maps the key of each old name to that name as it is written in the config. */
  readonly written = new Map<string, string>();
  readonly #separator: string | undefined;

  constructor(
    criterion: Criterion,
    private readonly content: Content,
  ) {
    const nested = "nested" in criterion ? criterion.nested : undefined;
    this.#separator = nested === "list" ? "/" : nested;
    const direct = new Map<string, readonly string[]>();
    const configured = ("aliases" in criterion && criterion.aliases) || {};
    for (const [alias, name] of Object.entries(configured)) {
      const key = this.#keyOf(this.#partsOf(alias));
      const parts = this.#partsOf(String(name));
      if (alias.startsWith("/") || key === this.#keyOf(parts)) continue;
      direct.set(key, parts);
      this.written.set(key, alias);
    }

    // Chains are collapsed, so that no redirect leads to another: js → ecma → javascript gives js →
    // javascript.
    for (const [key, first] of direct) {
      let [parts, steps] = [first, 0];
      while (direct.has(this.#keyOf(parts)) && steps++ < direct.size) parts = direct.get(this.#keyOf(parts))!;
      if (steps < direct.size) this.renamed.set(key, parts);
      else
        content.problems.error(
          "A filter's aliases form a loop.",
          `${String(criterion.path.at("aliases"))}: ${show(key)}`,
          "Point each old name at the name that is in use now.",
        );
    }
  }

  #partsOf(name: string): string[] {
    return this.#separator === undefined ? [name] : name.split(this.#separator).map((part) => part.trim());
  }

  #keyOf(parts: readonly string[]): string {
    return parts.map(this.content.slugify).join("/");
  }

  /**
   * Applies the aliases to a name: with `eat` renamed to `food`, `eat/thai` gives `food/thai`. Returns
   * undefined if no alias applies.
   */
  apply(written: readonly string[]): readonly string[] | undefined {
    if (this.renamed.size === 0) return undefined;
    const appliedKeys = new Set<string>();
    let parts = written;
    for (let end = parts.length; end > 0; end--) {
      const key = this.#keyOf(parts.slice(0, end));
      const newPrefix = this.renamed.get(key);
      if (!newPrefix || appliedKeys.has(key)) continue;
      // With `food` renamed to `food/general`, `food/thai` must not become `food/general/thai`.
      if (end < parts.length && this.#keyOf(newPrefix).startsWith(`${key}/`)) continue;
      appliedKeys.add(key);
      // The new name may itself start with an old name, so the loop starts again from the longest prefix.
      parts = [...newPrefix, ...parts.slice(end)];
      end = parts.length + 1;
    }
    return appliedKeys.size > 0 ? parts : undefined;
  }

  /** The current name for a name from a template or the command line. Unchanged if no alias applies. */
  current(name: string): string {
    return this.apply(this.#partsOf(name))?.join(this.#separator) ?? name;
  }

  /** Maps each old name to its term in an open group. The descendants of a renamed term are included. */
  termsIn(filing: Filing): Map<string, Value> {
    const terms = new Map<string, Value>();
    const termOf = (oldName: string): Value | undefined =>
      findValue(filing, this.apply(oldName.split("/"))?.join(this.#separator) ?? "");
    for (const [key, parts] of this.renamed) {
      const term = findValue(filing, (this.apply(parts) ?? parts).join(this.#separator));
      if (!term) continue;
      const subtree = filing.values.filter((value) => withAncestors(value).includes(term));
      for (const value of subtree) {
        const oldName = key + value.spellings[0].slice(term.spellings[0].length);
        if (value === term || termOf(oldName) === value) terms.set(oldName, value);
      }
    }
    return terms;
  }
}
