import type { Config } from "../config/rule.ts";
import type { OutputConfig } from "../config/types.ts";
import type { BoundRule, Row } from "../filters/bind.ts";
import type { Parameter } from "../filters/parameter.ts";

/** What a URL says for one parameter. */
export interface Choice {
  readonly parameter: Parameter;
  /** In the order of the URL. */
  readonly values: readonly number[];
  readonly text: string;
}

/** A combination of values, with its entries. Its pages are its numbered parts. */
export interface Archive {
  readonly bound: BoundRule;
  /** The segments in its URL. All archives of one pattern share the array. */
  readonly segments: readonly number[];
  readonly choices: readonly Choice[];
  /** Its path with a closing slash. Longer archives, numbered pages and outputs go below it. */
  readonly folder: string;
  /** Of its first page. */
  readonly url: string;
  /** In the rule's order, even where the archive has a `sort`. */
  readonly rows: readonly Row[];
  /** Set where `url` is a page of the site, which has no numbered pages. */
  readonly isStandIn?: boolean;
}

export interface Page {
  readonly archive: Archive;
  readonly number: number;
  readonly url: string;
  /** Set for a card file, which shows these in place of the archive's. */
  readonly rows?: readonly Row[];
}

/** A file beside an archive, such as a feed. */
export interface Output {
  readonly first: Page;
  readonly config: OutputConfig;
  readonly url: string;
}

export interface RulePlan {
  readonly bound: BoundRule;
  /** Those that have pages, in pattern order. */
  readonly archives: readonly Archive[];
  /** Base archives whose URL is a page of the site. They have no page of the router's, but links lead to them. */
  readonly standIns: readonly Archive[];
  /** The archives of the base pattern, even those whose URL went to another page. */
  readonly bases: readonly Archive[];
  readonly pages: readonly Page[];
  readonly outputs: readonly Output[];
  /** For an interactive rule, each base → the URL of its index. */
  readonly indexes: ReadonlyMap<Archive, string>;
  readonly cardFiles: readonly Page[];
  /** The archives that list exactly the entries of a simpler one. */
  readonly repeats: () => ReadonlySet<Archive>;
}

/** A URL that an alias spells, and the archive that it means. */
export interface Redirect {
  readonly from: string;
  readonly archive: Archive;
}

export interface SitemapFile {
  readonly url: string;
  render(): string;
}

export interface Plan {
  readonly config: Config;
  readonly pathPrefix: string;
  readonly rules: readonly RulePlan[];
  readonly sitemap: readonly SitemapFile[];
  /** The URLs of the plugin's own scripts and styles. */
  readonly assets: readonly string[];
  readonly redirects: () => readonly Redirect[];
  /** The redirects that get a page: all of them with `redirects: true`, and else none. */
  readonly redirectPages: readonly Redirect[];
  /** The URL of each archive that lost a clash → which URL it lost, and to whom. */
  readonly lost: ReadonlyMap<string, string>;
}
