import type { Rule } from "../config/resolve.ts";
import { isoDay } from "../content/dates/day.ts";
import { localeOf } from "../locales.ts";
import { absoluteUrl, portableText } from "../pattern/url.ts";
import {
  isIndexable,
  languageOf,
  lastModified,
  pageCount,
  pageUrl,
  textOfValue,
  valuesOf,
} from "../plan/archives.ts";
import type { Archive, Output, Page, Plan, RulePlan } from "../plan/types.ts";
import { callSiteFunction, fault } from "../problems.ts";
import { listVariable } from "../terms/value.ts";
import { show } from "../text.ts";
import type { ActiveValue, Facets, Pagination, Router, Search, Translation } from "../types.ts";
import type { FacetFinder } from "./facets.ts";
import { labelOf } from "./language.ts";
import { selectionOf, type Links } from "./links.ts";
import { searchOf } from "./search.ts";
import { defaultTitle } from "./title.ts";
import type { AllWords } from "./words.ts";

/** What the `router` of a page needs from its rule. */
export interface RouterHost {
  readonly rule: Rule;
  readonly rulePlan: RulePlan;
  readonly sitePlan: Plan;
  readonly links: Links;
  readonly facets: FacetFinder;
  outputsByArchive(): ReadonlyMap<Archive, readonly Output[]>;
  wordsIn(code: string): AllWords;
}

/** The `router` variable. */
export class PageRouter implements Router {
  readonly name: string;
  readonly url: string;
  readonly title: string;
  readonly total: number;
  readonly params: Record<string, unknown> = {};
  readonly rawParams: Record<string, string> = {};
  readonly indexable: boolean;
  readonly outputs: Record<string, string> = {};
  readonly canonical: string | undefined;
  readonly locale: string;
  declare readonly lastmod: string | undefined;
  declare readonly translations: Translation[];
  declare readonly search: Search | undefined;
  declare readonly active: ActiveValue[];
  declare readonly facets: Facets;
  declare readonly pagination: Pagination;
  readonly #page: Page;
  readonly #view: RouterHost;
  #pagination: Pagination | undefined;

  /** Worked out when read. They go on each instance because Liquid does not see a class's getters. */
  static readonly #onDemand = getters<PageRouter>({
    lastmod(own) {
      const day = lastModified(own.#page.archive);
      return day && isoDay(day);
    },
    translations: (own) => translationsOf(own.#page.archive, own.#view.links),
    search: (own) => own.#view.rule.search && searchOf(own.#page.archive, own.#view.sitePlan.config.rules),
    active: (own) => activeValues(own.#page.archive, own.#view.links),
    facets: (own) => own.#view.facets.facetsOf(own.#page.archive),
    pagination: (own) => (own.#pagination ??= paginationOf(own.#page)),
  });

  constructor(page: Page, view: RouterHost) {
    const { archive, url } = page;
    const { config, pathPrefix } = view.sitePlan;
    this.#page = page;
    this.#view = view;
    this.name = view.rule.name;
    this.url = url;
    this.total = archive.rows.length;
    this.indexable = isIndexable(archive, view.rulePlan);
    this.canonical = config.siteUrl && absoluteUrl(url, config.siteUrl, pathPrefix);
    const language = languageOf(archive);
    this.locale = language ?? config.locale;
    for (const choice of archive.choices) {
      const { parameter, text } = choice;
      const values = valuesOf(choice).map((value) => labelOf(value, archive));
      this.params[parameter.name] = parameter.plural ? listVariable(values) : values[0]!.variable;
      this.rawParams[parameter.name] = config.portable ? portableText(text) : text;
    }
    for (const output of view.outputsByArchive().get(archive) ?? [])
      this.outputs[output.config.path] = output.url;
    Object.defineProperties(this, PageRouter.#onDemand);
    this.title =
      defaultTitle(archive, localeOf(this.locale)) || (language ? view.wordsIn(language).archive : "Archive");
    this.title = ownTitle(view.rule, this) ?? this.title;
  }

  /** Where a value from a template stands in the plan, if it is a `router` variable. */
  static locate(value: unknown): { view: RouterHost; page: Page } | undefined {
    const isRouter = typeof value === "object" && value !== null && #page in value;
    return isRouter ? { view: value.#view, page: value.#page } : undefined;
  }
}

function getters<Owner>(all: Record<string, (owner: Owner) => unknown>): PropertyDescriptorMap {
  const describe = (read: (owner: Owner) => unknown): PropertyDescriptor => ({
    enumerable: true,
    get(this: Owner) {
      return read(this);
    },
  });
  return Object.fromEntries(Object.entries(all).map(([name, read]) => [name, describe(read)]));
}

function ownTitle({ title, path }: Rule, router: Router): string | undefined {
  if (!title) return undefined;
  const place = String(path.at("title"));
  const made: unknown = callSiteFunction(place, router.url, () => title(router));
  if (typeof made === "string") return made;
  throw fault(
    `The function at ${place} returned no text.`,
    `${router.url}: ${show(made)}`,
    "Return a string for every page.",
  );
}

function activeValues(archive: Archive, links: Links): ActiveValue[] {
  return archive.choices.flatMap(({ parameter, values }) =>
    values.map((value) => ({
      name: parameter.name,
      value: textOfValue(archive, parameter, value),
      title: labelOf(parameter.values[value]!, archive).title,
      removeUrl: links.dropping(archive, parameter, value)?.url,
    })),
  );
}

function translationsOf(archive: Archive, links: Links): Translation[] {
  const parameter = archive.choices.find((choice) => choice.parameter.isLanguage)?.parameter;
  if (!parameter) return [];
  const selection = selectionOf(archive);
  return parameter.values.flatMap(({ spellings: [locale] }, value) => {
    const url = links.find(selection.with(parameter.index, [value]))?.url;
    return url === undefined ? [] : [{ locale, url, active: locale === languageOf(archive) }];
  });
}

function paginationOf({ archive, number }: Page): Pagination {
  const count = pageCount(archive);
  const urlOf = (other: number): string => pageUrl(archive, other);
  return {
    number,
    count,
    previous: number > 1 ? urlOf(number - 1) : undefined,
    next: number < count ? urlOf(number + 1) : undefined,
    first: archive.url,
    last: urlOf(count),
    // Not stored: the pages of a long archive would hold the square of its length.
    get pages() {
      return Array.from({ length: count }, (_, at) => ({
        number: at + 1,
        url: urlOf(at + 1),
        current: at + 1 === number,
      }));
    },
  };
}
