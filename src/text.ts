import { inspect } from "node:util";
import { distance } from "fastest-levenshtein";

/** `count(1200, "page")` is "1,200 pages". */
export function count(amount: number, singular: string, plural: string = `${singular}s`): string {
  return `${withCommas(amount)} ${amount === 1 ? singular : plural}`;
}

export function withCommas(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** Any value, on one short line, for a message. */
export function show(value: unknown): string {
  const text =
    typeof value === "string" ? JSON.stringify(value) : inspect(value, { depth: 1, breakLength: Infinity });
  return text.length > 80 ? `${text.slice(0, 79)}…` : text;
}

export function showKeys(keys: readonly string[]): string {
  return keys.map(show).join(" or ");
}

export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

/** Whether one word could be a slip for another. */
export function isNear(a: string, b: string): boolean {
  const isSwap = [...a].sort().join() === [...b].sort().join();
  return distance(a.toLowerCase(), b.toLowerCase()) <= (a.length > 5 || isSwap ? 2 : 1);
}

/** ` (nearest: "year")`, or nothing when there are no candidates. */
export function nearestHint(word: string, candidates: Iterable<string>): string {
  const best = nearest(word, candidates);
  return best === undefined ? "" : ` (nearest: ${show(best)})`;
}

/** "travel-styles" and "travelStyles" become "Travel styles". */
export function titleFromHandle(handle: string): string {
  const words = handle
    .replace(/(?<=^[a-z].*)(?<=[a-z\d])[A-Z](?=[a-z])/g, (capital) => ` ${capital.toLowerCase()}`)
    .replace(/[-_]+/g, " ")
    .trim();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** An order that no locale can change. */
export function byCodeUnit(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Makes text safe in HTML and XML, and drops the control characters that XML forbids. */
export function escapeMarkup(text: string): string {
  return text.replace(/[^\P{Cc}\t\n\r]/gu, "").replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** Such as "a, b and 3 more". */
export function someOf(items: readonly string[], most: number): string {
  return (
    items.slice(0, most).join(", ") +
    (items.length > most ? ` and ${withCommas(items.length - most)} more` : "")
  );
}
