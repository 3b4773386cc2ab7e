// The public types of the config. Plain options come from the schemas, which also hold their JSDoc.
import type { z } from "zod/v3";
import type { EntryData, Router } from "../types.ts";
import type { BuiltInOptions, CommonOptions } from "./filter-options.ts";
import type { FilterDefinition } from "./option-values.ts";
import type {
  configSchema,
  entryFieldsSchema,
  outputSchema,
  ruleSchema,
  sourceGroupSchema,
} from "./schema.ts";
import type { Params } from "./variables.ts";

/** The site's own filter types, by name. */
export type SiteFilters = Record<string, FilterDefinition<never>>;

type CriterionOf<Options> = {
  [Type in keyof Options & string]:
    Type | `${Type}:${string}` | ({ type: Type } & Omit<CommonOptions, keyof Options[Type]> & Options[Type]);
}[keyof Options & string];

/** A filter with its options, or the shorthand `"type"` or `"type:main option"`. */
export type Criterion<Filters extends SiteFilters = Record<never, never>> =
  | CriterionOf<BuiltInOptions>
  | CriterionOf<{ [Type in keyof Filters]: Parameters<Filters[Type]["values"]>[1] }>;

/** Lets TypeScript infer each criterion's type, and still reject an option that the type lacks. */
type CriteriaOf<Filters extends SiteFilters, Types> = {
  readonly [Name in keyof Types]:
    | (Types[Name] & Extract<Criterion<Filters>, string>)
    | ({ [Key in keyof Types[Name] & ("type" | "multiple")]: Types[Name][Key] } & Exclude<
        Criterion<Filters>,
        string
      >);
};

/** The criteria of each rule, by base pattern, for a config whose rules TypeScript cannot infer. */
export type AnyRules = Record<string, Record<string, unknown>>;

/** An extra file beside each archive, such as a feed. */
export type OutputConfig = z.input<typeof outputSchema>;

/** Where an entry has the texts that cards and search show. */
export type EntryFields = z.input<typeof entryFieldsSchema>;

/** A group whose terms are records in global data. */
export type SourceGroup = z.input<typeof sourceGroupSchema>;

/** Where a term's record has its title, slug, parent and id. */
export type TermFields = NonNullable<SourceGroup["fields"]>;

/** One base pattern, with the segments that may follow it. */
export interface RuleConfig<
  Filters extends SiteFilters = Record<never, never>,
  Criteria = Record<string, unknown>,
> extends Omit<z.input<typeof ruleSchema>, "criteria" | "title"> {
  /**
   * The filter of each parameter, by name. Default: the filter type with the parameter's name, or else a tag filter
   * that reads the key with that name.
   */
  criteria?: CriteriaOf<Filters, Criteria> | Readonly<Record<string, Criterion<Filters>>>;
  /** Returns the heading of a page. Default: `router.title`, such as "Blog · 2019". */
  title?: (router: Router<NoInfer<Params<Criteria, Filters>> & EntryData>) => string;
}

/** What router.config.ts exports. */
export interface RouterConfig<
  Filters extends SiteFilters = Record<never, never>,
  Rules = AnyRules,
> extends Omit<z.input<typeof configSchema>, "rules" | "filters"> {
  /** The rules, by base pattern. */
  rules: { readonly [Base in keyof Rules]: RuleConfig<NoInfer<Filters>, Rules[Base]> };
  /** The site's own filter types, by name, each made with `defineFilter`. Default: none. */
  filters?: Filters;
}

/** The second argument of `addPlugin(router, options)`. */
export interface PluginOptions {
  /** The config file's path from the project root, or the config itself. Default: router.config.ts. */
  config?: string | RouterConfig<SiteFilters>;
}
