import { ancestorsOf, commonest, type Offer } from "../common/facet-order.ts";
import type { Selection } from "../common/selection.ts";
import { joinTitle } from "../common/titles.ts";
import { countSegments } from "../config/rule.ts";
import { getOrCreate, lazy, memoizeRecent } from "../data.ts";
import type { Parameter } from "../filters/parameter.ts";
import { mayHoldComma } from "../pattern/regex.ts";
import { languageOf } from "../plan/archives.ts";
import type { Archive, Page } from "../plan/types.ts";
import type { Facet } from "../types.ts";
import { offersOf, startOf, type FacetFinder, type Offers } from "../view/facets.ts";
import { selectionOf, type Links } from "../view/links.ts";
import type { RuleView } from "../view/rule-view.ts";
import { findShortcuts } from "./shortcuts.ts";
import type { Wording } from "../view/titles.ts";

/** One facet, cut down to the rule's `facetLimit`. */
export interface LimitedFacet {
  /**
   * The name of the facet's parameter. Links that change several parameters at once, such as a year and a
   * month, form a facet with several names.
   */
  readonly names: readonly string[];
  readonly shown: readonly Facet[];
  /** The values beyond the limit. Only one page prints them, and on every other page this list is empty. */
  readonly rest: readonly Facet[];
  /** The URL of the page that prints `rest`. Undefined on that page itself. */
  readonly restUrl: string | undefined;
}

const sidebars = new WeakMap<RuleView, Sidebar>();

/** Returns the one `Sidebar` of a rule, which caches work for all of the rule's pages. */
export function sidebarOf(view: RuleView): Sidebar {
  return getOrCreate(sidebars, view, () => new Sidebar(view.facets, view.links, view.wordingIn));
}

/**
 * Cuts facets down to the rule's `facetLimit` for the built-in template. The time that a page takes to render then
 * depends on how many values it shows, not on how many exist.
 */
class Sidebar {
  readonly #ranked = new WeakMap<Offers, number[]>();
  readonly #shortcuts = lazy(() => findShortcuts(this.links));

  constructor(
    private readonly facets: FacetFinder,
    private readonly links: Links,
    private readonly wordingIn: (language: string | undefined) => Wording,
  ) {}

  of(page: Page): LimitedFacet[] {
    this.facets.archivesRead.add(page.archive);
    const { archive } = page;
    // If a page is in one language, the language gets no facet, because the page has a language switch instead.
    const parameters = archive.bound.parameters.filter(
      ({ isLanguage }) => !isLanguage || languageOf(archive) === undefined,
    );
    const facets = parameters.map((parameter) => this.#limit(page, parameter));
    for (const shortcuts of this.#shortcutsOn(page)) {
      const position = facets.findIndex(({ names }) => names.join() === shortcuts.names.join());
      const existing = facets[position];
      // The extra links that keep other archives reachable are merged into the facet of the same parameter. They
      // become a separate facet if there is no such facet, or if both lists have a "More" link (`restUrl`), since a
      // facet can have only one.
      if (!existing || (existing.restUrl && shortcuts.restUrl)) facets.push(shortcuts);
      else
        facets[position] = {
          ...existing,
          shown: [...existing.shown, ...shortcuts.shown],
          rest: [...existing.rest, ...shortcuts.rest],
          restUrl: existing.restUrl ?? shortcuts.restUrl,
        };
    }
    // Facets with nothing to print are dropped. Even a facet with an active value can be empty, because that value is
    // not shown if there is no page for removing it to lead to.
    return facets.filter(({ shown, rest, restUrl }) => shown.length + rest.length > 0 || restUrl);
  }

  /** Whether `maxSegments` hides a filter that would otherwise narrow this archive. */
  isAtLimit(archive: Archive): boolean {
    const { rule, parameters } = archive.bound;
    const isOpen = (candidate: Parameter): boolean =>
      !candidate.isSort &&
      rule.slots.get(candidate.name)!.length > 0 &&
      !archive.choices.some(({ parameter }) => parameter === candidate) &&
      hasUnpickedValue(archive, candidate, []);
    return (
      rule.maxSegments > 0 &&
      countSegments(rule, archive.segments) >= rule.maxSegments &&
      parameters.some(isOpen)
    );
  }

  /** Whether `maxValues`, or a regex that takes no comma, keeps a plural filter from offering one more value. */
  isFull(archive: Archive, name: string): boolean {
    const { parameter, values = [] } = archive.choices.find((choice) => choice.parameter.name === name) ?? {};
    if (!parameter?.plural || parameter.isConstant) return false;
    const selection = selectionOf(archive);
    const slots = archive.bound.rule.slots.get(name)!;
    if (values.length < parameter.plural.maxValues && slots.some(({ regex }) => mayHoldComma(regex)))
      return false;
    if (parameter.plural.match === "all") return hasUnpickedValue(archive, parameter, values);
    return this.facets.offers(selection.with(parameter.index, []), parameter).values.length > values.length;
  }

  #limit({ archive, url }: Page, parameter: Parameter): LimitedFacet {
    const selection = selectionOf(archive);
    const offers = this.facets.offers(selection, parameter);
    const active = this.facets.active(archive, parameter);
    const { parents } = parameter;
    const wanted = new Set([
      ...(parameter.isSort ? offers.values : this.#commonest(offers)),
      ...selection[parameter.index]!,
    ]);
    for (const value of wanted) if (parents[value] !== undefined) wanted.add(parents[value]);

    const offered = offersOf(wanted, offers);
    const shown = [...offered.filter(([value]) => !selection[parameter.index]!.includes(value)), ...active];

    const home =
      offered.length < offers.values.length ? this.#holderOf(selection, parameter, offers) : undefined;
    const rest =
      home === url
        ? offersOf(
            offers.values.filter((value) => !wanted.has(value)),
            offers,
          )
        : [];
    return {
      names: [parameter.name],
      shown: this.#list(shown, parameter, selection),
      rest: this.#list(rest, parameter, selection),
      restUrl: home === url ? undefined : home,
    };
  }

  /**
   * Finds the page that prints a facet's remaining values. For the tags on /blog/tea/ that is /blog/, or the
   * first tag's page if the router does not write /blog/.
   */
  #holderOf(selection: Selection, parameter: Parameter, { values }: Offers): string | undefined {
    const isWritten = (archive: Archive | undefined): archive is Archive =>
      archive !== undefined && !archive.isStandIn;
    const start = this.links.find(startOf(selection, parameter));
    if (isWritten(start)) return start.url;
    const archiveOf = (value: number): Archive | undefined =>
      this.links.find(selection.with(parameter.index, [value]));
    const first = values.find((value) => isWritten(archiveOf(value)));
    return first === undefined ? undefined : archiveOf(first)!.url;
  }

  /**
   * Sorts a facet's values, and sets the depth by which each is indented. Only ancestors that are among `offers` add
   * to the depth, or a value whose parent is not shown would look like the child of an unrelated value.
   */
  #list(offers: Offer[], parameter: Parameter, selection: Selection): Facet[] {
    const facets = this.facets.inOrder(offers, parameter, selection);
    if (facets.every(({ depth }) => depth === 0)) return facets;
    const listed = new Set(offers.map(([value]) => value));
    const depths = new Map(
      offers.map(([value, facet]) => [
        facet,
        ancestorsOf(value, parameter.parents).filter((above) => listed.has(above)).length,
      ]),
    );
    return facets.map((facet) =>
      facet.depth === depths.get(facet) ? facet : { ...facet, depth: depths.get(facet)! },
    );
  }

  #commonest(offers: Offers): readonly number[] {
    const { values, facets } = offers;
    const { facetLimit } = this.links.rulePlan.bound.rule;
    if (values.length <= facetLimit) return values;
    return getOrCreate(this.#ranked, offers, () =>
      commonest(facets, facetLimit).map((position) => values[position]!),
    );
  }

  #shortcutsOn({ archive, number }: Page): LimitedFacet[] {
    const { facetLimit } = archive.bound.rule;
    return this.#shortcutFacets(archive).map(({ names, facets }) => ({
      names,
      shown: facets.slice(0, facetLimit),
      rest: number === 1 ? facets.slice(facetLimit) : [],
      restUrl: number > 1 && facets.length > facetLimit ? archive.url : undefined,
    }));
  }

  /**
   * The extra links that keep other archives reachable from this one, as facets. The last result is cached for the
   * next numbered page.
   */
  readonly #shortcutFacets = memoizeRecent(1, (from: Archive) => {
    const groups = new Map<string, { names: string[]; facets: Facet[] }>();
    for (const target of this.#shortcuts().get(from) ?? []) {
      const changed = target.choices.filter(
        ({ parameter, text }) =>
          !from.choices.some((choice) => choice.parameter === parameter && choice.text === text),
      );
      const wording = this.wordingIn(languageOf(target));
      const names = changed.map(({ parameter }) => parameter.name);
      const title =
        joinTitle(changed.map((choice) => wording.titleOfChoice(choice))) ||
        wording.titleOf(target) ||
        target.url;
      const value = changed.map(({ text }) => text).join("/");
      const facet = {
        value,
        title,
        count: target.total,
        matches: target.total,
        url: target.url,
        active: false,
        depth: 0,
      };
      getOrCreate(groups, names.join(), () => ({ names, facets: [] })).facets.push(facet);
    }
    return [...groups.values()];
  });
}

function hasUnpickedValue({ rows }: Archive, { index }: Parameter, picked: readonly number[]): boolean {
  return rows.some((row) => row.values[index]!.some((value) => !picked.includes(value)));
}
