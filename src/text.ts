import { inspect } from "node:util";
import { distance } from "fastest-levenshtein";

/** `count(1200, "page")` is "1,200 pages". */
export function count(amount: number, singular: string, plural: string = `${singular}s`): string {
  return `${withCommas(amount)} ${amount === 1 ? singular : plural}`;
}

export function withCommas(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** Formats any value for a message, on one line of at most 80 characters. */
export function show(value: unknown): string {
  const text =
    typeof value === "string" ? JSON.stringify(value) : inspect(value, { depth: 1, breakLength: Infinity });
  return text.length > 80 ? `${text.slice(0, 79)}…` : text;
}

/** Writes a key as an object literal has it: `id`, or `"Product ID"`. */
export const keySource = (key: string): string => (/^[a-z_]\w*$/i.test(key) ? key : JSON.stringify(key));

/** The source that reads one key of an item's data: `item.data.id`, or `item.data["Product ID"]`. */
export const readingOf = (key: string): string =>
  keySource(key) === key ? `item.data.${key}` : `item.data[${keySource(key)}]`;

/** Formats alternative keys for a message: `"tag" or "tags"`. */
export function showKeys(keys: readonly string[]): string {
  return keys.map(show).join(" or ");
}

/** The candidate with the smallest edit distance from a word, ignoring case. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let fewestEdits = Infinity;
  for (const candidate of candidates) {
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits < fewestEdits) [best, fewestEdits] = [candidate, edits];
  }
  return best;
}

/**
 * Whether one word could be a typo of the other: one edit apart, or two for a long word or swapped letters.
 */
export function isNear(a: string, b: string): boolean {
  const hasSameLetters = [...a].sort().join() === [...b].sort().join();
  const maxEdits = a.length > 5 || hasSameLetters ? 2 : 1;
  return distance(a.toLowerCase(), b.toLowerCase()) <= maxEdits;
}

/** A suggestion to append to a message, such as ` (nearest: "year")`. Empty if there are no candidates. */
export function nearestHint(word: string, candidates: Iterable<string>): string {
  const best = nearest(word, candidates);
  return best === undefined ? "" : ` (nearest: ${show(best)})`;
}

/** Makes a title from an identifier: "travel-styles" and "travelStyles" both give "Travel styles". */
export function titleFromHandle(handle: string): string {
  const words = handle
    .replace(/(?<=^[a-z].*)(?<=[a-z\d])[A-Z](?=[a-z])/g, (capital) => ` ${capital.toLowerCase()}`)
    .replace(/[-_]+/g, " ")
    .trim();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** Compares strings by UTF-16 code unit, so that the order is the same in every locale. */
export function byCodeUnit(a: string, b: string): number {
  if (a < b) return -1;
  return a > b ? 1 : 0;
}

/** Makes text safe in HTML and XML, and drops the control characters that XML forbids. */
export function escapeMarkup(text: string): string {
  return text.replace(/[^\P{Cc}\t\n\r]/gu, "").replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** Lists up to `limit` items and counts the rest: "a, b and 3 more". */
export function abbreviatedList(items: readonly string[], limit: number): string {
  const shown = items.slice(0, limit).join(", ");
  return items.length > limit ? `${shown} and ${withCommas(items.length - limit)} more` : shown;
}
