import { addTo } from "../data.ts";
import type { Archive } from "./types.ts";

/**
 * The archives that list exactly the entries of another, which has fewer segments, or else an earlier pattern, or else
 * an earlier URL. The archives come in pattern order.
 */
export function findRepeats(archives: readonly Archive[]): Set<Archive> {
  const firstsByHash = new Map<number, Archive[]>();
  const repeats = new Set<Archive>();
  for (const archive of archives) {
    const hash = hashOf(archive);
    const firsts = firstsByHash.get(hash) ?? [];
    const at = firsts.findIndex((other) => hasSameRows(archive, other));
    if (at === -1) addTo(firstsByHash, hash, archive);
    else if (goesBefore(archive, firsts[at]!)) repeats.add(firsts.splice(at, 1, archive)[0]!);
    else repeats.add(archive);
  }
  return repeats;
}

/** FNV-1a over the rows' ranks. */
function hashOf({ rows }: Archive): number {
  let hash = 0x811c9dc5;
  for (const { rank } of rows) hash = Math.imul(hash ^ rank, 0x01000193);
  return hash;
}

function hasSameRows({ rows }: Archive, other: Archive): boolean {
  return rows.length === other.rows.length && rows.every((row, at) => row === other.rows[at]);
}

function goesBefore(later: Archive, earlier: Archive): boolean {
  return later.segments === earlier.segments
    ? later.url < earlier.url
    : later.segments.length < earlier.segments.length;
}
