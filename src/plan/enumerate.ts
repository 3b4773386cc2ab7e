import { getOrCreate, memoize } from "../data.ts";
import type { BoundRule, Row } from "../filters/bind.ts";
import type { Parameter } from "../filters/parameter.ts";
import { spellPattern, type Pattern, type Slot } from "../pattern/parse.ts";
import { pathFault, portablePath } from "../pattern/url.ts";
import { byCodeUnit } from "../text.ts";
import { splitRows, splitterOf } from "./split.ts";
import type { Choice, List } from "./types.ts";

export interface Observer {
  onList(list: List): void;
  /** A list of values that was tried and led to no page. */
  onDeadEnd(): void;
  onUnusableUrl(path: string, fault: string, rows: readonly Row[]): void;
}

/** The base and some segments, in a tree with the patterns that extend it. */
interface Route {
  readonly segments: readonly number[];
  readonly longer: Map<number, Route>;
}

/** Walks a rule's segments depth first, and descends only into combinations that have enough entries. */
export function enumerateLists(bound: BoundRule, portable: boolean, observer: Observer): void {
  const { rule, parameters } = bound;
  const chooserOf = memoize((slot: Slot) => {
    const parameter = parameters.find(({ name }) => name === slot.name)!;
    const single = memoize((value: number) => choose(parameter, [value], slot));
    const pick = (values: readonly number[]): Choice | undefined =>
      values.length === 1 ? single(values[0]!) : choose(parameter, values, slot);
    return { splitter: splitterOf(parameter), pick };
  });
  const faultOf = memoize(pathFault);
  let listCount = 0;

  /** Chooses values for a pattern's slots from `at` on, then records the list and goes on to later segments. */
  function fill(
    pattern: Pattern,
    at: number,
    route: Route,
    prefix: string,
    choices: readonly Choice[],
    rows: readonly Row[],
  ): void {
    const slot = pattern.slots[at];
    if (!slot) return finish(pattern, route, prefix, choices, rows);
    const { splitter, pick } = chooserOf(slot);
    splitRows(rows, splitter, rule.minEntries, (values, part) => {
      const before = listCount;
      const choice = part.length >= rule.minEntries && eachValueMatches(choices, part) && pick(values);
      if (choice) fill(pattern, at + 1, route, prefix, choices.concat(choice), part);
      if (values.length > 1 && listCount === before) observer.onDeadEnd();
    });
  }

  function finish(
    pattern: Pattern,
    route: Route,
    prefix: string,
    choices: readonly Choice[],
    rows: readonly Row[],
  ): void {
    const texts = choices.slice(choices.length - pattern.slots.length).map(({ text }) => text);
    const path = spellPattern(pattern, texts);
    const fault = path && faultOf(path);
    if (fault) return observer.onUnusableUrl(prefix + path, fault, rows);
    const url = path ? `${prefix}${portable ? portablePath(path) : path}/` : prefix;
    listCount++;
    observer.onList({ bound, segments: route.segments, choices, url, rows });

    if (route.segments.length >= rule.maxSegments) return;
    for (let next = (route.segments.at(-1) ?? -1) + 1; next < rule.segments.length; next++) {
      const segment = rule.segments[next]!;
      if (segment.slots.some((slot) => choices.some(({ parameter }) => parameter.name === slot.name)))
        continue;
      const longer = getOrCreate(route.longer, next, () => ({
        segments: [...route.segments, next],
        longer: new Map(),
      }));
      fill(segment, 0, longer, url, choices, rows);
    }
  }

  if (bound.rows.length >= rule.minEntries)
    fill(rule.base, 0, { segments: [], longer: new Map() }, "/", [], bound.rows);
}

/** The URL text of some values, in the best spelling that the slot's regex accepts. */
export function choose(parameter: Parameter, indexes: readonly number[], slot: Slot): Choice | undefined {
  const spellingsOf = (index: number): readonly string[] => parameter.values[index]!.spellings;
  for (let rank = 0; indexes.some((index) => rank < spellingsOf(index).length); rank++) {
    const spell = (index: number): string => spellingsOf(index)[rank] ?? spellingsOf(index)[0]!;
    const values = indexes.toSorted((a, b) => byCodeUnit(spell(a), spell(b)));
    const text = values.map(spell).join(",");
    if (slot.whole.test(text)) return { parameter, values, text };
  }
  return undefined;
}

/** A list of values has a page only where each of them still matches an entry. */
function eachValueMatches(choices: readonly Choice[], rows: readonly Row[]): boolean {
  return choices.every(
    ({ parameter, values }) =>
      values.length === 1 ||
      values.every((value) => rows.some((row) => row.values[parameter.index]!.includes(value))),
  );
}
