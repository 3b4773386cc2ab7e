import type { Config } from "../config/rule.ts";
import type { OutputConfig } from "../config/types.ts";
import type { BoundRule, Row } from "../filters/bind.ts";
import type { Parameter } from "../filters/parameter.ts";
import type { ScriptHashes } from "../scripts.ts";

/** What a URL says for one parameter. */
export interface Choice {
  readonly parameter: Parameter;
  /** Indexes into `parameter.values`, in the order in which the URL lists them. */
  readonly values: readonly number[];
  readonly text: string;
}

/** A combination of choices, with the rows that they select. An archive is split into numbered pages. */
export interface Archive {
  readonly bound: BoundRule;
  /** The indexes of the segments in the archive's URL. All archives of one segment chain share this array. */
  readonly segments: readonly number[];
  readonly choices: readonly Choice[];
  /** The archive's path with a closing slash. Narrower archives, numbered pages and outputs go below it. */
  readonly folder: string;
  /** The URL of the archive's first page. */
  readonly url: string;
  /**
   * The archive's rows, in the rule's order even if the archive has a `sort` parameter. An entry with variants has
   * one row for each variant that matches.
   */
  readonly rows: readonly Row[];
  /** The number of entries among `rows`. */
  readonly total: number;
  /** Set where `url` is a page of the site, which takes the place of the archive's first page. */
  readonly isStandIn?: boolean;
  /** Set for a stand-in that takes the place of the numbered pages too. */
  readonly isOnlyPage?: boolean;
}

export interface Page {
  readonly archive: Archive;
  readonly number: number;
  readonly url: string;
  /** The rows that a card file shows instead of the archive's rows. Undefined for an ordinary page. */
  readonly rows?: readonly Row[];
}

/** A file beside an archive, such as a feed. */
export interface Output {
  /** The first page of the archive that the output belongs to. */
  readonly first: Page;
  readonly config: OutputConfig;
  readonly url: string;
}

export interface RulePlan {
  readonly bound: BoundRule;
  /** The archives that have pages, in pattern order. */
  readonly archives: readonly Archive[];
  /** Base archives whose URL is one of the site's own pages. The router links to them, but writes no page. */
  readonly standIns: readonly Archive[];
  /** The archives of the base pattern, even those whose URL went to another page. */
  readonly bases: readonly Archive[];
  readonly pages: readonly Page[];
  readonly outputs: readonly Output[];
  /** Maps each base archive of an interactive rule to the URL of its index. */
  readonly indexes: ReadonlyMap<Archive, string>;
  readonly cardFiles: readonly Page[];
  /** The archives that list exactly the same entries as a simpler archive. Computed on first use. */
  readonly repeats: () => ReadonlySet<Archive>;
}

/** An old URL, spelled with an alias, and the archive that it redirects to. */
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
  readonly scriptHashes: () => ScriptHashes;
  /** Every redirect, whether or not it gets a page. */
  readonly redirects: () => readonly Redirect[];
  /** The redirects that get a page: all of them with `redirects: true`, and otherwise none. */
  readonly redirectPages: readonly Redirect[];
  /**
   * How many more files `maxPages` allows after the planned ones. The built-in search's index, which is made later,
   * must fit in that.
   */
  readonly room: number;
  /** Maps the URL of each archive that lost a clash to a text that names the contested URL and its winner. */
  readonly lost: ReadonlyMap<string, string>;
}
