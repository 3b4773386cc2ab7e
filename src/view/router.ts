import type { Rule } from "../config/resolve.ts";
import { isoDay } from "../content/date-text.ts";
import { localeOf } from "../content/languages.ts";
import { listVariable } from "../filters/values.ts";
import { absoluteUrl, portableText } from "../pattern/url.ts";
import { isIndexable, lastModified, pageCount, pageUrl, textOfValue, valuesOf } from "../plan/archives.ts";
import type { Archive, Page } from "../plan/types.ts";
import { callSiteFunction, fault } from "../problems.ts";
import { show } from "../text.ts";
import type { ActiveValue, Facets, Pagination, Router, Search, Translation } from "../types.ts";
import { labelOf, languageOf } from "./language.ts";
import { selectionOf, type Links } from "./links.ts";
import type { RuleView } from "./rule-view.ts";
import { searchOf } from "./search.ts";
import { defaultTitle } from "./title.ts";

/** A page, and the rule that it belongs to. */
export interface LocatedPage {
  readonly view: RuleView;
  readonly page: Page;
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
  readonly #view: RuleView;
  #pagination: Pagination | undefined;

  /** Worked out when read. They go on each instance because Liquid does not see a class's getters. */
  static readonly #onDemand: PropertyDescriptorMap = {
    lastmod: {
      enumerable: true,
      get(this: PageRouter) {
        const day = lastModified(this.#page.archive);
        return day && isoDay(day);
      },
    },
    translations: {
      enumerable: true,
      get(this: PageRouter) {
        return translationsOf(this.#page.archive, this.#view.links);
      },
    },
    search: {
      enumerable: true,
      get(this: PageRouter) {
        const { rule, sitePlan } = this.#view;
        return rule.search && searchOf(this.#page.archive, sitePlan.config.rules);
      },
    },
    active: {
      enumerable: true,
      get(this: PageRouter) {
        return activeValues(this.#page.archive, this.#view.links);
      },
    },
    facets: {
      enumerable: true,
      get(this: PageRouter) {
        return this.#view.facets.facetsOf(this.#page.archive);
      },
    },
    pagination: {
      enumerable: true,
      get(this: PageRouter) {
        return (this.#pagination ??= paginationOf(this.#page));
      },
    },
  };

  constructor(page: Page, view: RuleView) {
    const { archive, url } = page;
    const { config, pathPrefix } = view.sitePlan;
    this.#page = page;
    this.#view = view;
    this.name = view.rule.name;
    this.url = url;
    this.total = archive.rows.length;
    this.indexable = isIndexable(archive, view.rulePlan);
    this.canonical = config.sitemap && absoluteUrl(url, config.sitemap.base, pathPrefix);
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
    this.title = defaultTitle(
      archive,
      localeOf(this.locale),
      language ? view.wordsIn(language).archive : "Archive",
    );
    this.title = ownTitle(view.rule, this) ?? this.title;
  }

  /** Where a value from a template stands in the plan, if it is a `router` variable. */
  static locate(value: unknown): LocatedPage | undefined {
    const isRouter = typeof value === "object" && value !== null && #page in value;
    return isRouter ? { view: value.#view, page: value.#page } : undefined;
  }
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
