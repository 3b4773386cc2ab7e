import type { Code } from "../codes.ts";
import { addTo } from "../data.ts";
import { portablePath, trimSlashes, urlOfFile } from "../pattern/url.ts";
import { fault, type Problems } from "../problems.ts";
import { show } from "../text.ts";
import { outputsOf, pageCount, pageUrl, patternText } from "./archives.ts";
import type { Archive, Output, Page } from "./types.ts";

const MOVE_ONE_FIX =
  'Move one of them: give the segment a prefix such as "tag/<tag:{slug}>", "exclude" the value, or change the permalink.';

/** Assigns each URL to one owner. The site's own pages take precedence, and then the first claim wins. */
export class Claims {
  /** Maps the URL of each archive that lost a clash to a text that names the contested URL and its winner. */
  readonly lost = new Map<string, string>();
  /** Maps each claimed URL to its archive, or to a description of the file that has it. */
  readonly #owners = new Map<string, string | Archive>();

  constructor(
    private readonly ownPages: ReadonlyMap<string, string>,
    private readonly problems: Problems,
  ) {}

  /**
   * Claims the URLs of an archive's numbered pages. If any URL is taken, the archive gets no pages at all,
   * because a missing page would hide entries. The first page of a stand-in is the site's, and is not claimed.
   */
  claimPages(archive: Archive): Page[] {
    const first = archive.isStandIn ? 2 : 1;
    const pages = new Array<Page>(pageCount(archive) - first + 1);
    for (let number = first; number < first + pages.length; number++) {
      const url = pageUrl(archive, number);
      const owner = this.#ownerOf(url);
      if (owner !== undefined) {
        if (typeof owner !== "string" && isSameArchive(owner, archive)) return [];
        this.lost.set(archive.url, `${url} goes to ${describeOwner(owner)}`);
        this.#warnOfLoss(url, owner, archive, number);
        return [];
      }
      pages[number - first] = { archive, number, url };
    }
    pages.forEach(({ url }) => this.#owners.set(url, archive));
    return pages;
  }

  claimOutputs(first: Page, portable: boolean): Output[] {
    return outputsOf(first.archive).flatMap((config) => {
      const path = trimSlashes(config.path);
      const url = urlOfFile(first.archive.folder.slice(1) + (portable ? portablePath(path) : path));
      // A site with its own page for an archive may also have its own feed, which wins without a warning.
      if (first.archive.isStandIn && this.ownPages.has(url)) return [];
      const isClaimed = this.claimFile(url, `the output ${show(config.path)} of ${first.url}`);
      return isClaimed ? [{ first, config, url }] : [];
    });
  }

  /** Claims the URL of a single file. Warns and returns false if the URL is taken. */
  claimFile(url: string, claimant: string): boolean {
    const owner = this.#ownerOf(url);
    if (owner === undefined) this.#owners.set(url, claimant);
    else this.#warn(url, owner, claimant);
    return owner === undefined;
  }

  /** Throws if a page has the URL of a file for the browser, because such a file cannot be left out. */
  assertFree(url: string): void {
    const owner = this.#ownerOf(url);
    if (owner === undefined) return;
    throw fault(
      "A page has the URL of a file that the router writes for the browser.",
      `${url}: ${describeOwner(owner)}`,
      "Move the page out of that folder.",
    );
  }

  /** Warns of URLs that differ only in case, which are the same file on macOS and Windows. */
  warnOfCaseClashes(): void {
    const mixedCaseUrls = new Map<string, string[]>();
    for (const urls of [this.ownPages.keys(), this.#owners.keys()])
      for (const url of urls) if (url !== url.toLowerCase()) addTo(mixedCaseUrls, url.toLowerCase(), url);
    for (const [lower, variants] of mixedCaseUrls) {
      const clashing = this.#ownerOf(lower) === undefined ? variants : [...variants, lower];
      if (clashing.length < 2 || clashing.every((url) => this.ownPages.has(url))) continue;
      this.problems.warn(
        "url-case",
        "Two URLs differ only in case, so on macOS and Windows one page overwrites the other.",
        clashing.map((url) => `${url} (${describeOwner(this.#ownerOf(url)!)})`).join(" and "),
        MOVE_ONE_FIX,
      );
    }
  }

  isFree(url: string): boolean {
    return this.#ownerOf(url) === undefined;
  }

  #ownerOf(url: string): string | Archive | undefined {
    return this.ownPages.get(url) ?? this.#owners.get(url);
  }

  #warnOfLoss(url: string, winner: string | Archive, loser: Archive, number: number): void {
    const isOnNumberedPage = typeof winner !== "string" && winner.url !== url;
    // If the contested URL is a numbered page of either archive, the warning advises changing `numbering`.
    let numbered: Archive | undefined;
    if (number > 1) numbered = loser;
    else if (isOnNumberedPage) numbered = winner;
    const fix =
      numbered &&
      `The URL is that of a numbered page, so change ${String(numbered.bound.rule.path.at("numbering"))} from ${show(numbered.bound.rule.numbering)} to something that no other URL has, such as "page-<number>". Or move the other page.`;
    // Whether a base archive lost its URL to an entry's own page, which has a warning code of its own. Any page of
    // the site that wins a base URL must be an entry, because another page would have become the archive's stand-in.
    const isEntry = loser.segments.length === 0 && number === 1 && this.ownPages.has(url);
    const loss =
      number > 1 ? `, which loses all ${loser.isStandIn ? "numbered " : ""}pages of ${loser.url}` : "";
    this.#warn(url, winner, describeOwner(loser) + loss, fix, isEntry ? "entry-clash" : undefined);
  }

  #warn(
    url: string,
    winner: string | Archive,
    loser: string,
    fix: string = MOVE_ONE_FIX,
    code: Code = "url-clash",
  ): void {
    this.problems.warn(
      code,
      "Two pages want the same URL, so only one is written.",
      `${url} goes to ${describeOwner(winner)}, not to ${loser}`,
      fix,
    );
  }
}

function describeOwner(owner: string | Archive): string {
  if (typeof owner === "string") return owner;
  const { rule } = owner.bound;
  return `rule ${show(rule.name)}, pattern ${patternText(rule, owner.segments)}`;
}

/**
 * Whether two archives have the same URL and the same choices. Different patterns can produce both: the
 * segments `<year>` and `<month>` together, and the segment `<year>/<month>`.
 */
function isSameArchive(a: Archive, b: Archive): boolean {
  return (
    a.bound === b.bound &&
    a.url === b.url &&
    a.choices.length === b.choices.length &&
    a.choices.every((choice) =>
      b.choices.some(
        ({ parameter, values }) => parameter === choice.parameter && values.join() === choice.values.join(),
      ),
    )
  );
}
