import { withoutMarkup } from "../../content/markup.ts";
import { getOrCreate, type Data } from "../../data.ts";
import type { TrialPage } from "../../eleventy/inspection.ts";
import { show } from "../../text.ts";
import type { Flags } from "../command.ts";
import { entriesShown, obstacleOf, type Obstacle } from "../trial/obstacles.ts";
import { tryPages } from "../trial/try-pages.ts";
import { literal } from "./config-source.ts";
import type { LayoutCandidate } from "./layouts.ts";

/** The options that decide how a rule's pages are rendered: its `layout` and `data`, or its `template`. */
export type Look = { layout?: string; data?: Data; template?: string };

export interface LayoutChoice {
  readonly look: Look;
  /** The `<html lang>` of the page that the chosen layout rendered. */
  readonly language?: string;
  /** The layouts that were rejected, each with its reason. */
  readonly rejected: readonly (Obstacle & { layout: string })[];
}

/**
 * How many words a layout may add to the layout around it. This leaves room for a heading, breadcrumbs and a
 * date.
 */
const MAX_EXTRA_WORDS = 25;
/** Matches the texts that a template prints when its data is missing or of the wrong type. */
const MISSING_DATA_TEXT = /\bundefined\b|\[object Object\]|Invalid Date(Time)?|\bNaN\b/g;

/**
 * Renders the first page of a rule once with each look. Apart from the look, the pages differ only in their
 * URL.
 */
export async function tryLooks(
  flags: Flags,
  settings: Data,
  [base, rule]: [string, Data],
  looks: readonly Look[],
): Promise<TrialPage[]> {
  const baseOnlyRule = { ...rule, segments: [], interactive: false, index: undefined };
  const run = async (batch: readonly Look[]): Promise<TrialPage[] | string> => {
    const rules = batch.map(
      (look, lookIndex) =>
        [`${base}/${lookIndex}`, { ...baseOnlyRule, ...look, name: String(lookIndex) }] as const,
    );
    const pages = await tryPages(
      flags,
      literal({ ...settings, workers: undefined, rules: Object.fromEntries(rules) }),
    );
    if (typeof pages === "string") return pages;
    const inOrder = rules.flatMap(([, { name }]) => pages.find((page) => page.rule === name) ?? []);
    return inOrder.length === batch.length ? inOrder : "the rule has no page";
  };
  const together = await run(looks);
  if (typeof together !== "string") return together;
  // Try each look separately, because an error in one layout's computed data stops the whole run before
  // anything renders.
  const separatePages: TrialPage[] = [];
  for (const look of looks) {
    const result = looks.length > 1 ? await run([look]) : together;
    separatePages.push(
      typeof result === "string" ? ({ html: "", failure: result } as TrialPage) : result[0]!,
    );
  }
  return separatePages;
}

/**
 * Chooses the first layout that renders a rule's list as a complete HTML page, with no problem in the rest of
 * the page.
 */
export async function chooseLayout(
  flags: Flags,
  settings: Data,
  rule: [string, Data],
  candidates: readonly LayoutCandidate[],
): Promise<LayoutChoice> {
  const looks = candidates.flatMap(({ layout, data }): Look[] => [
    { layout },
    ...(Object.keys(data).length > 0 ? [{ layout, data }] : []),
  ]);
  const pages = looks.length > 0 ? await tryLooks(flags, settings, rule, looks) : [];
  const candidateOf = (look: Look): LayoutCandidate =>
    candidates.find(({ layout }) => layout === look.layout)!;
  const tried = pages.map((page, lookIndex) => ({
    look: looks[lookIndex]!,
    page,
    obstacle: failingCallObstacle(page, candidateOf(looks[lookIndex]!)) ?? obstacleOf(page),
    frame: frameOf(page.html),
  }));
  const working = tried.filter(({ obstacle }) => !obstacle);
  const entriesInFrame = ({ page, frame }: (typeof tried)[number]): number =>
    entriesShown(frame, page.entries);
  const missingDataIn = ({ frame }: (typeof tried)[number]): string[] =>
    withoutMarkup(frame).match(MISSING_DATA_TEXT) ?? [];

  for (const trial of working) {
    const { page, look } = trial;
    const withData = working.find(
      (otherTrial) => otherTrial.look.layout === look.layout && otherTrial.look.data,
    );
    const { isOfEntries, outer } = candidateOf(look);
    const outerTrial = working.findLast((otherTrial) => otherTrial.look.layout === outer);
    // A menu may name entries on every page, so a layout is compared with the one that names the fewest.
    const fewestEntriesInFrame = Math.min(...working.map(entriesInFrame));
    if (!/<(html|body|!doctype)/i.test(page.html))
      trial.obstacle = {
        cause: "it does not render a complete HTML document",
        fix: "Wrap it in a layout that prints the <html> element.",
      };
    else if (!isOfEntries && entriesInFrame(trial) > fewestEntriesInFrame + 1)
      trial.obstacle = {
        cause: "it lists entries itself",
        fix: "Name a layout that only prints its content.",
      };
    else if (outerTrial && wordsIn(trial.frame) > wordsIn(outerTrial.frame) + MAX_EXTRA_WORDS)
      trial.obstacle = { cause: "it has text of its own", fix: "Use the layout that wraps it." };
    else if (withData && !look.data && withoutDigits(withData.page.html) !== withoutDigits(page.html))
      trial.obstacle = {
        cause: "it needs data that your own pages give it",
        fix: 'Add that data to the rule, under "data".',
      };
    else if (isOfEntries && outer !== undefined && /<a\b[^>]*\shref=""/.test(trial.frame))
      trial.obstacle = {
        cause: "it is made for a single entry, and prints an empty link on a list page",
        fix: "Print that link only when `router` is not set.",
      };
    else if (missingDataIn(trial).length > 0)
      trial.obstacle = {
        cause: `it prints ${show(missingDataIn(trial)[0])}`,
        fix: 'Add the missing value to the rule, under "data".',
      };
  }
  const best = tried.find(({ obstacle }) => !obstacle);
  const passedOver = tried
    .slice(0, best && tried.indexOf(best))
    .filter(({ look }) => look.layout !== best?.look.layout);
  const rejected = new Map<string, Obstacle & { layout: string }>();
  for (const { look, obstacle } of passedOver)
    getOrCreate(rejected, obstacle!.cause.replace(/router-\d\S*/, "") + obstacle!.fix, () => ({
      layout: look.layout!,
      ...obstacle!,
    }));
  const language = /<html[^>]*\slang=["']?([a-z]{2,3}(-\w+)?)\b/i.exec(best?.page.html ?? "")?.[1];
  return { look: best?.look ?? {}, language, rejected: [...rejected.values()] };
}

/**
 * Locates the shortcode or filter call that made a trial page fail, and suggests skipping it on router pages.
 * Such a call is usually meant for posts only.
 */
function failingCallObstacle(page: TrialPage, { texts }: LayoutCandidate): Obstacle | undefined {
  // Take the last name in the error, because Nunjucks also lists each paired shortcode that ran earlier.
  const name = [...(page.failure ?? "").matchAll(/(?:shortcode|filter) `(\w+)`/gi)].at(-1)?.[1];
  for (const [file, text] of name ? texts : []) {
    const call = new RegExp(`\\{[{%][^{}]*\\b${name}\\b[^{}]*[%}]\\}`).exec(text);
    if (!call) continue;
    const [open, close] = file.endsWith(".njk")
      ? ["{% if not router %}", "{% endif %}"]
      : ["{% unless router %}", "{% endunless %}"];
    const line = text.slice(0, call.index).split("\n").length;
    const cause = page.failure!.includes("page.inputPath")
      ? `${name} reads the page's file, and a router page has none`
      : obstacleOf(page)!.cause;
    return { cause, fix: `Skip it on router pages. In ${file}, line ${line}: ${open}${call[0]}${close}` };
  }
  return undefined;
}

/** Returns a page's frame: its body without scripts, styles, SVG and the router's list. */
function frameOf(html: string): string {
  const body = html
    .slice(Math.max(0, html.search(/<body/i)))
    .replace(/<(script|style|svg)\b[^]*?<\/\1>/gi, "");
  return body.replace(/<div class=["']?router["' >][^]*class=["']?router-entries[^]*?<\/ol>/, "");
}

/** Removes digits so that trial pages can be compared, since each has a different number in its URL. */
const withoutDigits = (html: string): string => html.replace(/\d+/g, "");

const wordsIn = (html: string): number => withoutMarkup(html).split(/\s+/).length;
