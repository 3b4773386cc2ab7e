import { lazy } from "../data.ts";
import { Engine } from "./engine.ts";
import {
  CARD_SEPARATORS,
  FRAME_MARK,
  INDEX_VERSION,
  REPEATED_CARD,
  unpack,
  type Frame,
  type IndexFile,
} from "./format.ts";
import { load, remembering } from "./load.ts";
import type { openSearch } from "./search/searcher.ts";

/** Gives the module that answers searches, from the URL that an index names. */
export type LoadSearcher = (url: string) => Promise<{ openSearch: typeof openSearch }>;

/** One build's index, with the card files and the search index that belong to it. */
export class Edition extends Engine {
  /** The site's address, including `pathPrefix` and without a closing slash. */
  readonly root: string;

  /** `json` is the text of the index at `url`. */
  constructor(
    readonly json: string,
    url: string,
    private readonly loadSearcher: LoadSearcher,
  ) {
    const file = JSON.parse(json) as IndexFile;
    if (file.version !== INDEX_VERSION) throw new Error(`${url} is no index of this version.`);
    super(file);
    this.root = new URL("../".repeat(file.url.split("/").length - 2), url).href.slice(0, -1);
  }

  /** The position of each row's card among all of the rule's cards, indexed by row. */
  readonly #places = lazy(() => {
    const places = unpack(this.file.cards.steps, this.file.rowCount);
    for (let row = 1; row < places.length; row++) places[row]! += places[row - 1]!;
    return places;
  });

  #frame: Frame | undefined;

  readonly #cardsIn = remembering(async (url) => {
    const [head = "", ...cards] = (await (await load(this.root + url)).text()).split(CARD_SEPARATORS);
    const frame = head.split(FRAME_MARK)[1]?.split(/["'\s>]/)[0];
    // Some hosts answer for a missing file with the home page.
    if (!frame) throw new Error(`${url} is no file of cards.`);
    this.#frame = JSON.parse(decodeURIComponent(frame)) as Frame;
    return cards.map((card) => cards[Number(REPEATED_CARD.exec(card)?.[1])] ?? card);
  });

  /** Loads the cards of some entries, each with its outer element, and the frame that every card file has. */
  async cardsOf(entries: readonly number[]): Promise<[cards: string[], frame: Frame | undefined]> {
    const { files, inFile } = this.file.cards;
    const cards = await Promise.all(
      entries.map(async (entry) => {
        const place = this.#places()[entry]!;
        const cardsInFile = await this.#cardsIn(files[Math.floor(place / inFile)]!);
        return cardsInFile[place % inFile]!.trim();
      }),
    );
    const [anyFile] = Object.values(files);
    if (!this.#frame && anyFile) await this.#cardsIn(anyFile);
    return [cards, this.#frame];
  }

  readonly #searchIn = remembering(async (script) =>
    (await this.loadSearcher(this.root + script)).openSearch(this.root, this.file, this.#places()),
  );

  /** Finds the entries that match a query, best first. An empty query only loads what a search needs. */
  readonly search = remembering(async (query) => {
    const search = await this.#searchIn(this.file.search!.script);
    return query ? search(query) : [];
  });
}

/** Removes the outer element of a card: `<li>Tea</li>` gives `Tea`. */
export function unwrapped(card: string): string {
  return card.replace(/^<(?:[^>"']|"[^"]*"|'[^']*')*>|<\/[^<]*$/g, "");
}
