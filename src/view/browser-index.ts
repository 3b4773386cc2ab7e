import {
  INDEX_VERSION,
  pack,
  SEARCH_IDS,
  type IndexedParameter,
  type IndexFile,
  type LinkedDates,
} from "../browser/format.ts";
import { WORDS_HEAD } from "../browser/search/word-format.ts";
import { scriptWordsOf } from "../built-in/words.ts";
import { ancestorsOf } from "../common/facet-order.ts";
import { keyOf, type Selection } from "../common/selection.ts";
import { joinTitle, type Quantity } from "../common/titles.ts";
import { asText } from "../content/entry-fields.ts";
import { addTo, getOrCreate, lazy, memoize, memoizeRecent } from "../data.ts";
import type { Row } from "../filters/bind.ts";
import type { Parameter } from "../filters/parameter.ts";
import { firstPageOf, languageOf, pageCount, pageUrl, sortOf } from "../plan/archives.ts";
import { cardsInFile, editionOf, rowsByLanguage, searchScriptUrl } from "../plan/browser-files.ts";
import { choiceFor } from "../plan/enumerate.ts";
import { rowsOfValue, sharesDates, valuesByDay } from "../plan/select.ts";
import type { Archive } from "../plan/types.ts";
import { groupedByEntry } from "../plan/variants.ts";
import { spellingsOf, type Value } from "../terms/value.ts";
import { termSource } from "../terms/variables.ts";
import { selectionOf } from "./links.ts";
import { subjectOf } from "./router.ts";
import type { RuleView } from "./rule-view.ts";
import { bundleOf } from "./search.ts";
import type { Wording } from "./titles.ts";

/**
 * A parameter of a segment, as the browser's index for one base archive has it. The values that the index offers are
 * numbered in the order of their facet.
 */
interface Offered {
  readonly parameter: Parameter;
  readonly texts: readonly string[];
  /** Maps the planner's index of a value to its index in the browser. */
  readonly numbers: ReadonlyMap<number, number>;
  readonly mostOnPage: number;
  /**
   * For each row of the base archive, the values that the row has for this parameter. They are the planner's indexes,
   * and not the browser's.
   */
  readonly values: readonly (readonly number[])[];
}

/**
 * Makes the browser's index for each base of an interactive rule. An index holds only values that listed
 * entries have.
 */
export class BrowserIndexes {
  constructor(private readonly view: RuleView) {}

  readonly #archivesByBase = lazy(() => {
    const byBase = new Map<Archive | undefined, Archive[]>();
    const { archives, standIns } = this.view.rulePlan;
    const withNumberedPages = standIns.filter(({ isOnlyPage }) => !isOnlyPage);
    for (const archive of [...withNumberedPages, ...archives])
      addTo(byBase, this.view.baseOf(archive), archive);
    return byBase;
  });

  readonly #cardsIn = memoize((language: string | undefined) => {
    const { bound, cardFiles } = this.view.rulePlan;
    const rows = rowsByLanguage(bound).get(language) ?? [];
    return {
      places: new Map(rows.map((row, place) => [row, place])),
      files: cardFiles.filter(({ archive }) => languageOf(archive) === language),
      edition: editionOf(rows, language),
      inFile: cardsInFile(bound),
    };
  });

  /** The whole index of a base, as it is written for the browser. */
  of(base: Archive): IndexFile {
    const { view } = this;
    const { rule, rulePlan, sitePlan } = view;
    const language = languageOf(base);
    const wording = view.wordingIn(language);
    const { file } = this.filtersOf(base, language);
    const archives = this.#archivesByBase().get(base) ?? [];
    const cards = this.#cardsIn(language);
    const places = indexedRows(base).map((row) => cards.places.get(row)!);
    const files = [...new Set(places.map((place) => Math.floor(place / cards.inFile)))];
    const router = view.routerOf(firstPageOf(base));
    const title = rule.title ? router.title : wording.titleOf(base);
    return {
      ...file,
      url: rulePlan.indexes.get(base)!,
      base: { ...file.base, title, active: router.active },
      headings: Object.fromEntries(
        archives.flatMap((archive) => this.#specialHeadings(archive, title, wording)),
      ),
      intros: archives.filter(hasIntro).map(({ url }) => url),
      cards: {
        steps: pack(places.map((place, rank) => place - (places[rank - 1] ?? 0))),
        inFile: cards.inFile,
        files: Object.fromEntries(files.map((number) => [number, cards.files[number]!.url])),
      },
      search: rule.search && {
        script: searchScriptUrl(rule, sitePlan.scriptHashes()),
        head: rule.search === "pagefind" ? SEARCH_IDS : WORDS_HEAD,
        bundle: bundleOf(rule, sitePlan.config.rules, language),
        edition: cards.edition,
      },
    };
  }

  /**
   * Makes the part of a base archive's index that is needed for counts and links, without headings or cards. The
   * index numbers values in its own way, so this also returns `selectionIn`, which gives an archive's selection in
   * those numbers.
   */
  filtersOf(
    base: Archive,
    language: string | undefined,
  ): { file: IndexFile; selectionIn: (archive: Archive) => Selection } {
    const { rule } = this.view;
    const wording = this.view.wordingIn(language);
    const archives = this.#archivesByBase().get(base) ?? [];
    const offered = base.bound.parameters
      .filter(({ inBase }) => !inBase)
      .map((parameter) => this.#offer(parameter, base, archives, language));
    const selectionIn = (archive: Archive): Selection => {
      const selection = selectionOf(archive);
      return offered.map(({ parameter, numbers }) => renumbered(selection[parameter.index]!, numbers));
    };
    const rows = indexedRows(base);
    const baseOrder = base.bound.orders[sortOf(base) ?? -1];
    const file: IndexFile = {
      version: INDEX_VERSION,
      url: "",
      locale: wording.locale,
      words: scriptWordsOf(wording.words),
      facetLimit: rule.facetLimit,
      perPage: rule.perPage < Infinity ? rule.perPage : 0,
      numbering: rule.numbering,
      suffix: rule.suffix,
      rowCount: rows.length,
      variants: rule.variants
        ? {
            continues: pack(
              rows.map((row, position) => Number(row.entryRank === rows[position - 1]?.entryRank)),
            ),
            order: packOrder(rows, (rank) => rank),
          }
        : undefined,
      base: {
        folder: base.folder,
        title: "",
        active: [],
        standIn: base.isStandIn ? base.url : undefined,
        order: baseOrder && packOrder(rows, (rank) => baseOrder[rank]!),
      },
      parameters: offered.map((offer) => describe(offer, base, wording)),
      linkedDates: linkedDatesOf(offered, base),
      archives: Object.fromEntries(
        archives.map((archive) => [archive.folder.slice(base.folder.length), keyOf(selectionIn(archive))]),
      ),
      hasEmptyPages: archives.some((archive) => archive.rows.length === 0),
      headings: {},
      intros: [],
      cards: { steps: "", inFile: 0, files: {} },
    };
    return { file, selectionIn };
  }

  /**
   * Chooses and numbers the values of one parameter. A value that the pattern's regex rejects is left out, as
   * it is on pages.
   */
  #offer(
    parameter: Parameter,
    base: Archive,
    archives: readonly Archive[],
    language: string | undefined,
  ): Offered {
    const slots = this.view.rule.slots.get(parameter.name)!;
    // Lists each row's values, but keeps a date value only if the same date also matches the base. Under the base
    // /2019/, an entry dated December 2019 and February 2020 gets the month December, but not February.
    const values = indexedRows(base).map((row) =>
      parameter.dating
        ? row.values[parameter.index]!.filter(
            (value) => rowsOfValue([row], base.choices, parameter, value).length > 0,
          )
        : row.values[parameter.index]!,
    );
    const lists = archives.map((archive) => selectionOf(archive)[parameter.index]!);
    const onPages = new Set(lists.flat());
    const present = new Set(onPages);
    for (const valuesOfRow of values) for (const value of valuesOfRow) present.add(value);

    const ranks = this.view.facets.ranksIn(language)(parameter);
    const [texts, numbers] = [[] as string[], new Map<number, number>()];
    for (const value of [...present].sort((a, b) => ranks[a]! - ranks[b]!)) {
      const text = slots.map((slot) => choiceFor(parameter, [value], slot, language)).find(Boolean)?.text;
      if (text === undefined && slots.length > 0 && !onPages.has(value)) continue;
      numbers.set(value, texts.length);
      texts.push(text ?? spellingsOf(parameter.values[value]!, language)[0]);
    }
    return {
      parameter,
      texts,
      numbers,
      values,
      mostOnPage: lists.reduce((most, { length }) => Math.max(most, length), 0),
    };
  }

  /**
   * Lists the pages of an archive whose heading the browser could not work out, such as one from a rule's
   * `title` function.
   */
  #specialHeadings(archive: Archive, baseTitle: string, wording: Wording): [string, string][] {
    const picked = archive.choices
      .filter(({ parameter }) => !parameter.inBase && !parameter.isSort)
      .sort((a, b) => a.parameter.index - b.parameter.index);
    const usual = joinTitle([baseTitle, ...picked.map((choice) => wording.titleOfChoice(choice))]);
    if (!this.view.rule.title && usual !== "" && wording.titleOf(archive) === usual) return [];
    return Array.from({ length: pageCount(archive) }, (_, pageIndex) => {
      const url = pageUrl(archive, pageIndex + 1);
      return [url, this.view.routerOf({ archive, number: pageIndex + 1, url }).title] as [string, string];
    }).filter(([, title]) => title !== usual);
  }
}

/** A base's rows in the order of its index, where the variants of an entry are next to each other. */
export const indexedRows = memoizeRecent(1, ({ rows, bound }: Archive) => groupedByEntry(rows, bound));

/**
 * Returns, in lower case, the name by which the entries' data refers to a value: the stored value of a `field`
 * filter's option, or a term's `id`. The list is empty if there is no such name, or if it equals the value's title.
 */
function namesInData(value: Value): string[] {
  const { title, variable } = value.labelIn();
  const { value: written, data } = Object(variable) as { value?: unknown; data?: { id?: unknown } };
  const name = asText(written ?? data?.id)?.toLowerCase();
  return name === undefined || name === title.toLowerCase() ? [] : [name];
}

function hasIntro(archive: Archive): boolean {
  const { description, entry } = termSource(subjectOf(archive)) ?? {};
  return description !== undefined || asText(entry?.item.rawInput) !== undefined;
}

function renumbered(values: readonly number[], numbers: Offered["numbers"]): number[] {
  return values.flatMap((value) => numbers.get(value) ?? []).sort((a, b) => a - b);
}

function describe(offered: Offered, base: Archive, wording: Wording): IndexedParameter {
  const { bound } = base;
  const rows = indexedRows(base);
  const { parameter, texts, numbers } = offered;
  const { name, values, parents, aliases, plural, isSort } = parameter;
  const criterion = bound.rule.criteria.get(name);
  const titles = [...numbers.keys()].map((value) => wording.titlesOf(parameter, value));
  const byValue = new Map([...numbers].map(([value, number]) => [values[value]!, number]));
  const spellings = [...byValue].flatMap(([value, number]) =>
    [...value.spellings, ...spellingsOf(value, wording.language)].map((text) => [text, number] as const),
  );
  const dataNames = [...byValue].flatMap(([value, number]) =>
    namesInData(value).map((text) => [text, number] as const),
  );
  const oldNames = [...aliases].flatMap(([text, value]) =>
    byValue.has(value) ? [[text, byValue.get(value)!] as const] : [],
  );
  const { sets, amounts, column } = setsOf(offered, isSort ? [] : rows);
  const parentOf = (value: number): number | undefined =>
    ancestorsOf(value, parents)
      .map((above) => numbers.get(above))
      .find((number) => number !== undefined);
  return {
    name,
    title: wording.headingOf(name),
    match: plural?.match,
    lastByCount: parameter.facetOrder === "count" ? renumbered(parameter.lastValues, numbers) : undefined,
    mostOnPage: offered.mostOnPage,
    values: texts,
    titles: titles.map(({ title }) => title),
    alone: Object.fromEntries(
      titles.flatMap(({ title, alone }, number) => (alone === title ? [] : [[number, alone]])),
    ),
    parents: Object.fromEntries([...numbers].map(([value, number]) => [number, parentOf(value)])),
    depths: [...numbers.keys()].map((value) => ancestorsOf(value, parents).length),
    otherNames: [
      ...new Map(
        [...dataNames, ...oldNames, ...spellings].filter(([text, number]) => text !== texts[number]),
      ),
    ],
    sets,
    column,
    range:
      criterion?.type === "range" && criterion.value === undefined
        ? { amounts, format: criterion.format, isBare: values[0]?.bare !== undefined }
        : undefined,
    orders: isSort
      ? [...numbers.keys()].map((value) => packOrder(rows, (rank) => bound.orders[value]![rank]!))
      : undefined,
    directions: isSort ? [...numbers.keys()].map((value) => bound.directions[value]!) : undefined,
  };
}

/**
 * Finds the distinct lists of values that entries have. Most entries share a list, so each is stored and
 * tested only once.
 */
function setsOf(
  { parameter, numbers, values }: Offered,
  rows: readonly Row[],
): { sets: number[][]; amounts: (readonly Quantity[])[]; column: string } {
  const [sets, amounts]: [number[][], (readonly Quantity[])[]] = [[], []];
  const setNumbers = new Map<string, number>();
  const column = rows.map(({ entry }, rank) => {
    const amountsOfEntry = parameter.amountsOf?.(entry) ?? [];
    return getOrCreate(setNumbers, `${values[rank]!.join()} ${amountsOfEntry.join(";")}`, () => {
      amounts.push(amountsOfEntry);
      return sets.push(renumbered(values[rank]!, numbers)) - 1;
    });
  });
  return { sets, amounts, column: pack(column) };
}

/**
 * Encodes a sort order as one number for each row, which gives the order back when rows are sorted by number and then
 * by position. The number rises only where the order jumps back to an earlier row, so that an order with many ties
 * packs small. For example, the order 1, 2, 0 gives [1, 0, 0].
 */
function packOrder(rows: readonly Row[], placeOfRank: (rank: number) => number): string {
  const places = rows.map(({ rank }) => placeOfRank(rank));
  const keys = new Array<number>(rows.length);
  let [key, last] = [0, -1];
  for (const position of [...rows.keys()].sort((a, b) => places[a]! - places[b]!)) {
    if (position < last) key++;
    keys[position] = key;
    last = position;
  }
  return pack(keys);
}

function linkedDatesOf(offered: readonly Offered[], base: Archive): LinkedDates[] {
  const groups = new Map<string, Offered[]>();
  for (const offer of offered) {
    const linked = offered.filter(({ parameter }) => sharesDates(parameter, offer.parameter));
    if (linked.length > 1 && linked.some(({ parameter }) => parameter.dating!.hasSeveralDays))
      groups.set(linked.map(({ parameter }) => parameter.index).join(), linked);
  }
  return [...groups.values()].map((linked) => {
    const ofBase = base.choices.filter(({ parameter }) => sharesDates(parameter, linked[0]!.parameter));
    const days = indexedRows(base).flatMap(({ entry }, rank) => {
      const ofEntry = linked.map(({ parameter, values }) => ({ parameter, values: values[rank]! }));
      const found = valuesByDay(entry, [...ofEntry, ...ofBase]).filter((day) =>
        day.slice(ofEntry.length).every(({ length }) => length > 0),
      );
      const hasAll = (day: number[][]): boolean =>
        ofEntry.every(({ values }, index) => day[index]!.length === values.length);
      if (found.length === 0 || found.some(hasAll)) return [];
      return [
        [
          rank,
          found.map((day) => linked.map(({ numbers }, index) => renumbered(day[index]!, numbers))),
        ] as const,
      ];
    });
    return { parameters: linked.map((offer) => offered.indexOf(offer)), days: Object.fromEntries(days) };
  });
}
