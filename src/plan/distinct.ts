import { addTo } from "../data.ts";
import type { Archive } from "./types.ts";

/**
 * Finds the archives that list exactly the same entries as a preferred archive. Among such duplicates, the
 * preferred one has the fewest segments, then the earliest pattern, then the first URL alphabetically.
 * `archives` must be in pattern order.
 */
export function findRepeats(archives: readonly Archive[]): Set<Archive> {
  const preferredByHash = new Map<number, Archive[]>();
  const repeats = new Set<Archive>();
  for (const archive of archives) {
    const hash = hashOf(archive);
    const preferred = preferredByHash.get(hash) ?? [];
    const index = preferred.findIndex((candidate) => hasSameRows(archive, candidate));
    if (index === -1) {
      addTo(preferredByHash, hash, archive);
    } else if (takesPrecedence(archive, preferred[index]!)) {
      repeats.add(preferred[index]!);
      preferred[index] = archive;
    } else {
      repeats.add(archive);
    }
  }
  return repeats;
}

/** An FNV-1a hash of the ranks of an archive's rows. */
function hashOf({ rows }: Archive): number {
  let hash = 0x811c9dc5;
  for (const { rank } of rows) hash = Math.imul(hash ^ rank, 0x01000193);
  return hash;
}

function hasSameRows(a: Archive, b: Archive): boolean {
  return a.rows.length === b.rows.length && a.rows.every((row, index) => row === b.rows[index]);
}

function takesPrecedence(later: Archive, earlier: Archive): boolean {
  return later.segments === earlier.segments
    ? later.url < earlier.url
    : later.segments.length < earlier.segments.length;
}
