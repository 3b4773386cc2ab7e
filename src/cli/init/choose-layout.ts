import { withoutMarkup } from "../../content/markup.ts";
import { getOrCreate, type Data } from "../../data.ts";
import type { TrialPage } from "../../eleventy/inspection.ts";
import { show } from "../../text.ts";
import type { Flags } from "../command.ts";
import { entriesShown, obstacleOf, type Obstacle } from "../trial/obstacles.ts";
import { tryPages } from "../trial/try-pages.ts";
import { literal } from "./config-source.ts";
import type { LayoutCandidate } from "./layouts.ts";

/** How a rule's pages are drawn: its `layout` and `data`, or its `template`. */
export type Look = { layout?: string; data?: Data; template?: string };

export interface LayoutChoice {
  readonly look: Look;
  /** The `lang` of the page that it gave. */
  readonly language?: string;
  /** Each layout that was passed over, and why. */
  readonly rejected: readonly (Obstacle & { layout: string })[];
}

/** More than a heading, a trail of crumbs and a date. */
const WORDS_OF_ITS_OWN = 25;
const BLANKS = /\bundefined\b|\[object Object\]|Invalid Date(Time)?|\bNaN\b/g;

/** Renders the first page of a rule with each look. The pages differ in their URL only. */
export async function tryLooks(
  flags: Flags,
  settings: Data,
  [base, rule]: [string, Data],
  looks: readonly Look[],
): Promise<TrialPage[]> {
  const plain = { ...rule, segments: [], interactive: false, index: undefined };
  const run = async (some: readonly Look[]): Promise<TrialPage[] | string> => {
    const rules = some.map((look, at) => [`${base}/${at}`, { ...plain, ...look, name: String(at) }] as const);
    const pages = await tryPages(
      flags,
      literal({ ...settings, workers: undefined, rules: Object.fromEntries(rules) }),
    );
    if (typeof pages === "string") return pages;
    const inOrder = rules.flatMap(([, { name }]) => pages.find((page) => page.rule === name) ?? []);
    return inOrder.length === some.length ? inOrder : "the rule has no page";
  };
  const together = await run(looks);
  if (typeof together !== "string") return together;
  // A layout's computed data fails before anything renders, and takes the other layouts with it.
  const apart: TrialPage[] = [];
  for (const look of looks) {
    const own = looks.length > 1 ? await run([look]) : together;
    apart.push(typeof own === "string" ? ({ html: "", failure: own } as TrialPage) : own[0]!);
  }
  return apart;
}

/** The first layout that shows a rule's list as a whole page with nothing amiss around it. */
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
  const tried = pages.map((page, at) => ({
    look: looks[at]!,
    page,
    obstacle: pinpointed(page, candidateOf(looks[at]!)) ?? obstacleOf(page),
    frame: frameOf(page.html),
  }));
  const working = tried.filter(({ obstacle }) => !obstacle);
  const listedBy = ({ page, frame }: (typeof tried)[number]): number => entriesShown(frame, page.entries);
  const blanksIn = ({ frame }: (typeof tried)[number]): string[] => withoutMarkup(frame).match(BLANKS) ?? [];

  for (const own of working) {
    const { page, look } = own;
    const withData = working.find((other) => other.look.layout === look.layout && other.look.data);
    // A menu may name entries on every page, even all of them.
    const { isOfEntries, outer } = candidateOf(look);
    const around = working.findLast((other) => other.look.layout === outer);
    const usual = Math.min(...working.map(listedBy));
    if (!/<(html|body|!doctype)/i.test(page.html))
      own.obstacle = { cause: "it is no whole page", fix: "Give it a layout of its own." };
    else if (!isOfEntries && listedBy(own) > usual + 1)
      own.obstacle = { cause: "it lists entries itself", fix: "Name a layout that only prints its content." };
    else if (around && wordsIn(own.frame) > wordsIn(around.frame) + WORDS_OF_ITS_OWN)
      own.obstacle = { cause: "it has text of its own", fix: "Name the layout around it." };
    else if (withData && !look.data && withoutDigits(withData.page.html) !== withoutDigits(page.html))
      own.obstacle = {
        cause: "it needs the data that its pages have",
        fix: 'Give that to the rule, under "data".',
      };
    else if (isOfEntries && outer !== undefined && /<a\b[^>]*\shref=""/.test(own.frame))
      own.obstacle = {
        cause: "it is for one entry, and has an empty link on a list",
        fix: "Skip that part where `router` is set.",
      };
    else if (blanksIn(own).length > 0)
      own.obstacle = {
        cause: `it prints ${show(blanksIn(own)[0])}`,
        fix: 'Give the rule what it lacks, under "data".',
      };
  }
  const best = tried.find(({ obstacle }) => !obstacle);
  const before = tried
    .slice(0, best && tried.indexOf(best))
    .filter(({ look }) => look.layout !== best?.look.layout);
  const rejected = new Map<string, Obstacle & { layout: string }>();
  for (const { look, obstacle } of before)
    getOrCreate(rejected, obstacle!.cause.replace(/router-\d\S*/, "") + obstacle!.fix, () => ({
      layout: look.layout!,
      ...obstacle!,
    }));
  const language = /<html[^>]*\slang=["']?([a-z]{2,3}(-\w+)?)\b/i.exec(best?.page.html ?? "")?.[1];
  return { look: best?.look ?? {}, language, rejected: [...rejected.values()] };
}

/** A shortcode or filter that fails on a router page is most often one for posts, so this says where to skip it. */
function pinpointed(page: TrialPage, { texts }: LayoutCandidate): Obstacle | undefined {
  // Nunjucks also blames each paired shortcode that ran before.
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

/** All of a page's body but the router's own part. */
function frameOf(html: string): string {
  const body = html
    .slice(Math.max(0, html.search(/<body/i)))
    .replace(/<(script|style|svg)\b[^]*?<\/\1>/gi, "");
  return body.replace(/<div class=["']?router["' >][^]*class=["']?router-entries[^]*?<\/ol>/, "");
}

/** The pages of a trial differ in a number. */
const withoutDigits = (html: string): string => html.replace(/\d+/g, "");

const wordsIn = (html: string): number => withoutMarkup(html).split(/\s+/).length;
