import type { Code } from "../codes.ts";
import type { Pattern, Slot } from "../pattern/parse.ts";
import type { Criterion } from "./criteria.ts";
import type { DeclaredLanguages } from "./languages.ts";
import type { ParsedConfig, ParsedRule } from "./schema.ts";
import type { ConfigPath } from "./validate.ts";

export interface Rule extends Omit<ParsedRule, "name" | "segments" | "criteria"> {
  readonly name: string;
  readonly facetLimit: number;
  readonly path: ConfigPath;
  readonly base: Pattern;
  readonly segments: readonly Pattern[];
  /**
   * Every parameter by name, in pattern order, with its slots in the patterns. A parameter that is only a facet in the
   * browser comes last, and has no slot.
   */
  readonly slots: ReadonlyMap<string, readonly Slot[]>;
  readonly criteria: ReadonlyMap<string, Criterion>;
  readonly languages: DeclaredLanguages | undefined;
}

export interface Config extends Omit<ParsedConfig, "rules" | "timezone" | "allow" | "sitemap"> {
  readonly allow: readonly Code[];
  readonly sitemap: { readonly base: string; readonly path: string } | undefined;
  readonly timezone: string;
  /** Whether the config sets `timezone`, rather than using the default. */
  readonly hasTimezone: boolean;
  readonly path: ConfigPath;
  readonly rules: readonly Rule[];
}

/** Whether a segment filters the entries. One that only sorts them does not count toward `maxSegments`. */
export function narrows({ criteria }: Rule, { slots }: Pattern): boolean {
  return slots.length === 0 || slots.some(({ name }) => criteria.get(name)?.type !== "sort");
}

export function countSegments(rule: Rule, segments: readonly number[]): number {
  return segments.filter((index) => narrows(rule, rule.segments[index]!)).length;
}
