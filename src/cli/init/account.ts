import { posix } from "node:path";
import type { Entry } from "../../content/entry.ts";
import { holdReason } from "../../content/held-back.ts";
import { addTo, memoize, type Data } from "../../data.ts";
import type { PageInfo } from "../../eleventy/api.ts";
import type { PlannedSite } from "../../plan-site.ts";
import { count, show, someOf, withCommas } from "../../text.ts";
import { omissionsOf } from "../omissions.ts";
import type { Survey } from "../open-site.ts";
import { isPaginated } from "./candidates.ts";
import type { Suggestion } from "./suggest-rules.ts";

const FILES_SHOWN = 4;

/** How many of a site's pages and records the rules list, and why each of the others is not listed. */
export function accountFor(
  { plan, content }: PlannedSite,
  { pages }: Survey,
  unusedSources: Suggestion["unusedSources"],
): string {
  const bounds = plan.rules.map(({ bound }) => bound);
  const listed = new Set(bounds.flatMap(({ rows }) => rows.map(({ entry }) => entry.data)));
  const linked = new Set<unknown>(
    bounds.flatMap(({ rows }) => rows.flatMap(({ entry }) => entry.link ?? [])),
  );
  const byReason = new Map<string, string[]>();
  /** Where a rule has entries, another page of that folder was a near miss. */
  const ruleOfFolder = new Map(
    bounds
      .filter(({ rule }) => rule.source === undefined)
      .flatMap((bound) => bound.rows.map(({ entry }) => [posix.dirname(entry.file), bound] as const)),
  );
  const omissions = memoize(omissionsOf);
  const whyUnlisted = (file: string, data: Data, entry: Entry | undefined): string => {
    if (isPaginated({ data })) return "made by a pagination";
    if (!entry) return "kept out of collections";
    const held = holdReason(entry, content);
    if (held) return `held back (${held})`;
    const bound = ruleOfFolder.get(posix.dirname(file));
    if (!bound) return "with no dates or facets to list them by";
    if (/(^|\/)index\.\w+$/.test(file)) return "a folder's own page";
    return `beside the entries of ${show(bound.rule.name)}, but ${omissions(bound)(entry)}`;
  };

  let total = 0;
  const placeOf = ({ page }: Data): string =>
    `${(page as PageInfo).inputPath} ${(page as PageInfo).outputPath}`;
  const inCollections = new Map(content.entries.map((entry) => [placeOf(entry.data), entry]));
  for (const [file, own] of pages) {
    for (const data of own) {
      const { url, outputPath } = data.page as PageInfo;
      const entry = inCollections.get(placeOf(data));
      // The page of a record is listed with it.
      const isListed = (entry && listed.has(entry.data)) || linked.has(url);
      // Feeds, styles and the like are no pages to a reader.
      if (!isListed && !(outputPath && outputPath.endsWith(".html"))) continue;
      total++;
      if (isListed) continue;
      addTo(byReason, whyUnlisted(file, data, entry), file);
    }
  }
  const lines = [
    `Listed: ${withCommas(total - [...byReason.values()].flat().length)} of ${count(total, "page")}.`,
    ...describeReasons(byReason),
  ];

  for (const bound of bounds.filter(({ rule }) => rule.source !== undefined)) {
    const left = new Map<string, string[]>();
    for (const entry of bound.omitted.keys()) addTo(left, omissions(bound)(entry), entry.file);
    const all = bound.rows.length + bound.omitted.size;
    lines.push(
      `Listed: ${withCommas(bound.rows.length)} of ${count(all, "record")} in ${bound.rule.source}.`,
      ...describeReasons(left),
    );
  }
  for (const [{ source, entries }, reason] of unusedSources)
    lines.push(`Not listed: ${count(entries.length, "record")} in ${source}, which have ${reason}.`);
  return lines.join("\n");
}

function describeReasons(byReason: ReadonlyMap<string, readonly string[]>): string[] {
  return [...byReason].map(
    ([reason, files]) =>
      `  ${withCommas(files.length)} not, ${reason}: ${someOf([...new Set(files)].sort(), FILES_SHOWN)}`,
  );
}
