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
  /** Its parameter. Links that change several at once, as a year and a month, have a facet of their own. */
  readonly names: readonly string[];
  readonly shown: readonly Facet[];
  /** The other values, on the one page that holds them. */
  readonly rest: readonly Facet[];
  /** That page, on any other. */
  readonly restUrl: string | undefined;
}

const sidebars = new WeakMap<RuleView, Sidebar>();

/** Returns the one `Sidebar` of a rule, which caches work for all of the rule's pages. */
export function sidebarOf(view: RuleView): Sidebar {
  return getOrCreate(sidebars, view, () => new Sidebar(view.facets, view.links, view.wordingIn));
}

/** Cuts facets down for the built-in template. A page costs the values that it shows, however many there are. */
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
    // A page in one language has a switch for the others.
    const parameters = archive.bound.parameters.filter(
      ({ isLanguage }) => !isLanguage || languageOf(archive) === undefined,
    );
    const facets = parameters.map((parameter) => this.#limit(page, parameter));
    for (const more of this.#shortcutsOn(page)) {
      const at = facets.findIndex(({ names }) => names.join() === more.names.join());
      const own = facets[at];
      // Both lists may be cut, each with its rest on another page, and then they stay apart.
      if (!own || (own.restUrl && more.restUrl)) facets.push(more);
      else
        facets[at] = {
          ...own,
          shown: [...own.shown, ...more.shown],
          rest: [...own.rest, ...more.rest],
          restUrl: own.restUrl ?? more.restUrl,
        };
    }
    // An active value with no page to drop it for is not shown, and may have been the only one.
    return facets.filter(({ shown, rest, restUrl }) => shown.length + rest.length > 0 || restUrl);
  }

  /** Whether `maxSegments` keeps a value that has entries here from being offered. */
  isAtLimit(archive: Archive): boolean {
    const { rule, parameters } = archive.bound;
    const isOpen = (own: Parameter): boolean =>
      !own.isSort &&
      rule.slots.get(own.name)!.length > 0 &&
      !archive.choices.some(({ parameter }) => parameter === own) &&
      hasOther(archive, own, []);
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
    if (parameter.plural.match === "all") return hasOther(archive, parameter, values);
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

  /** For /blog/tea/, the rest of the tags are on /blog/. Where the router writes no such page, they are on the first tag's that it writes. */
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

  /** A value is indented only below ancestors that are in the same list, or it would seem to be another's child. */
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
    return getOrCreate(this.#ranked, offers, () => commonest(facets, facetLimit).map((at) => values[at]!));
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

  /** Kept for the archive's next numbered page. */
  readonly #shortcutFacets = memoizeRecent(1, (from: Archive) => {
    const groups = new Map<string, { names: string[]; facets: Facet[] }>();
    for (const target of this.#shortcuts().get(from) ?? []) {
      const changed = target.choices.filter(
        ({ parameter, text }) =>
          !from.choices.some((own) => own.parameter === parameter && own.text === text),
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
        count: target.rows.length,
        matches: target.rows.length,
        url: target.url,
        active: false,
        depth: 0,
      };
      getOrCreate(groups, names.join(), () => ({ names, facets: [] })).facets.push(facet);
    }
    return [...groups.values()];
  });
}

function hasOther({ rows }: Archive, { index }: Parameter, own: readonly number[]): boolean {
  return rows.some((row) => row.values[index]!.some((value) => !own.includes(value)));
}
