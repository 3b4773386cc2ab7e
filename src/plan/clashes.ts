import { numberedUrl, portablePath, trimSlashes, urlOfFile } from "../pattern/url.ts";
import type { Problems } from "../problems.ts";
import { show } from "../text.ts";
import { outputsOf, pageCount, patternText } from "./archives.ts";
import type { Archive, Output, Page } from "./types.ts";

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
      const url = numberedUrl(archive.url, number);
      const owner = this.#ownerOf(url);
      if (owner !== undefined) {
        if (typeof owner !== "string" && isSameArchive(owner, archive)) return [];
        this.lost.set(archive.url, `${url} goes to ${describe(owner)}`);
        this.#warn(
          url,
          owner,
          describe(archive) + (number > 1 ? `, which loses all pages of ${archive.url}` : ""),
        );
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
      const url = urlOfFile(first.url.slice(1) + (portable ? portablePath(path) : path));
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

  #ownerOf(url: string): string | Archive | undefined {
    return this.ownPages.get(url) ?? this.#owners.get(url);
  }

  #warn(url: string, winner: string | Archive, loser: string): void {
    this.problems.warn(
      "Two pages want the same URL, so only one is written.",
      `${url} goes to ${describe(winner)}, not to ${loser}`,
      'Move one of them: give the segment a prefix such as "tag:<tag:{slug}>", "exclude" the value, or change the permalink.',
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
      b.choices.some(({ parameter, text }) => parameter === choice.parameter && text === choice.text),
    )
  );
}
