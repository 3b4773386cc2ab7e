import type { Code } from "../codes.ts";
import { addTo } from "../data.ts";
import { portablePath, trimSlashes, urlOfFile } from "../pattern/url.ts";
import { fault, type Problems } from "../problems.ts";
import { show } from "../text.ts";
import { outputsOf, pageCount, pageUrl, patternText } from "./archives.ts";
import type { Archive, Output, Page } from "./types.ts";

const MOVE_ONE =
  'Move one of them: give the segment a prefix such as "tag/<tag:{slug}>", "exclude" the value, or change the permalink.';

/** Hands out URLs: first come, first served, after the site's own pages. */
export class Claims {
  readonly lost = new Map<string, string>();
  readonly #owners = new Map<string, string | Archive>();

  constructor(
    private readonly ownPages: ReadonlyMap<string, string>,
    private readonly problems: Problems,
  ) {}

  /** An archive gets all of its numbered pages or none, so that no entry goes missing from it. */
  pagesOf(archive: Archive): Page[] {
    const pages = new Array<Page>(pageCount(archive));
    for (let number = 1; number <= pages.length; number++) {
      const url = pageUrl(archive, number);
      const owner = this.#ownerOf(url);
      if (owner !== undefined) {
        if (typeof owner !== "string" && isSameArchive(owner, archive)) return [];
        this.lost.set(archive.url, `${url} goes to ${describe(owner)}`);
        this.#warnOfLoss(url, owner, archive, number);
        return [];
      }
      pages[number - 1] = { archive, number, url };
    }
    pages.forEach(({ url }) => this.#owners.set(url, archive));
    return pages;
  }

  outputsOf(first: Page, portable: boolean): Output[] {
    return outputsOf(first.archive).flatMap((config) => {
      const path = trimSlashes(config.path);
      const url = urlOfFile(first.archive.folder.slice(1) + (portable ? portablePath(path) : path));
      // Beside the site's own page, the site may well have its own feed.
      if (first.archive.isStandIn && this.ownPages.has(url)) return [];
      return this.file(url, `the output ${show(config.path)} of ${first.url}`)
        ? [{ first, config, url }]
        : [];
    });
  }

  file(url: string, claimant: string): boolean {
    const owner = this.#ownerOf(url);
    if (owner === undefined) this.#owners.set(url, claimant);
    else this.#warn(url, owner, claimant);
    return owner === undefined;
  }

  /** For a file that the browser needs, which cannot give way. */
  reserve(url: string): void {
    const owner = this.#ownerOf(url);
    if (owner === undefined) return;
    throw fault(
      "A page has the URL of a file that the router writes for the browser.",
      `${url}: ${describe(owner)}`,
      "Move the page out of that folder.",
    );
  }

  /** macOS and Windows have one folder for two names that differ only in case. */
  warnOfCaseTwins(): void {
    const mixed = new Map<string, string[]>();
    for (const urls of [this.ownPages.keys(), this.#owners.keys()])
      for (const url of urls) if (url !== url.toLowerCase()) addTo(mixed, url.toLowerCase(), url);
    for (const [lower, others] of mixed) {
      const twins = this.#ownerOf(lower) === undefined ? others : [...others, lower];
      if (twins.length < 2 || twins.every((url) => this.ownPages.has(url))) continue;
      this.problems.warn(
        "url-case",
        "Two URLs differ only in case, so on macOS and Windows one page overwrites the other.",
        twins.map((url) => `${url} (${describe(this.#ownerOf(url)!)})`).join(" and "),
        MOVE_ONE,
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
    const numbered = number > 1 ? loser : isOnNumberedPage ? winner : undefined;
    const fix =
      numbered &&
      `It is a numbered page, so change ${String(numbered.bound.rule.path.at("numbering"))} from ${show(numbered.bound.rule.numbering)} to something that no other URL has, such as "page-<number>". Or move the other page.`;
    // Any other page of the site would have stood in for a base archive.
    const isEntry = loser.segments.length === 0 && number === 1 && this.ownPages.has(url);
    const loss = number > 1 ? `, which loses all pages of ${loser.url}` : "";
    this.#warn(url, winner, describe(loser) + loss, fix, isEntry ? "entry-clash" : undefined);
  }

  #warn(
    url: string,
    winner: string | Archive,
    loser: string,
    fix: string = MOVE_ONE,
    code: Code = "url-clash",
  ): void {
    this.problems.warn(
      code,
      "Two pages want the same URL, so only one is written.",
      `${url} goes to ${describe(winner)}, not to ${loser}`,
      fix,
    );
  }
}

function describe(owner: string | Archive): string {
  if (typeof owner === "string") return owner;
  const { rule } = owner.bound;
  return `rule ${show(rule.name)}, pattern ${patternText(rule, owner.segments)}`;
}

/** Two patterns can spell the very same filters, as `<year>` with `<month>` does beside `<year>/<month>`. */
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
