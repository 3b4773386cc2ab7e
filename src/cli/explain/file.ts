import { existsSync } from "node:fs";
import { fromProjectRoot } from "../../paths.ts";
import type { PlannedSite } from "../../plan-site.ts";
import { rowsOfPage } from "../../plan/archives.ts";
import { count, nearestHint } from "../../text.ts";
import type { Explanation } from "./explanation.ts";
import { omissionsOf } from "../omissions.ts";
import { paint } from "../../paint.ts";

/** Lists the pages that a file or a record is on, and says for each other rule why it is on none. */
export function explainFile(given: string, { content, plan }: PlannedSite): Explanation {
  const file = fromProjectRoot(given);
  const records = plan.rules
    .filter(({ bound }) => bound.rule.source !== undefined)
    .flatMap(({ bound }) => [...bound.rows.map(({ entry }) => entry), ...bound.omitted.keys()])
    .map(({ source }) => source);
  const entries = [
    ...content.entries.filter((entry) => fromProjectRoot(entry.file) === file),
    ...records.filter((record) => record.file === given),
  ];
  const [first] = entries;
  if (!first) {
    const sourceNameOf = (recordName: string): string => recordName.split(/[.[]/)[0]!;
    const record = records.find((candidate) => given.includes(sourceNameOf(candidate.file)));
    if (record)
      return {
        found: false,
        text: `${given} is not an entry. Name a single record by its source and its index or key, such as "${record.file}".`,
      };
    const files = content.entries.map((entry) => entry.file);
    const text = existsSync(file)
      ? `${file} is on no page, because it is in none of Eleventy's collections.\n` +
        "It is ignored, outside the input folder or its formats, dropped by a preprocessor, or has eleventyExcludeFromCollections."
      : `${file} does not exist${nearestHint(file, files)}.`;
    return { found: false, text };
  }

  const entryData = new Set(entries.map(({ data }) => data));
  let total = 0;
  const sections = plan.rules.map(({ bound, pages, standIns }) => {
    // Under `variants: { by }`, a record is one variant of an entry. It counts as listed on every page that lists
    // that entry.
    const ids = new Set(
      bound.rows.flatMap(({ entry }) => (entryData.has(entry.source.data) ? entry.id : [])),
    );
    const urls = [...standIns, ...pages.map((page) => ({ url: page.url, rows: rowsOfPage(page) }))]
      .filter(({ rows }) => rows.some(({ entry }) => ids.has(entry.id)))
      .map(({ url }) => `  ${url}`);
    total += urls.length;
    const rule = paint("bold", `Rule "${bound.rule.name}"`);
    if (urls.length === 0) return `${rule}: no page, because ${omissionsOf(bound)(first)}.`;
    const note =
      typeof bound.rule.variants === "object" ? ", counting those of its entry's other variants" : "";
    return [`${rule}: ${count(urls.length, "page")}${note}`, ...urls].join("\n");
  });
  return {
    found: total > 0,
    text: [`${file} is on ${total > 0 ? count(total, "page") : "no page"}.`, ...sections].join("\n\n"),
  };
}
