import { lazy } from "../data.ts";
import { Engine } from "./engine.ts";
import {
  CARD_SEPARATORS,
  FRAME_MARK,
  INDEX_VERSION,
  placesOf,
  REPEATED_CARD,
  type Found,
  type Frame,
  type IndexFile,
  type OpenSearch,
} from "./format.ts";
import { load, remembering } from "./load.ts";

/** Loads the module that answers searches. `url` is the address of the search script that the index file names. */
export type LoadSearcher = (url: string) => Promise<{ openSearch: OpenSearch }>;

/** One build's index, with the card files and the search index that belong to it. */
export class Edition extends Engine {
  /** The site's address, including `pathPrefix` and without a closing slash. */
  readonly root: string;

  /** `json` is the text of the index file, and `url` is the address that it was loaded from. */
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

  readonly #places = lazy(() => placesOf(this.file));

  #frame: Frame | undefined;

  readonly #cardsIn = remembering(async (url) => {
    const [head = "", ...cards] = (await (await load(this.root + url)).text()).split(CARD_SEPARATORS);
    const frame = head.split(FRAME_MARK)[1]?.split(/["'\s>]/)[0];
    // A file with no `Frame` is not a card file. The request can still have succeeded, because some hosts send the
    // home page in place of a missing file.
    if (!frame) throw new Error(`${url} is no file of cards.`);
    this.#frame = JSON.parse(decodeURIComponent(frame)) as Frame;
    return cards.map((card) => cards[Number(REPEATED_CARD.exec(card)?.[1])] ?? card);
  });

  /** Loads the HTML of some entries' cards. Also returns the `Frame`, which says where the page prints its title. */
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

  readonly #searchIn = remembering(async (bundle) => {
    const { script, head, edition } = this.file.search!;
    const [{ openSearch }, content] = await Promise.all([
      this.loadSearcher(this.root + script),
      load(bundle + head).then((response) => response.json() as Promise<{ edition: string }>),
    ]);
    if (content.edition !== edition) throw new Error("The search index is of another build.");
    return openSearch(bundle, content, this.file, this.#places());
  });

  /** Finds the rows that match a query, best first. An empty query only loads what a search needs. */
  readonly search = remembering(async (query): Promise<Found> => {
    const search = await this.#searchIn(this.root + this.file.search!.bundle);
    return query ? search(query) : { rows: [] };
  });
}

/** Removes the outer element of a card: `<li>Tea</li>` gives `Tea`. */
export function unwrapped(card: string): string {
  return card.replace(/^<(?:[^>"']|"[^"]*"|'[^']*')*>|<\/[^<]*$/g, "");
}
