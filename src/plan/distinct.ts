import { addTo } from "../data.ts";
import type { Row } from "../filters/bind.ts";
import type { Archive } from "./types.ts";
import { groupedByEntry, onePerEntry } from "./variants.ts";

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
    const index = preferred.findIndex((candidate) => hasSameEntries(archive, candidate));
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

/**
 * Returns one row for each of an archive's entries. Two archives with the same entries give the same order, whichever
 * variants matched.
 */
function entriesOf({ rows, bound }: Archive): readonly Row[] {
  return groupedByEntry(onePerEntry(rows, bound), bound);
}

/** An FNV-1a hash of an archive's entries. */
function hashOf(archive: Archive): number {
  let hash = 0x811c9dc5;
  for (const { entryRank } of entriesOf(archive)) hash = Math.imul(hash ^ entryRank, 0x01000193);
  return hash;
}

function hasSameEntries(a: Archive, b: Archive): boolean {
  if (a.total !== b.total) return false;
  const rowsOfB = entriesOf(b);
  return entriesOf(a).every(({ entryRank }, index) => entryRank === rowsOfB[index]!.entryRank);
}

function takesPrecedence(later: Archive, earlier: Archive): boolean {
  return later.segments === earlier.segments
    ? later.url < earlier.url
    : later.segments.length < earlier.segments.length;
}
