import { Edition, type LoadSearcher } from "./edition.ts";
import type { Outcome } from "./engine.ts";
import type { Found } from "./format.ts";
import { load } from "./load.ts";

/** A state's entries, counts and links, with the edition (one build's index) that they were worked out from. */
export interface Result extends Outcome {
  readonly edition: Edition;
  /** The rows that match the state's search, if it has one. */
  readonly found: Found | undefined;
}

/** The index at one URL. It follows a deploy, by loading the index again when a file of the old edition is gone. */
export class LiveIndex {
  /** The index of the build that is in use. It is replaced when loading the index again finds that of a newer build. */
  edition!: Edition;

  constructor(
    private readonly url: string | URL,
    private readonly loadSearcher: LoadSearcher,
  ) {}

  /**
   * Fetches the index file, and makes a new `edition` from it if its text has changed. Otherwise the current edition
   * stays, with the card and search files that it has loaded. `isFresh` forces a new edition either way.
   */
  async load(isFresh?: boolean): Promise<this> {
    const response = await load(this.url);
    const json = await response.text();
    if (isFresh || json !== this.edition?.json)
      this.edition = new Edition(json, response.url || String(this.url), this.loadSearcher);
    return this;
  }

  /** Answers a fragment, a URL without `pathPrefix`, or a full address. */
  async resolve(given: string, withOptions?: boolean): Promise<Result> {
    const { root, urls, file } = this.edition;
    const target = given.startsWith(`${root}/`) ? given.slice(root.length) : given;
    const asked = urls.read(target);
    if (!asked) throw new Error(`${target} is no page of ${file.base.folder}`);
    const attempt = async (): Promise<Result> => {
      const { edition } = this;
      const state = edition.urls.read(target) ?? edition.urls.read(urls.around(asked).fragment)!;
      const found = state.query ? await edition.search(state.query) : undefined;
      return { ...edition.answer(state, found, withOptions), edition, found };
    };
    // A failure may mean that a deploy has replaced the search files, so the second try loads everything again.
    return attempt().catch(() => this.load(true).then(attempt));
  }

  /**
   * Loads the cards of a result's entries, except the first `skipped`. Returns undefined if loading fails because a
   * deploy has replaced the index, and the caller must then answer the state again.
   */
  async cardsOf(
    { edition, entries }: Result,
    skipped: number = 0,
  ): Promise<Awaited<ReturnType<Edition["cardsOf"]>> | undefined> {
    const attempt = (): ReturnType<Edition["cardsOf"]> => edition.cardsOf(entries.slice(skipped));
    return attempt().catch(async () => {
      if (this.edition === edition) await this.load();
      return this.edition.json === edition.json ? attempt() : undefined;
    });
  }
}
