import {
  CARDS_IN_FILE,
  INDEX_VERSION,
  pack,
  type IndexedParameter,
  type IndexFile,
  type LinkedDates,
} from "../browser/format.ts";
import { scriptWordsOf } from "../built-in/words.ts";
import { ancestorsOf } from "../common/facet-order.ts";
import { keyOf } from "../common/selection.ts";
import { joinTitle } from "../common/titles.ts";
import { asText } from "../content/entry-fields.ts";
import { addTo, getOrCreate, lazy, memoize } from "../data.ts";
import type { Row } from "../filters/bind.ts";
import type { Parameter } from "../filters/parameter.ts";
import { firstPageOf, languageOf, pageCount, pageUrl, sortOf } from "../plan/archives.ts";
import { editionOf, rowsByLanguage } from "../plan/browser-files.ts";
import { choose } from "../plan/enumerate.ts";
import { rowsOfValue, sharesDates, valuesByDay } from "../plan/select.ts";
import type { Archive } from "../plan/types.ts";
import { spellingsOf } from "../terms/value.ts";
import { termSource } from "../terms/variables.ts";
import { selectionOf } from "./links.ts";
import { subjectOf } from "./router.ts";
import type { RuleView } from "./rule-view.ts";
import { bundleOf } from "./search.ts";
import type { Wording } from "./titles.ts";

/** A parameter outside the base, with the values that one base offers in the order of their facet. */
interface Offered {
  readonly parameter: Parameter;
  readonly texts: readonly string[];
  /** The planner's number for a value → the browser's. */
  readonly numbers: ReadonlyMap<number, number>;
  readonly mostOnPage: number;
  /** For each of the base's rows. */
  readonly values: readonly (readonly number[])[];
}

/** Makes the index of each base of an interactive rule. It has only what listed entries are filed under. */
export class BrowserIndexes {
  constructor(private readonly view: RuleView) {}

  readonly #archivesByBase = lazy(() => {
    const byBase = new Map<Archive | undefined, Archive[]>();
    for (const archive of this.view.rulePlan.archives) addTo(byBase, this.view.baseOf(archive), archive);
    return byBase;
  });

  readonly #cardsIn = memoize((language: string | undefined) => {
    const { bound, cardFiles } = this.view.rulePlan;
    const rows = rowsByLanguage(bound).get(language) ?? [];
    return {
      places: new Map(rows.map((row, place) => [row, place])),
      files: cardFiles.filter(({ archive }) => languageOf(archive) === language),
      edition: editionOf(rows, language),
    };
  });

  of(base: Archive): IndexFile {
    const { view } = this;
    const { rule, rulePlan, sitePlan } = view;
    const language = languageOf(base);
    const wording = view.wordingIn(language);
    const archives = this.#archivesByBase().get(base) ?? [];
    const { rows } = base;
    const offered = base.bound.parameters
      .filter(({ inBase }) => !inBase)
      .map((parameter) => this.#offer(parameter, base, archives));
    const keyIn = (archive: Archive): string => {
      const selection = selectionOf(archive);
      return keyOf(offered.map(({ parameter, numbers }) => renumbered(selection[parameter.index]!, numbers)));
    };

    const cards = this.#cardsIn(language);
    const places = rows.map((row) => cards.places.get(row)!);
    const files = [...new Set(places.map((place) => Math.floor(place / CARDS_IN_FILE)))];
    const router = view.routerOf(firstPageOf(base));
    const title = rule.title ? router.title : wording.titleOf(base);
    const baseOrder = base.bound.orders[sortOf(base) ?? -1];
    return {
      version: INDEX_VERSION,
      url: rulePlan.indexes.get(base)!,
      locale: wording.locale,
      words: scriptWordsOf(wording.words),
      facetLimit: rule.facetLimit,
      perPage: rule.perPage < Infinity ? rule.perPage : 0,
      numbering: rule.numbering,
      suffix: rule.suffix,
      total: rows.length,
      base: {
        folder: base.folder,
        title,
        active: router.active,
        standIn: base.isStandIn ? base.url : undefined,
        order: baseOrder && packOrder(rows, baseOrder),
      },
      parameters: offered.map((own) => describe(own, base, wording)),
      linkedDates: linkedDatesOf(offered, base),
      archives: Object.fromEntries(
        archives.map((archive) => [archive.folder.slice(base.folder.length), keyIn(archive)]),
      ),
      hasEmptyPages: archives.some((archive) => archive.rows.length === 0),
      headings: Object.fromEntries(archives.flatMap((archive) => this.#ownHeadings(archive, title, wording))),
      intros: archives.filter(hasIntro).map(({ url }) => url),
      cards: {
        steps: pack(places.map((place, at) => place - (places[at - 1] ?? 0))),
        files: Object.fromEntries(files.map((number) => [number, cards.files[number]!.url])),
      },
      search: rule.search && {
        bundle: bundleOf(rule, sitePlan.config.rules, language),
        edition: cards.edition,
      },
    };
  }

  /** A value that every regex of its parameter rejects is left out, as it is on the pages. */
  #offer(parameter: Parameter, base: Archive, archives: readonly Archive[]): Offered {
    const language = languageOf(base);
    const slots = this.view.rule.slots.get(parameter.name)!;
    // Under a base of 2019, an entry of December 2019 and February 2020 has no February.
    const values = base.rows.map((row) =>
      parameter.dating
        ? row.values[parameter.index]!.filter(
            (value) => rowsOfValue([row], base.choices, parameter, value).length > 0,
          )
        : row.values[parameter.index]!,
    );
    const lists = archives.map((archive) => selectionOf(archive)[parameter.index]!);
    const onPages = new Set(lists.flat());
    const present = new Set(onPages);
    for (const own of values) for (const value of own) present.add(value);

    const ranks = this.view.facets.ranksIn(language)(parameter);
    const [texts, numbers] = [[] as string[], new Map<number, number>()];
    for (const value of [...present].sort((a, b) => ranks[a]! - ranks[b]!)) {
      const text = slots.map((slot) => choose(parameter, [value], slot, language)).find(Boolean)?.text;
      if (text === undefined && slots.length > 0 && !onPages.has(value)) continue;
      numbers.set(value, texts.push(text ?? spellingsOf(parameter.values[value]!, language)[0]) - 1);
    }
    return {
      parameter,
      texts,
      numbers,
      values,
      mostOnPage: lists.reduce((most, { length }) => Math.max(most, length), 0),
    };
  }

  /** The pages of an archive whose heading the browser would word otherwise, as under a rule's `title`. */
  #ownHeadings(archive: Archive, baseTitle: string, wording: Wording): [string, string][] {
    const picked = archive.choices
      .filter(({ parameter }) => !parameter.inBase && !parameter.isSort)
      .sort((a, b) => a.parameter.index - b.parameter.index);
    const usual = joinTitle([baseTitle, ...picked.map((choice) => wording.titleOfChoice(choice))]);
    if (!this.view.rule.title && usual !== "" && wording.titleOf(archive) === usual) return [];
    return Array.from({ length: pageCount(archive) }, (_, at) => {
      const url = pageUrl(archive, at + 1);
      return [url, this.view.routerOf({ archive, number: at + 1, url }).title] as [string, string];
    }).filter(([, title]) => title !== usual);
  }
}

function hasIntro(archive: Archive): boolean {
  const { description, entry } = termSource(subjectOf(archive)) ?? {};
  return description !== undefined || asText(entry?.item.rawInput) !== undefined;
}

function renumbered(values: readonly number[], numbers: Offered["numbers"]): number[] {
  return values.flatMap((value) => numbers.get(value) ?? []).sort((a, b) => a - b);
}

function describe(offered: Offered, { bound, rows }: Archive, wording: Wording): IndexedParameter {
  const { parameter, texts, numbers } = offered;
  const { name, values, parents, aliases, plural, isSort } = parameter;
  const criterion = bound.rule.criteria.get(name);
  const titles = [...numbers.keys()].map((value) => wording.titlesOf(parameter, value));
  const byValue = new Map([...numbers].map(([value, number]) => [values[value]!, number]));
  const spellings = [...byValue].flatMap(([value, number]) =>
    [...value.spellings, ...spellingsOf(value, wording.language)].map((text) => [text, number] as const),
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
    isByCount: parameter.facetOrder === "count" || undefined,
    mostOnPage: offered.mostOnPage,
    values: texts,
    titles: titles.map(({ title }) => title),
    alone: Object.fromEntries(
      titles.flatMap(({ title, alone }, number) => (alone === title ? [] : [[number, alone]])),
    ),
    parents: Object.fromEntries([...numbers].map(([value, number]) => [number, parentOf(value)])),
    depths: [...numbers.keys()].map((value) => ancestorsOf(value, parents).length),
    otherNames: [...new Map([...oldNames, ...spellings].filter(([text, number]) => text !== texts[number]))],
    sets,
    column,
    range:
      criterion?.type === "range" && criterion.value === undefined
        ? { amounts, format: criterion.format, isBare: values[0]?.bare !== undefined }
        : undefined,
    orders: isSort ? [...numbers.keys()].map((value) => packOrder(rows, bound.orders[value]!)) : undefined,
  };
}

/** Few entries have a list of values that is theirs alone, so each list is stored and tested once. */
function setsOf(
  { parameter, numbers, values }: Offered,
  rows: readonly Row[],
): { sets: number[][]; amounts: (readonly number[])[]; column: string } {
  const [sets, amounts]: [number[][], (readonly number[])[]] = [[], []];
  const known = new Map<string, number>();
  const column = rows.map(({ entry }, at) => {
    const own = parameter.amountsOf?.(entry) ?? [];
    return getOrCreate(known, `${values[at]!.join()} ${own.join()}`, () => {
      amounts.push(own);
      return sets.push(renumbered(values[at]!, numbers)) - 1;
    });
  });
  return { sets, amounts, column: pack(column) };
}

/** Entries share a number as long as their ranks rise, so that an order with many ties packs small. */
function packOrder(rows: readonly Row[], places: Int32Array): string {
  const keys = new Array<number>(rows.length);
  let [key, last] = [0, -1];
  for (const at of [...rows.keys()].sort((a, b) => places[rows[a]!.rank]! - places[rows[b]!.rank]!)) {
    keys[at] = at < last ? ++key : key;
    last = at;
  }
  return pack(keys);
}

function linkedDatesOf(offered: readonly Offered[], base: Archive): LinkedDates[] {
  const groups = new Map<string, Offered[]>();
  for (const own of offered) {
    const linked = offered.filter(({ parameter }) => sharesDates(parameter, own.parameter));
    if (linked.length > 1 && linked.some(({ parameter }) => parameter.dating!.hasSeveralDays))
      groups.set(linked.map(({ parameter }) => parameter.index).join(), linked);
  }
  return [...groups.values()].map((linked) => {
    const ofBase = base.choices.filter(({ parameter }) => sharesDates(parameter, linked[0]!.parameter));
    const days = base.rows.flatMap(({ entry }, at) => {
      const own = linked.map(({ parameter, values }) => ({ parameter, values: values[at]! }));
      const found = valuesByDay(entry, [...own, ...ofBase]).filter((day) =>
        day.slice(own.length).every(({ length }) => length > 0),
      );
      const hasAll = (day: number[][]): boolean =>
        own.every(({ values }, index) => day[index]!.length === values.length);
      if (found.length === 0 || found.some(hasAll)) return [];
      return [
        [
          at,
          found.map((day) => linked.map(({ numbers }, index) => renumbered(day[index]!, numbers))),
        ] as const,
      ];
    });
    return { parameters: linked.map((own) => offered.indexOf(own)), days: Object.fromEntries(days) };
  });
}
