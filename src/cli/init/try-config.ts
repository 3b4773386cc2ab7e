// Tries a config before it is written.
import { withoutMarkup } from "../../content/markup.ts";
import type { Data } from "../../data.ts";
import type { TrialPage } from "../../eleventy/inspection.ts";
import { show } from "../../text.ts";
import type { Flags } from "../command.ts";
import { obstacleOf, type Obstacle } from "../trial/obstacles.ts";
import { tryPages } from "../trial/try-pages.ts";
import { literal } from "./config-source.ts";
import type { Look } from "./layouts.ts";

/** Matches the texts that a template prints when its data is missing or of the wrong type. */
const MISSING_DATA_TEXT = /\bundefined\b|\[object Object\]|Invalid Date(Time)?|\bNaN\b/;

export interface Trial {
  readonly pages: readonly TrialPage[];
  /** Why the config would fail a build or show no list. Undefined if it works. */
  readonly obstacle?: Obstacle;
}

/** Templates that are not written yet, by name. */
export type NewTemplates = Record<string, string>;

/** Renders a base, a filtered page and a second numbered page of each rule, in each language. */
export async function tryConfig(flags: Flags, config: object, templates?: NewTemplates): Promise<Trial> {
  const pages = await tryPages(flags, literal({ ...config, workers: undefined }), templates);
  if (typeof pages === "string")
    return {
      pages: [],
      obstacle: { cause: `the build fails: ${pages.replace(/\s*\n\s*/g, " ").replace(/\.$/, "")}`, fix: "" },
    };
  return trialOf(pages);
}

function trialOf(pages: readonly TrialPage[]): Trial {
  if (pages.length === 0) return { pages, obstacle: { cause: "the rule has no page", fix: "" } };
  return { pages, obstacle: pages.map(obstacleOf).find(Boolean) };
}

/**
 * Tries one rule with each of several layouts or templates. It uses a single run of Eleventy for all of them if it
 * can.
 */
export async function tryLooks(
  flags: Flags,
  settings: object,
  [base, rule]: [string, Data],
  looks: readonly Look[],
  templates?: NewTemplates,
): Promise<Trial[]> {
  if (looks.length === 0) return [];
  const rules = looks.map(
    (look, index) => [`${base}/${index}`, { ...rule, ...look, name: String(index) }] as const,
  );
  const together = await tryConfig(flags, { ...settings, rules: Object.fromEntries(rules) }, templates);
  if (looks.length === 1) return [together];
  if (together.pages.length > 0)
    return rules.map(([, { name }]) => trialOf(together.pages.filter((page) => page.rule === name)));
  // Trying all layouts in one run of Eleventy gave no pages, as happens when one layout's computed data throws. So
  // each layout is tried in a run of its own.
  const trials: Trial[] = [];
  for (const look of looks)
    trials.push(...(await tryLooks(flags, settings, [base, rule], [look], templates)));
  return trials;
}

/** The flaw of a layout that only wraps a part of a page. */
export const NOT_A_DOCUMENT = "it does not render a complete HTML document";

/** What looks wrong on a layout's pages although they build. A layout with no flaw is suggested first. */
export function flawOf({ pages }: Trial): string | undefined {
  for (const { html } of pages.filter(({ role }) => role === "layout")) {
    if (!/<(html|body|!doctype)/i.test(html)) return NOT_A_DOCUMENT;
    const frame = html.replace(/<div class=["']?router["' >][^]*class=["']?router-entries[^]*?<\/ol>/, "");
    const [missing] = MISSING_DATA_TEXT.exec(withoutMarkup(frame)) ?? [];
    if (missing) return `it prints ${show(missing)}`;
    if (/<a\b[^>]*\shref=""/.test(frame)) return "it prints a link with no address";
  }
  return undefined;
}
