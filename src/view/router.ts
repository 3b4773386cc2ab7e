import { paginationOf } from "../common/pages.ts";
import type { Rule } from "../config/rule.ts";
import { isoDay } from "../content/dates/day.ts";
import { absoluteUrl, portableText } from "../pattern/url.ts";
import {
  isIndexable,
  languageOf,
  lastModified,
  pageCount,
  pageUrl,
  listedRows,
  rowsOfPage,
  textOfValue,
  valuesOf,
} from "../plan/archives.ts";
import { scriptUrl } from "../plan/browser-files.ts";
import type { Archive, Output, Page, Plan, RulePlan } from "../plan/types.ts";
import { callSiteFunction, fault } from "../problems.ts";
import { listVariable, termsOf } from "../terms/value.ts";
import { termSource } from "../terms/variables.ts";
import { show } from "../text.ts";
import type {
  ActiveValue,
  CollectionItem,
  Facets,
  Options,
  Interactive,
  Pagination,
  Router,
  Search,
  Term,
  Translation,
} from "../types.ts";
import type { FacetFinder } from "./facets.ts";
import { selectionOf, type Links } from "./links.ts";
import { searchOf } from "./search.ts";
import type { Wording } from "./titles.ts";

/** What the `router` of a page needs from its rule. */
export interface RouterHost {
  readonly rule: Rule;
  readonly rulePlan: RulePlan;
  readonly sitePlan: Plan;
  readonly links: Links;
  readonly facets: FacetFinder;
  optionsOf(archive: Archive): Options;
  baseOf(archive: Archive): Archive | undefined;
  outputsByArchive(): ReadonlyMap<Archive, readonly Output[]>;
  wordingIn(language: string | undefined): Wording;
}

/**
 * A placeholder that a card file's page gets as its title. Finding it in the rendered page shows where the layout
 * prints the title.
 */
export const TITLE_MARK = "Routertitlemark";

/** These fields are left out of loops and JSON, because they are large, and an entry's data refers to itself. */
const UNLISTED_FIELDS = ["options", "entries"];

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
  declare readonly description: string | undefined;
  declare readonly lastmod: string | undefined;
  declare readonly translations: Translation[];
  declare readonly search: Search | undefined;
  declare readonly interactive: Interactive | undefined;
  declare readonly active: ActiveValue[];
  declare readonly facets: Facets;
  declare readonly options: Options;
  declare readonly entries: CollectionItem[];
  declare readonly pagination: Pagination;
  readonly #page: Page;
  readonly #view: RouterHost;
  #pagination: Pagination | undefined;
  #entries: CollectionItem[] | undefined;

  /**
   * The fields that are computed only when read. They are defined on each instance, because Liquid does not
   * see a class's getters.
   */
  static readonly #onDemand = getters<PageRouter>({
    lastmod(router) {
      const day = lastModified(router.#page.archive);
      return day && isoDay(day);
    },
    description: (router) => termSource(subjectOf(router.#page.archive))?.description,
    translations: (router) => translationsOf(router.#page.archive, router.#view.links),
    search: (router) =>
      router.#view.rule.search && searchOf(router.#page.archive, router.#view.sitePlan.config.rules),
    interactive: (router) => interactiveOf(router.#page.archive, router.#view),
    active: (router) => activeValues(router.#page.archive, router.#view),
    facets: (router) => router.#view.facets.facetsOf(router.#page.archive),
    options: (router) => router.#view.optionsOf(router.#page.archive),
    entries: (router) => (router.#entries ??= entriesOf(router.#page, router.#view.rule)),
    pagination: (router) => (router.#pagination ??= paginationOfPage(router.#page, router.#view.rule)),
  });

  constructor(page: Page, view: RouterHost) {
    const { archive, url } = page;
    const { config, pathPrefix } = view.sitePlan;
    this.#page = page;
    this.#view = view;
    this.name = view.rule.name;
    this.url = url;
    this.total = archive.total;
    this.indexable = isIndexable(archive, view.rulePlan);
    this.canonical = config.siteUrl && absoluteUrl(url, config.siteUrl, pathPrefix);
    const language = languageOf(archive);
    this.locale = language ?? config.locale;
    for (const choice of archive.choices) {
      const { parameter, text } = choice;
      const values = valuesOf(choice).map((value) => value.labelIn(language));
      this.params[parameter.name] = parameter.plural ? listVariable(values) : values[0]!.variable;
      this.rawParams[parameter.name] = config.portable ? portableText(text) : text;
    }
    for (const output of view.outputsByArchive().get(archive) ?? [])
      this.outputs[output.config.path] = output.url;
    Object.defineProperties(this, PageRouter.#onDemand);
    const wording = view.wordingIn(language);
    this.title = wording.titleOf(archive) || (language ? wording.words.archive : "Archive");
    this.title = page.rows ? TITLE_MARK : (titleFromConfig(view.rule, this) ?? this.title);
  }

  /** If a value from a template is a `router` variable, returns its rule and page. */
  static locate(value: unknown): { view: RouterHost; page: Page } | undefined {
    const isRouter = typeof value === "object" && value !== null && #page in value;
    return isRouter ? { view: value.#view, page: value.#page } : undefined;
  }
}

function getters<Owner>(readers: Record<string, (owner: Owner) => unknown>): PropertyDescriptorMap {
  const describe = (name: string, read: (owner: Owner) => unknown): PropertyDescriptor => ({
    enumerable: !UNLISTED_FIELDS.includes(name),
    get(this: Owner) {
      return read(this);
    },
  });
  return Object.fromEntries(Object.entries(readers).map(([name, read]) => [name, describe(name, read)]));
}

function titleFromConfig({ title, path }: Rule, router: Router): string | undefined {
  if (!title) return undefined;
  const place = String(path.at("title"));
  const result: unknown = callSiteFunction(place, router.url, () => title(router));
  if (typeof result === "string") return result;
  throw fault(
    `The function at ${place} returned no text.`,
    `${router.url}: ${show(result)}`,
    "Return a string for every page.",
  );
}

/**
 * Returns `router.entries`. A stand-in with no numbered pages gets all entries, unless the rule is interactive and so
 * can turn pages in the browser.
 */
function entriesOf(page: Page, { interactive }: Rule): CollectionItem[] {
  const rows = page.archive.isOnlyPage && !interactive ? listedRows(page.archive) : rowsOfPage(page);
  return rows.map(({ entry }) => entry.templateItem);
}

function paginationOfPage({ archive, number }: Page, { interactive, perPage }: Rule): Pagination {
  if (!archive.isOnlyPage || !interactive)
    return paginationOf(number, pageCount(archive), (pageNumber) => pageUrl(archive, pageNumber));
  const count = Math.ceil(archive.total / perPage) || 1;
  return paginationOf(number, count, (pageNumber) =>
    pageNumber === 1 ? archive.url : `#page=${pageNumber}`,
  );
}

function interactiveOf(archive: Archive, view: RouterHost): Interactive | undefined {
  if (!view.rule.interactive) return undefined;
  const hashes = view.sitePlan.scriptHashes();
  return {
    index: view.rulePlan.indexes.get(view.baseOf(archive)!)!,
    module: scriptUrl("browser", hashes),
    script: scriptUrl("interactive", hashes),
    element: scriptUrl("element", hashes),
  };
}

function activeValues(archive: Archive, view: RouterHost): ActiveValue[] {
  const wording = view.wordingIn(languageOf(archive));
  return archive.choices.flatMap(({ parameter, values }) =>
    (parameter.isSort ? [] : values).map((value) => ({
      name: parameter.name,
      value: textOfValue(archive, parameter, value),
      title: wording.titlesOf(parameter, value).alone,
      removeUrl: view.links.dropping(archive, parameter, value)?.url,
    })),
  );
}

/** Returns the term that an archive is about, if that one term is its only filter. */
export function subjectOf(archive: Archive): Term | undefined {
  const picked = archive.choices.filter(
    ({ parameter }) => !parameter.isSort && !parameter.isLanguage && !parameter.isConstant,
  );
  const [value, secondValue] = picked.flatMap(valuesOf);
  return value && !secondValue ? termsOf(value, languageOf(archive))[0] : undefined;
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
