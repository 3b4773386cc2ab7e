import { CODES, type Code } from "../codes.ts";
import { isPlainObject } from "../data.ts";
import { parsePattern, PatternError, type Pattern, type Slot } from "../pattern/parse.ts";
import { mayHoldComma } from "../pattern/regex.ts";
import { portableText } from "../pattern/url.ts";
import type { Problems } from "../problems.ts";
import { nearestHint, show } from "../text.ts";
import { isReservedType, parseCriterion, type Criterion } from "./criteria.ts";
import { declareLanguages, type DeclaredLanguages } from "./languages.ts";
import { configSchema, sourceGroup, type ParsedConfig, type ParsedRule } from "./schema.ts";
import { ConfigPath, validate } from "./validate.ts";

export interface Rule extends Omit<ParsedRule, "name" | "segments" | "criteria"> {
  readonly name: string;
  readonly path: ConfigPath;
  readonly base: Pattern;
  readonly segments: readonly Pattern[];
  /** Every parameter of the patterns, in order, with each place where it stands. */
  readonly slots: ReadonlyMap<string, readonly Slot[]>;
  readonly criteria: ReadonlyMap<string, Criterion>;
  readonly languages: DeclaredLanguages | undefined;
}

export interface Config extends Omit<ParsedConfig, "rules" | "timezone" | "allow" | "sitemap"> {
  readonly allow: readonly Code[];
  readonly sitemap: { readonly base: string; readonly path: string } | undefined;
  readonly timezone: string;
  /** Whether the site chose its time zone. */
  readonly hasTimezone: boolean;
  readonly path: ConfigPath;
  readonly rules: readonly Rule[];
}

/** Checks a config as written and parses its patterns. Throws with every error that it finds. */
export function resolveConfig(written: unknown, source: string, problems: Problems): Config {
  const path = new ConfigPath(source);
  const parsed = validate(configSchema, written, path, problems);
  problems.throwIfErrors();
  const { rules: parsedRules, ...settings } = parsed!;

  for (const type of Object.keys(settings.filters).filter(isReservedType)) {
    problems.error(
      "A filter type of the site has the name of a built-in one.",
      String(path.at("filters", type)),
      "Give it another name.",
    );
  }

  for (const [handle, group] of Object.entries(settings.groups))
    if (isPlainObject(group)) validate(sourceGroup, group, path.at("groups", handle), problems);
  const allow = (problems.allowed = knownCodes(settings.allow, path.at("allow"), problems));
  const siteUrl = settings.siteUrl ?? settings.sitemap?.base;
  if (settings.sitemap && siteUrl === undefined) {
    problems.error(
      "A sitemap needs the site's address.",
      `${String(path.at("sitemap", "base"))} is missing`,
      'Set siteUrl: "https://example.com" beside "rules".',
    );
  }

  const rules = Object.entries(parsedRules).flatMap(
    ([base, rule]) => resolveRule(base, rule, path.at("rules", base), settings, problems) ?? [],
  );
  for (const rule of rules) {
    if (rules.some((other) => other !== rule && other.name === rule.name)) {
      problems.error(
        `Two rules have the name ${show(rule.name)}.`,
        String(rule.path),
        'Give each rule its own "name": templates find a rule by it.',
      );
    }
  }
  problems.throwIfErrors();
  const { timezone = "UTC" } = settings;
  const sitemap = settings.sitemap && { ...settings.sitemap, base: settings.sitemap.base ?? siteUrl! };
  return {
    ...settings,
    allow,
    siteUrl,
    sitemap,
    timezone,
    hasTimezone: settings.timezone !== undefined,
    path,
    rules,
  };
}

function knownCodes(written: readonly string[], path: ConfigPath, problems: Problems): Code[] {
  for (const code of written.filter((own) => !CODES.some((known) => known === own))) {
    problems.error(
      "No warning or notice has this code.",
      `${String(path)}: ${show(code)}${nearestHint(code, CODES)}`,
      "Copy the code from the brackets in the message's first line.",
    );
  }
  return CODES.filter((code) => written.includes(code));
}

function resolveRule(
  baseSource: string,
  parsed: ParsedRule,
  path: ConfigPath,
  { filters: siteFilters, portable }: Pick<Config, "filters" | "portable">,
  problems: Problems,
): Rule | undefined {
  const parse = (source: string, at: ConfigPath): Pattern | undefined => {
    try {
      return parsePattern(source);
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      problems.error("A pattern cannot be read.", `${String(at)}: ${source}: ${error.message}`, error.fix);
      return undefined;
    }
  };
  const base = parse(baseSource, path);
  const segments = parsed.segments.map((source, index) => parse(source, path.at("segments", index)));
  const criteria = Object.entries(parsed.criteria).map(([name, written]) =>
    parseCriterion(name, written, path.at("criteria", name), siteFilters, problems),
  );
  if (!base || !allDefined(segments) || !allDefined(criteria)) return undefined;

  const slots = new Map<string, Slot[]>();
  for (const slot of [base, ...segments].flatMap((pattern) => pattern.slots)) {
    slots.set(slot.name, [...(slots.get(slot.name) ?? []), slot]);
  }
  const rule: Rule = {
    ...parsed,
    name: parsed.name ?? baseSource,
    numbering: portable ? portableText(parsed.numbering) : parsed.numbering,
    maxSegments: Math.min(parsed.maxSegments, parsed.combineSegments ? Infinity : 1),
    path,
    base,
    segments,
    slots,
    criteria: new Map(criteria.map((criterion) => [criterion.name, criterion])),
    languages: declareLanguages(criteria, base, slots, problems),
  };
  checkParameters(rule, problems);
  checkOptions(rule, problems);
  return rule;
}

function allDefined<Item>(items: (Item | undefined)[]): items is Item[] {
  return !items.includes(undefined);
}

function checkParameters({ slots, criteria, path }: Rule, problems: Problems): void {
  for (const slot of [...slots.values()].flat()) {
    const criterion = criteria.get(slot.name);
    const place = `${String(path)}: ${slot.source}`;
    if (!criterion && !slot.literals) {
      const unused = [...criteria.keys()].filter((name) => !slots.has(name));
      problems.error(
        "A parameter has no filter, so its values are unknown.",
        place + nearestHint(slot.name, unused),
        'Add a filter of that name under "criteria", or list the values in the pattern, as in <view:list|grid>.',
      );
    } else if (criterion?.value !== undefined && !slot.literals) {
      problems.error(
        'A filter with a fixed "value" needs literal text in its pattern.',
        place,
        'Write the text for the URL, as in <pick:featured>, or remove "value".',
      );
    } else if (
      criterion?.plural &&
      criterion.plural.maxValues > 1 &&
      !slot.literals &&
      !mayHoldComma(slot.regex)
    ) {
      problems.warn(
        "no-comma",
        "A filter takes a list of values, but its pattern rejects the comma, so only single values get pages.",
        place,
        "Write the pattern as <name:{slug}(,{slug})*>, or set maxValues: 1.",
      );
    }
  }

  for (const criterion of criteria.values()) {
    if (!slots.has(criterion.name)) {
      problems.warn(
        "unused-criterion",
        "A criterion filters nothing, because no pattern has a parameter of its name.",
        String(criterion.path) + nearestHint(criterion.name, slots.keys()),
        'Add the parameter to a pattern. To narrow every page of the rule, use "where" or "collection".',
      );
    } else if (criterion.type === "search" && !criterion.values && criterion.value === undefined) {
      problems.error(
        "A search filter has no queries, and a static site needs them in advance.",
        String(criterion.path),
        'List them, as in values: ["street food", "night train"].',
      );
    }
  }
}

function checkOptions(
  { template, layout, source, collection, segments, path }: Rule,
  problems: Problems,
): void {
  if (template && layout) {
    problems.error(
      '"layout" wraps the built-in template only, and this rule has a "template".',
      String(path.at("layout")),
      "Remove it, and name the layout in the template's own front matter.",
    );
  }
  if (source !== undefined && collection !== undefined) {
    problems.error(
      'A rule takes its entries from "source" or from "collection", and this one has both.',
      String(path.at("source")),
      'Remove one of them. To narrow the records of a source, use "where".',
    );
  }
  for (const [index, segment] of segments.entries()) {
    if (segment.parts.length > 0) continue;
    problems.error("A segment is empty.", String(path.at("segments", index)), "Remove it.");
  }
}
