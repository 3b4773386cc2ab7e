import { appended, getOrCreate, memoize } from "../data.ts";
import type { BoundRule, Row } from "../filters/bind.ts";
import type { Parameter } from "../filters/parameter.ts";
import type { Slot } from "../pattern/parse.ts";
import { mayHoldComma } from "../pattern/regex.ts";
import { withSuffix } from "../pattern/url.ts";
import { spellingsOf } from "../terms/value.ts";
import { byCodeUnit } from "../text.ts";
import { languageOf } from "./archives.ts";
import { chainOf, type SegmentChain } from "./segment-chain.ts";
import { eachValueMatches, withOneDate } from "./select.ts";
import { spell, type Spelled } from "./spell.ts";
import { splitRows, splitterOf } from "./split.ts";
import type { Archive, Choice } from "./types.ts";

type Choices = readonly Choice[];
type Rows = readonly Row[];

export interface Observer {
  onArchive(archive: Archive): void;
  /** A list of values that was tried and led to no page. */
  onDeadEnd(): void;
  onUnusableUrl(path: string, fault: string, rows: readonly Row[]): void;
}

/** Walks a rule's segments depth first, and descends only into combinations that have enough entries. */
export function enumerateArchives(bound: BoundRule, portable: boolean, observer: Observer): void {
  const { rule, parameters } = bound;
  const least = Math.max(1, rule.minEntries);
  const chooserOf = memoize((slot: Slot) => {
    const parameter = parameters.find(({ name }) => name === slot.name)!;
    const pickerIn = memoize((language: string | undefined) => {
      const single = memoize((value: number) => choose(parameter, [value], slot, language));
      return (values: readonly number[]): Choice | undefined =>
        values.length === 1 ? single(values[0]!) : choose(parameter, values, slot, language);
    });
    return { splitter: splitterOf(parameter, bound.rows, mayHoldComma(slot.regex)), pickerIn };
  });
  // Most patterns have one slot with one value, and many archives share that choice.
  const spelledAlone = new Map<Choice, Spelled>();
  let archiveCount = 0;

  /** Chooses values for the slots of a chain's last pattern from `at` on, then records the archive. */
  function fill(chain: SegmentChain, at: number, prefix: string, choices: Choices, rows: Rows): void {
    const slot = chain.pattern.slots[at];
    if (!slot) return finish(chain, prefix, choices, rows);
    const { splitter, pickerIn } = chooserOf(slot);
    const pick = pickerIn(rule.languages && languageOf({ choices }));
    const seen = rule.minEntries === 0 && mayBeEmpty(chain) ? new Set<number>() : undefined;
    splitRows(rows, splitter, least, (values, part) => {
      const before = archiveCount;
      const choice = part.length >= least && eachValueMatches(choices, part) && pick(values);
      if (choice) {
        const chosen = appended(choices, choice);
        const agreeing = withOneDate(chosen, part);
        if (!choice.parameter.dating || (agreeing.length >= least && eachValueMatches(chosen, agreeing)))
          fill(chain, at + 1, prefix, chosen, agreeing);
      }
      if (values.length === 1) seen?.add(values[0]!);
      else if (archiveCount === before) observer.onDeadEnd();
    });
    if (!seen) return;
    splitter.parameter.values.forEach(({ isDeclared }, value) => {
      const isWanted = isDeclared || (chain.segments.length === 0 && slot.literals !== undefined);
      const choice =
        isWanted && !seen.has(value) && choices.every((own) => own.values.length === 1) && pick([value]);
      if (choice) fill(chain, at + 1, prefix, appended(choices, choice), []);
    });
  }

  function finish(chain: SegmentChain, prefix: string, choices: Choices, rows: Rows): void {
    const { pattern, segments } = chain;
    const last = choices[choices.length - 1]!;
    const { path, fault, folder } =
      pattern.slots.length === 1 && last.values.length === 1
        ? getOrCreate(spelledAlone, last, () => spell(pattern, [last], portable))
        : spell(pattern, choices.slice(choices.length - pattern.slots.length), portable);
    if (fault) return observer.onUnusableUrl(prefix + path, fault, rows);
    const own = prefix + folder;
    archiveCount++;
    observer.onArchive({ bound, segments, choices, folder: own, url: withSuffix(own, rule.suffix), rows });
    chain.longer().forEach((longer) => fill(longer, 0, own, choices, rows));
  }

  if (bound.rows.length >= rule.minEntries) fill(chainOf(rule), 0, "/", [], bound.rows);
}

/** Under `minEntries: 0`, the base may be empty, and so may a term that stands alone after it. */
function mayBeEmpty({ segments, pattern }: SegmentChain): boolean {
  return segments.length === 0 || (segments.length === 1 && pattern.slots.length === 1);
}

/** The URL text of some values, in the best spelling that the slot's regex accepts. */
export function choose(
  parameter: Parameter,
  indexes: readonly number[],
  slot: Slot,
  language?: string,
): Choice | undefined {
  const textsOf = (index: number): readonly string[] => spellingsOf(parameter.values[index]!, language);
  for (let rank = 0; indexes.some((index) => rank < textsOf(index).length); rank++) {
    const textOf = (index: number): string => textsOf(index)[rank] ?? textsOf(index)[0]!;
    const values = indexes.toSorted((a, b) => byCodeUnit(textOf(a), textOf(b)));
    const text = values.map(textOf).join(",");
    if (slot.whole.test(text)) return { parameter, values, text };
  }
  return undefined;
}
