// Applies a rule's `computed` and `variants` to its entries, before they are filtered.
import type { Rule } from "../config/rule.ts";
import type { Content } from "../content/content.ts";
import { computerOf } from "../content/derived/computed.ts";
import { DerivedEntry } from "../content/derived/derived-entry.ts";
import { variantsOf } from "../content/derived/variants.ts";
import type { Entry } from "../content/entry.ts";
import { foldKey } from "../content/fields.ts";
import { holdReason, type HoldReason } from "../content/held-back.ts";
import { addTo } from "../data.ts";
import { show } from "../text.ts";
import { keysReadByWhere, misspelledReads } from "./keys-read.ts";

/**
 * How many entries with no value for a computed key are checked for a misspelling. Each check runs the site's
 * function again.
 */
const BLANKS_TO_CHECK = 20;

/** A rule's entries as its filters see them: with the computed keys, and one for each variant. */
export function derivedEntriesOf(rule: Rule, content: Content): readonly Entry[] {
  const entries = content.entriesOf(rule);
  if (rule.variants === undefined && Object.keys(rule.computed).length === 0) return entries;
  const compute = computerOf(rule);
  const blanks = new Map(Object.keys(rule.computed).map((key): [string, Entry[]] => [key, []]));
  const derived = variantsOf(entries, rule, content).map((variant) => {
    const { source, keys } = variant;
    const asWritten = Object.keys(keys).length > 0 ? source.withKeys(keys) : source;
    const computed = compute(asWritten);
    for (const [key, withNoValue] of blanks)
      if (computed.keys[key] === undefined && withNoValue.length < BLANKS_TO_CHECK)
        withNoValue.push(asWritten);
    const entry = new DerivedEntry(variant, asWritten, computed);
    throwIfFailed(entry, (key) => foldKey(key) === "section");
    return entry;
  });
  for (const [key, withNoValue] of blanks) warnOfSpelling(rule, key, withNoValue, content);
  return derived;
}

/**
 * Warns if a computed function reads `data.price` where the data has "Price". Filters ignore a key's case, but a
 * function cannot.
 */
function warnOfSpelling(rule: Rule, key: string, entries: readonly Entry[], { problems }: Content): void {
  for (const entry of entries)
    for (const [read, written] of misspelledReads(rule.computed[key]!, entry))
      problems.warn(
        "computed-spelling",
        "A computed key has no value, because its function spells a key differently from the data.",
        `${entry.file}: the function reads ${show(read)}, and the data has ${show(written)}`,
        `Spell the key exactly as the data does, in ${String(rule.path.at("computed", key))}.`,
      );
}

/**
 * Returns the reason why an entry or a variant is held back, such as being a draft, or undefined if it is live. A
 * variant that comes from a list in an entry's data is held back whenever that entry is, even if the variant's own
 * keys say that it is live.
 */
export function holdReasonOf(
  entry: Entry,
  content: Content,
  obeysPublished: boolean,
): HoldReason | undefined {
  const isInList = entry instanceof DerivedEntry && entry.variant.listPath !== undefined;
  return (
    (isInList ? holdReason(entry.whole, content, obeysPublished) : undefined) ??
    holdReason(entry, content, obeysPublished)
  );
}

/**
 * Throws the error of a computed key's function, if that function failed on this entry and the rule's `where` reads
 * the key. Errors of other computed keys are thrown later, by `settleListed`, so that their functions need not cope
 * with entries that the rule leaves out.
 */
export function checkKeysOfWhere(entry: Entry, rule: Rule): void {
  throwIfFailed(entry, (key) => keysReadByWhere(rule, [entry]).has(foldKey(key)));
}

/**
 * Finishes the entries that the rule's `where` has kept: throws any error from their computed keys, and raises any
 * warning about their variants. It also sets each variant's `siblings` to the kept variants of the same entry.
 */
export function settleListed(entries: readonly Entry[], { variants }: Rule): void {
  const byId = new Map<string, DerivedEntry[]>();
  for (const entry of entries) {
    if (!(entry instanceof DerivedEntry)) return;
    throwIfFailed(entry, () => true);
    entry.variant.warn?.();
    if (variants === undefined) continue;
    addTo(byId, entry.id, entry);
    entry.siblings = byId.get(entry.id);
  }
}

function throwIfFailed(entry: Entry, isNeeded: (key: string) => boolean): void {
  if (!(entry instanceof DerivedEntry) || !entry.computed.errors) return;
  for (const [key, error] of entry.computed.errors) if (isNeeded(key)) throw error;
}
