import { callbackify } from "node:util";
import { dateTitle, isoDay } from "../../content/dates/day.ts";
import { baseLanguageOf } from "../../content/entry.ts";
import { isList, isPlainObject, memoize, type Data } from "../../data.ts";
import { localeOf } from "../../locales.ts";
import type { PlannedSite } from "../../plan-site.ts";
import { languageOf, listedRows, rowsOfPage } from "../../plan/archives.ts";
import type { Archive } from "../../plan/types.ts";
import { fault } from "../../problems.ts";
import { printable } from "../../terms/variables.ts";
import { nearestHint, show } from "../../text.ts";
import { archiveNamed, neighborsOf } from "../../view/neighbors.ts";
import { facetsOfBase, facetsOfEntry, facetsOfNamed } from "../../view/rule-facets.ts";
import { locateRouter, type LocatedPage, type RuleView } from "../../view/rule-view.ts";
import { isVersion, type EleventyConfig, type PageInfo } from "../api.ts";
import { log } from "../log.ts";
import { prefixersOf } from "./path-prefix.ts";
import type { RenderCard } from "./render-card.ts";
import { cardOf } from "../../built-in/cards.ts";
import { viewer } from "../../built-in/router-view.ts";

export interface HelperHost {
  plannedNow(): PlannedSite | undefined;
  /**
   * Records that a page shows terms or entries from the plan, so that an incremental build renders it again
   * when they change.
   */
  noteRead(what: "terms" | "entries", url: PageInfo["url"]): void;
  /** Renders a rule's own `card`. Undefined if no rule has one. */
  readonly renderCard?: RenderCard;
}

export function addTemplateHelpers(eleventy: EleventyConfig, host: HelperHost): void {
  const add = (
    name: string,
    run: (planned: PlannedSite, input: unknown, args: unknown[], page?: PageInfo) => unknown,
  ): void =>
    eleventy.addFilter(name, function (input, ...args) {
      const planned = host.plannedNow();
      if (planned) return run(planned, input, args, this?.page);
      const error = fault(
        `${name} was called before the router's pages were planned.`,
        `${this?.page?.inputPath ?? "a page"}: in a permalink, computed data or a collection`,
        "The plan is made from those, so they cannot use it. Call the filter in the body of a template or layout.",
      );
      // The message is logged too, because Eleventy 4 does not print the cause of an error from this stage.
      if (isVersion(eleventy, ">=4.0.0-0")) log(eleventy, "error", error.message);
      throw error;
    });

  add("routerUrl", (planned, input, args, page) => {
    const { view, archive } = locate("routerUrl", input, planned);
    return archiveNamed(view, archive, namedArguments("routerUrl", args), page)?.url;
  });

  add("routerArchive", (planned, input, args, page) => {
    host.noteRead("entries", page?.url);
    const { view, archive } = locate("routerArchive", input, planned);
    const named = archiveNamed(view, archive, namedArguments("routerArchive", args), page);
    return named && view.routerOfArchive(named);
  });

  add("routerEntries", (planned, input, args, page) => {
    host.noteRead("entries", page?.url);
    const { view, archive } = locate("routerEntries", input, planned);
    const named = archiveNamed(view, archive, namedArguments("routerEntries", args), page);
    return named ? listedRows(named).map(({ entry }) => entry.templateItem) : [];
  });

  add("routerNeighbors", (planned, input, [entry, ...args], page) => {
    host.noteRead("entries", page?.url);
    const { view, archive } = locate("routerNeighbors", input, planned);
    if (isPage(entry)) return neighborsOf(view, archive, entry, namedArguments("routerNeighbors", args));
    throw fault(
      "routerNeighbors takes a page or an entry first.",
      `it got ${show(entry)}`,
      "Write routerNeighbors(page, { series: true }), or in Liquid routerNeighbors: page, series: true.",
    );
  });

  add("routerFacets", (planned, input, args, page) => {
    host.noteRead("terms", page?.url);
    const { view, archive } = locate("routerFacets", input, planned);
    if (isPage(args[0])) return facetsOfEntry(view, args[0]);
    const wanted = namedArguments("routerFacets", args);
    return Object.keys(wanted).length > 0
      ? facetsOfNamed(view, archive, wanted, page ?? {})
      : facetsOfBase(view, archive, page ?? {});
  });

  add("routerPages", (planned, input, _, page) => {
    host.noteRead("terms", page?.url);
    const { view } = locate("routerPages", input, planned);
    return view.allRouters().slice();
  });

  add("routerRedirects", (planned, input, _, page) => {
    host.noteRead("terms", page?.url);
    const { bound } = locate("routerRedirects", input, planned).view.rulePlan;
    return planned.plan
      .redirects()
      .flatMap(({ from, archive }) => (archive.bound === bound ? [{ from, to: archive.url }] : []));
  });

  add("routerDate", ({ views, plan }, input) => {
    const listings = views.flatMap((view) => {
      const row = isPage(input) && view.rowOf(input);
      return row ? [{ row, bound: view.rulePlan.bound }] : [];
    });
    const day = listings.map(({ row }) => row.posted).find(Boolean);
    const language = listings.map(({ row, bound }) => baseLanguageOf(row.entry, bound.rule)).find(Boolean);
    if (!day) return undefined;
    const title = dateTitle(day, localeOf(language ?? plan.config.locale));
    return printable({ iso: isoDay(day), date: new Date(day.time), title });
  });

  const sitePrefixers = prefixersOf(eleventy);
  const toHref = memoize(sitePrefixers.toHref);
  const prefixers = { ...sitePrefixers, toHref };
  eleventy.addFilter("routerHref", (url) => (typeof url === "string" && url ? toHref(url) : url));

  const viewOf = viewer(prefixers);
  add("routerView", (planned, input, _, page) =>
    viewOf(locateOwn("routerView", input), planned.content, page?.lang),
  );

  const cardsOf = async (input: unknown): Promise<string[]> => {
    const { view, page } = locateOwn("routerCards", input);
    const { renderCard } = host;
    if (!renderCard || !view.rule.card) return [];
    const { content } = host.plannedNow()!;
    const language = languageOf(page.archive);
    const cards = [];
    // Cards render one at a time, so that a shortcode that counts its calls gives the same output in each
    // build.
    for (const row of rowsOfPage(page))
      cards.push(
        await renderCard(view, row, language, content, () => cardOf(row, view, language, content, prefixers)),
      );
    return cards;
  };
  eleventy.addAsyncFilter("routerCards", cardsOf);
  // Nunjucks gets its own version of the filter, because Eleventy's wrapper leaves a rejection unhandled.
  eleventy.addNunjucksAsyncFilter("routerCards", callbackify(cardsOf));
}

function locateOwn(filter: string, input: unknown): LocatedPage {
  const located = locateRouter(input);
  if (located) return located;
  throw fault(`${filter} works on router pages only.`, `it got ${show(input)}`, `Write: router | ${filter}`);
}

/**
 * Finds the rule, and the archive if there is one, from a filter's input: a rule's name or a `router`
 * variable.
 */
function locate(
  filter: string,
  input: unknown,
  { views }: PlannedSite,
): { view: RuleView; archive?: Archive } {
  const located = locateRouter(input);
  if (located) return { view: located.view, archive: located.page.archive };
  const view = views.find(({ rule }) => rule.name === input);
  if (view) return { view };
  const names = views.map(({ rule }) => rule.name);
  throw fault(
    `${filter} was given no known rule.`,
    `it got ${show(input)}${typeof input === "string" ? nearestHint(input, names) : ""}`,
    `Give it a rule's name (${names.map(show).join(", ")}), or "router" on a router page.`,
  );
}

/**
 * Collects a filter's named arguments. Nunjucks and JavaScript pass an object, but Liquid passes `year: 2019`
 * as `["year", 2019]`.
 */
function namedArguments(filter: string, args: readonly unknown[]): Data {
  const pairs = args.flatMap((arg): [string, unknown][] => {
    if (arg === undefined || arg === null) return [];
    if (isPlainObject(arg)) return Object.entries(arg).filter(([name]) => name !== "__keywords");
    if (isList(arg) && arg.length === 2 && typeof arg[0] === "string") return [[arg[0], arg[1]]];
    throw fault(
      `${filter} takes parameters by name.`,
      `it got ${show(arg)}`,
      `Write ${filter}({ year: 2019 }), or in Liquid ${filter}: year: 2019.`,
    );
  });
  // Liquid's `nil` and Nunjucks's safe strings are objects around a plain value.
  const unwrap = (value: unknown): unknown =>
    value instanceof Object && !(value instanceof Date) ? value.valueOf() : value;
  return Object.fromEntries(pairs.map(([name, value]) => [name, unwrap(value)]));
}

/** Whether a value is Eleventy's `page` variable or a collection item. */
function isPage(value: unknown): value is PageInfo {
  return typeof value === "object" && value !== null && typeof (value as PageInfo).inputPath === "string";
}
