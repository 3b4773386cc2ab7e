// Tries a config before it is written.
import { withoutMarkup } from "../../content/markup.ts";
import type { TrialPage } from "../../eleventy/inspection.ts";
import { show } from "../../text.ts";
import type { Flags } from "../command.ts";
import { obstacleOf, type Obstacle } from "../trial/obstacles.ts";
import { tryPages } from "../trial/try-pages.ts";
import { literal } from "./config-source.ts";
import type { DraftConfig } from "./suggest-rules.ts";

/** Matches the texts that a template prints when its data is missing or of the wrong type. */
const MISSING_DATA_TEXT = /\bundefined\b|\[object Object\]|Invalid Date(Time)?|\bNaN\b/;

/** The flaw of a layout that only wraps a part of a page. */
export const NOT_A_DOCUMENT = "it does not render a complete HTML document";

/** A config that is not written yet, with the text of each new template that it names. */
export interface Proposal {
  readonly config: DraftConfig;
  readonly templates: Record<string, string>;
}

export interface Trial extends Proposal {
  readonly pages: readonly TrialPage[];
  /** Why the config would fail a build or show no list. Undefined if it works. */
  readonly obstacle?: Obstacle;
  /** What looks wrong on the pages of a layout, although they build. */
  readonly flaw?: string;
}

/** Renders a base, a filtered page and a second numbered page of each rule, in each language. */
export async function tryConfig(flags: Flags, { config, templates }: Proposal): Promise<Trial> {
  const pages = await tryPages(flags, literal({ ...config, workers: undefined }), templates);
  const failed = (cause: string): Trial => ({ config, templates, pages: [], obstacle: { cause, fix: "" } });
  if (typeof pages === "string")
    return failed(`the build fails: ${pages.replace(/\s*\n\s*/g, " ").replace(/\.$/, "")}`);
  if (pages.length === 0) return failed("the rule has no page");
  const [obstacle, flaw] = [pages.map(obstacleOf).find(Boolean), pages.map(flawOf).find(Boolean)];
  return { config, templates, pages, obstacle, flaw };
}

function flawOf({ role, html }: TrialPage): string | undefined {
  if (role !== "layout") return undefined;
  if (!/<(html|body|!doctype)/i.test(html)) return NOT_A_DOCUMENT;
  const frame = html.replace(/<div class=["']?router["' >][^]*class=["']?router-entries[^]*?<\/ol>/, "");
  const [missing] = MISSING_DATA_TEXT.exec(withoutMarkup(frame)) ?? [];
  if (missing) return `it prints ${show(missing)}`;
  return /<a\b[^>]*\shref=""/.test(frame) ? "it prints a link with no address" : undefined;
}
