import type { CollectionItem, EntryData, Router, Term } from "../types.ts";

/** A variable that prints as its title. */
interface Titled {
  /** Its name for a reader. */
  readonly title: string;
}

/** The variable of `section` and `type`. */
export interface HandleVariable extends Titled {
  /** Its text in a URL. */
  readonly handle: string;
}

/** The variable of `month`. */
export interface MonthVariable extends Titled {
  /** From 1 to 12. */
  readonly month: number;
}

/** The variable of `date`. */
export interface DateVariable extends Titled {
  /** Such as 2019. */
  readonly year: number;
  /** From 1 to 12. Missing on a year's page. */
  readonly month?: number;
  /** From 1. Missing on a year's or a month's page. */
  readonly day?: number;
}

/** The variable of `field`. */
export interface FieldVariable extends Titled {
  /** The text, number or boolean, whichever the site has under that key. */
  readonly value: EntryData[string];
  /** The same as `title`. */
  readonly label: string;
}

/** The variable of `sort`, `initial` and a site's own filter type. */
export interface SlugVariable extends Titled {
  /** Its text in a URL. */
  readonly slug: string;
}

/** The variable of `range`. */
export interface RangeVariable extends SlugVariable {
  /** The lower edge, which the range holds. Undefined on the first. */
  readonly min: number | undefined;
  /** The upper edge, which the next range holds. Undefined on the last. */
  readonly max: number | undefined;
}

/** Filter type → what a template gets for its parameter. */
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

/** True where a criterion was declared as any `Criterion`, or as any text. */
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

/** The value of each parameter that has a criterion. One that is not in a page's URL is undefined there. */
export type Params<Criteria, Filters = unknown> = {
  readonly [Name in keyof Criteria]: string extends Name
    ? EntryData[string]
    : OneOrMany<Criteria[Name], VariableOf<TypeOf<Criteria[Name]>, Filters>>;
};

/** The data of a router page, for a template in TypeScript: `RouterData<{ year: "year"; tag: "tag" }>`. */
export type RouterData<Criteria = unknown, Filters = unknown> = {
  /** This page's entries. */
  readonly entries: readonly CollectionItem[];
  /** All else about the page. */
  readonly router: Router<Partial<Params<Criteria, Filters>>>;
  /** The heading. */
  readonly title: string;
  /** Eleventy's own variable, with the date of this page's newest entry. */
  readonly page: { readonly url: string; readonly date: Date };
} & Omit<
  Partial<Params<Criteria, Filters>>,
  | "entries"
  | "router"
  | "title"
  | "page"
  | "date"
  | "tags"
  | "content"
  | "layout"
  | "permalink"
  | "pagination"
  | "collections"
  | "pkg"
>;
