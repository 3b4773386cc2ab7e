import { keyOf, type Selection } from "../common/selection.ts";
import { addTo } from "../data.ts";
import type { Parameter } from "../filters/parameter.ts";
import type { Archive } from "../plan/types.ts";
import { selectionOf, withoutValue, type Links } from "../view/links.ts";

/**
 * Finds the extra links that keep every archive reachable, as a map from an archive to the archives that it
 * must link to. A facet changes only one value, so no facet leads to /blog/2019/03/ if no page has a year
 * alone, or to /blog/x,y/ if x and y each have too few entries. A stand-in is assumed to print its facets and
 * no extra links.
 */
export function findShortcuts(links: Links): Map<Archive, Archive[]> {
  const { archives, bound } = links.rulePlan;
  const shortcuts = new Map<Archive, Archive[]>();
  /**
   * The archives for which no router page with fewer of the same filters exists to link to them, such as /tags/tea/
   * if there is no /tags/.
   */
  const tops: Archive[] = [];
  let offeredBySite: Archive | undefined;
  for (const archive of archives) {
    const selection = selectionOf(archive);
    const isOffered = links.find(selection) === archive && archive.segments.length > 0;
    const offering =
      isOffered && oneValueLess(selection, bound.parameters).find((wider) => links.find(wider));
    if (offering) {
      if (links.find(offering)!.isStandIn) offeredBySite ??= archive;
      continue;
    }
    const above = archive.segments.length > 0 ? nearestAbove(archive, links) : undefined;
    if (above) addTo(shortcuts, above, archive);
    else tops.push(archive);
  }

  const [first] = tops;
  const hub = first?.segments.length === 0 ? first : (offeredBySite ?? first);
  for (const top of oneOfEachIsland(tops, links)) {
    if (top === hub) continue;
    addTo(shortcuts, hub!, top);
    if (hub === first) addTo(shortcuts, top, hub!);
  }
  return shortcuts;
}

function oneValueLess(selection: Selection, parameters: readonly Parameter[]): Selection[] {
  return parameters.flatMap((parameter) =>
    parameter.isConstant
      ? []
      : selection[parameter.index]!.map((value) => withoutValue(selection, parameter, value)),
  );
}

/**
 * Finds the nearest wider archive: the one that has the most of this archive's values, and no other value.
 */
function nearestAbove(archive: Archive, links: Links): Archive | undefined {
  for (let level = [selectionOf(archive)]; level.length > 0;) {
    const found = level
      .map((selection) => links.find(selection))
      .find((candidate) => candidate && candidate !== archive && !candidate.isStandIn);
    if (found) return found;
    const wider = level.flatMap((selection) => oneValueLess(selection, archive.bound.parameters));
    level = [...new Map(wider.map((selection) => [keyOf(selection), selection])).values()];
  }
  return undefined;
}

/**
 * Groups archives into islands that facets connect, such as /tags/tea/ and /tags/rail/, and returns the first
 * archive of each island.
 */
function oneOfEachIsland(tops: readonly Archive[], links: Links): Archive[] {
  const meetingsOf = (archive: Archive): string[] => {
    const selection = selectionOf(archive);
    if (links.find(selection) !== archive) return [];
    const steps = archive.choices.flatMap(({ parameter, values }) =>
      values.flatMap((value) => {
        const wider = withoutValue(selection, parameter, value);
        if (!parameter.plural) return `${parameter.name} ${keyOf(wider)}`;
        const page = links.find(wider);
        return page && !page.isStandIn ? keyOf(wider) : [];
      }),
    );
    return [keyOf(selection), ...steps];
  };
  const byMeeting = new Map<string, Archive[]>();
  for (const top of tops) for (const meeting of meetingsOf(top)) addTo(byMeeting, meeting, top);

  const seen = new Set<Archive>();
  return tops.filter((top) => {
    if (seen.has(top)) return false;
    const island = new Set([top]);
    for (const member of island) {
      seen.add(member);
      for (const meeting of meetingsOf(member)) {
        for (const neighbour of byMeeting.get(meeting) ?? []) island.add(neighbour);
        byMeeting.delete(meeting);
      }
    }
    return true;
  });
}
