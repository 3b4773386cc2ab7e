import type { EleventyKey } from "../eleventy-keys.ts";
import type { CollectionItem, EntryData, Router, Term } from "../types.ts";

/** A variable that prints as its title. */
interface Titled {
  /** The value's name for a reader. */
  readonly title: string;
}

/** The variable of `section` and `type`. */
export interface HandleVariable extends Titled {
  /** The value's text in a URL. */
  readonly handle: string;
}

/** The variable of `month`. */
export interface MonthVariable extends Titled {
  /** The month's number, from 1 to 12. */
  readonly month: number;
}

/** The variable of `date`. */
export interface DateVariable extends Titled {
  /** The year, such as 2019. */
  readonly year: number;
  /** The month's number, from 1 to 12. Undefined on a year's page. */
  readonly month?: number;
  /** The day of the month, from 1. Undefined on a year's or a month's page. */
  readonly day?: number;
}

/** The variable of `field`. */
export interface FieldVariable extends Titled {
  /** The text, number or boolean that entries have under the key. */
  readonly value: EntryData[string];
  /** The value's name for a reader, like `title`. */
  readonly label: string;
}

/** The variable of `sort`, `initial` and a site's own filter type. */
export interface SlugVariable extends Titled {
  /** The value's text in a URL. */
  readonly slug: string;
}

/** The variable of `range`. */
export interface RangeVariable extends SlugVariable {
  /** The lower edge, inclusive. Undefined for the lowest range. */
  readonly min: number | undefined;
  /** The upper edge, exclusive. Undefined for the highest range. */
  readonly max: number | undefined;
}

/** The variable that a template gets for a parameter, by filter type. */
interface Variables {
  section: HandleVariable;
  type: HandleVariable;
  types: HandleVariable[];
  year: string;
  month: MonthVariable;
  date: DateVariable;
  category: Term;
  categories: Term[];
  tag: Term;
  tags: Term[];
  entry: Term;
  entries: Term[];
  uri: Term;
  uris: Term[];
  field: FieldVariable;
  locale: string;
  range: RangeVariable;
  search: string;
  sort: SlugVariable;
  initial: SlugVariable;
}

type TypeOf<Written> = Written extends { type: infer Type }
  ? Type
  : Written extends `${infer Type}:${string}`
    ? Type
    : Written;

/** True where a criterion is typed too widely to tell its filter type, such as `Criterion` or `string`. */
type IsUnknown<Type> = unknown extends Type
  ? true
  : string extends Type
    ? true
    : "year" | "tag" extends Type
      ? true
      : false;

type VariableOf<Type, Filters> =
  IsUnknown<Type> extends true
    ? EntryData[string]
    : Type extends keyof Filters
      ? SlugVariable
      : Type extends keyof Variables
        ? Variables[Type]
        : SlugVariable;

type OneOf<Variable> = Variable extends readonly (infer One)[] ? One : Variable;

type OneOrMany<Written, Variable> = Written extends { multiple: true }
  ? OneOf<Variable>[]
  : Written extends { multiple: false }
    ? OneOf<Variable>
    : Variable;

/** The value of each parameter that has a criterion. A parameter that a page's URL lacks is undefined there. */
export type Params<Criteria, Filters = unknown> = {
  readonly [Name in keyof Criteria]: string extends Name
    ? EntryData[string]
    : OneOrMany<Criteria[Name], VariableOf<TypeOf<Criteria[Name]>, Filters>>;
};

/** The data of a router page, for a template in TypeScript: `RouterData<{ year: "year"; tag: "tag" }>`. */
export type RouterData<Criteria = unknown, Filters = unknown> = {
  /** This page's entries. */
  readonly entries: readonly CollectionItem[];
  /** The page's facets, pagination, parameters and more. */
  readonly router: Router<Partial<Params<Criteria, Filters>>>;
  /** The page's heading. */
  readonly title: string;
  /** Eleventy's `page` variable, with the date of this page's newest entry. */
  readonly page: { readonly url: string; readonly date: Date };
} & Omit<Partial<Params<Criteria, Filters>>, "entries" | "router" | "title" | EleventyKey>;
