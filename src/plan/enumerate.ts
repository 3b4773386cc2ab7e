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
import { countEntries } from "./variants.ts";

type Choices = readonly Choice[];
type Rows = readonly Row[];

export interface Observer {
  onArchive(archive: Archive): void;
  /** Called for each list of several values that was tried and led to no archive. */
  onDeadEnd(): void;
  /** Called for each combination whose path cannot be a folder, with the reason as `fault`. */
  onUnusableUrl(path: string, fault: string, rows: readonly Row[]): void;
}

/** Walks a rule's segments depth first, and descends only into combinations that have enough entries. */
export function enumerateArchives(bound: BoundRule, portable: boolean, observer: Observer): void {
  const { rule, parameters } = bound;
  const minRows = Math.max(1, rule.minEntries);
  const hasEnough = (rows: Rows): boolean =>
    rows.length >= minRows && (minRows === 1 || countEntries(rows, bound) >= minRows);
  // Two things are cached for each slot. `splitter` groups rows by the values of the slot's parameter, and
  // `chooserIn(language)` gives a function that spells such values as a choice for the URL.
  const toolsOf = memoize((slot: Slot) => {
    const parameter = parameters.find(({ name }) => name === slot.name)!;
    const chooserIn = memoize((language: string | undefined) => {
      const singleChoice = memoize((value: number) => choiceFor(parameter, [value], slot, language));
      return (values: readonly number[]): Choice | undefined =>
        values.length === 1 ? singleChoice(values[0]!) : choiceFor(parameter, values, slot, language);
    });
    return { splitter: splitterOf(parameter, bound.rows, mayHoldComma(slot.regex)), chooserIn };
  });
  // Caches the spelling of a pattern with one slot and one value, a choice that many archives share.
  const spelledByChoice = new Map<Choice, Spelled>();
  let archiveCount = 0;

  /**
   * Tries all values for the slots of a chain's last pattern, from `slotIndex` on, and records each archive.
   */
  function fillSlots(
    chain: SegmentChain,
    slotIndex: number,
    prefix: string,
    choices: Choices,
    rows: Rows,
  ): void {
    const slot = chain.pattern.slots[slotIndex];
    if (!slot) return recordArchive(chain, prefix, choices, rows);
    const { splitter, chooserIn } = toolsOf(slot);
    const toChoice = chooserIn(rule.languages && languageOf({ choices }));
    // Collects the values that have at least one row. Under `minEntries: 0`, the end of this function gives an empty
    // archive to each declared value that is not in this set.
    const valuesWithRows = rule.minEntries === 0 && mayBeEmpty(chain) ? new Set<number>() : undefined;
    splitRows(rows, splitter, minRows, (values, part) => {
      const countBefore = archiveCount;
      const isViable = hasEnough(part) && eachValueMatches(choices, part);
      const choice = isViable ? toChoice(values) : undefined;
      if (choice) {
        const chosen = appended(choices, choice);
        const agreeing = withOneDate(chosen, part);
        // For a date parameter, `withOneDate` may have dropped rows, so this checks again that enough entries remain
        // and that each selected value still matches one. Any other parameter leaves the rows unchanged.
        const isStillViable =
          !choice.parameter.dating || (hasEnough(agreeing) && eachValueMatches(chosen, agreeing));
        if (isStillViable) fillSlots(chain, slotIndex + 1, prefix, chosen, agreeing);
      }
      if (values.length === 1) valuesWithRows?.add(values[0]!);
      else if (archiveCount === countBefore) observer.onDeadEnd();
    });
    if (!valuesWithRows) return;
    splitter.parameter.values.forEach(({ isDeclared }, value) => {
      const isWanted = isDeclared || (chain.segments.length === 0 && slot.literals !== undefined);
      if (!isWanted || valuesWithRows.has(value)) return;
      if (!choices.every((earlier) => earlier.values.length === 1)) return;
      const choice = toChoice([value]);
      if (choice) fillSlots(chain, slotIndex + 1, prefix, appended(choices, choice), []);
    });
  }

  /** Reports the archive of a chain whose slots are all filled, then descends into the longer chains. */
  function recordArchive(chain: SegmentChain, prefix: string, choices: Choices, rows: Rows): void {
    const { pattern, segments } = chain;
    const lastChoice = choices[choices.length - 1]!;
    const { path, fault, folder } =
      pattern.slots.length === 1 && lastChoice.values.length === 1
        ? getOrCreate(spelledByChoice, lastChoice, () => spell(pattern, [lastChoice], portable))
        : spell(pattern, choices.slice(choices.length - pattern.slots.length), portable);
    if (fault) return observer.onUnusableUrl(prefix + path, fault, rows);
    const archiveFolder = prefix + folder;
    archiveCount++;
    observer.onArchive({
      bound,
      segments,
      choices,
      folder: archiveFolder,
      url: withSuffix(archiveFolder, rule.suffix),
      rows,
      total: countEntries(rows, bound),
    });
    chain.extensions().forEach((extension) => fillSlots(extension, 0, archiveFolder, choices, rows));
  }

  if (countEntries(bound.rows, bound) >= rule.minEntries) fillSlots(chainOf(rule), 0, "/", [], bound.rows);
}

/**
 * Whether a chain can have an empty archive under `minEntries: 0`. Only the base can, and the base followed
 * by one segment with a single slot.
 */
function mayBeEmpty({ segments, pattern }: SegmentChain): boolean {
  return segments.length === 0 || (segments.length === 1 && pattern.slots.length === 1);
}

/**
 * Makes the choice for some values, in the first spelling that the slot's regex accepts. Returns undefined if
 * the regex rejects every spelling.
 */
export function choiceFor(
  parameter: Parameter,
  indexes: readonly number[],
  slot: Slot,
  language?: string,
): Choice | undefined {
  const textsOf = (index: number): readonly string[] => spellingsOf(parameter.values[index]!, language);
  for (let preference = 0; indexes.some((index) => preference < textsOf(index).length); preference++) {
    const textOf = (index: number): string => textsOf(index)[preference] ?? textsOf(index)[0]!;
    const values = indexes.toSorted((a, b) => byCodeUnit(textOf(a), textOf(b)));
    const text = values.map(textOf).join(",");
    if (slot.whole.test(text)) return { parameter, values, text };
  }
  return undefined;
}
