import { CODES, type Code } from "../codes.ts";
import { isPlainObject, toList } from "../data.ts";
import { parsePattern, PatternError, type Pattern, type Slot } from "../pattern/parse.ts";
import { portableText } from "../pattern/url.ts";
import type { Problems } from "../problems.ts";
import { isNear, nearestHint, show } from "../text.ts";
import { checkRule } from "./check-rule.ts";
import { impliedCriterion, isReservedType, parseCriterion } from "./criteria.ts";
import { declareLanguages } from "./languages.ts";
import type { Config, Rule } from "./rule.ts";
import { configSchema, sourceGroupSchema, type ParsedRule } from "./schema.ts";
import { ConfigPath, validate } from "./validate.ts";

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
    if (isPlainObject(group)) validate(sourceGroupSchema, group, path.at("groups", handle), problems);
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
    if (rules.some((otherRule) => otherRule !== rule && otherRule.name === rule.name)) {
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
  for (const code of written.filter((writtenCode) => !CODES.some((knownCode) => knownCode === writtenCode))) {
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
  const parse = (source: string, place: ConfigPath): Pattern | undefined => {
    try {
      return parsePattern(source);
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      problems.error("A pattern cannot be read.", `${String(place)}: ${source}: ${error.message}`, error.fix);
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
  const unused = criteria.map(({ name }) => name).filter((name) => !slots.has(name));
  for (const [name, slotsOfName] of slots) {
    const listsItsValues = slotsOfName.every(({ literals }) => literals);
    if (listsItsValues || criteria.some((criterion) => criterion.name === name)) continue;
    if (unused.some((unusedName) => isNear(name, unusedName))) {
      problems.error(
        "A parameter has no filter, and a criterion has nearly its name.",
        `${String(path)}: ${slotsOfName[0]!.source}${nearestHint(name, unused)}`,
        "Give the parameter and its criterion the same name.",
      );
    }
    criteria.push(...toList(impliedCriterion(name, path.at("criteria", name), siteFilters, problems)));
  }
  if (parsed.interactive) for (const name of unused) slots.set(name, []);
  const rule: Rule = {
    ...parsed,
    name: parsed.name ?? baseSource,
    // By default a facet shows fewer values on an interactive rule, because its sidebar has more facets, and a long
    // facet there has a box for finding a value.
    facetLimit: parsed.facetLimit ?? (parsed.interactive ? 10 : 25),
    numbering: portable ? portableText(parsed.numbering) : parsed.numbering,
    maxSegments: Math.min(parsed.maxSegments, parsed.combineSegments ? Infinity : 1),
    path,
    base,
    segments,
    slots,
    criteria: new Map(criteria.map((criterion) => [criterion.name, criterion])),
    languages: declareLanguages(criteria, base, slots, problems),
  };
  checkRule(rule, problems);
  return rule;
}

function allDefined<Item>(items: (Item | undefined)[]): items is Item[] {
  return !items.includes(undefined);
}
