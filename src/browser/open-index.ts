import { getOrCreate, lazy } from "../data.ts";
import { Engine, type Answer } from "./engine.ts";
import {
  CARD_TAG,
  CARDS_IN_FILE,
  INDEX_VERSION,
  SEARCH_IDS,
  unpack,
  type IndexFile,
  type SearchIds,
} from "./format.ts";

/** What a state shows: its heading, counts, links and cards. */
export interface View extends Answer {
  /**
   * Loads the HTML of each entry on this page. If a deploy has replaced the card files, the index is loaded
   * again.
   */
  cards(): Promise<string[]>;
}

/** Answers every combination of one base's filters. */
export interface Index {
  /**
   * Returns the view of a fragment, a URL from a view or from `router`, or a full address. Rejects for a page
   * of another base.
   */
  query(state?: string): Promise<View>;
}

/** The part of Pagefind's script that the engine uses. */
interface Pagefind {
  search(query: string): Promise<{ results: { id: string }[] }>;
  destroy(): Promise<void>;
}

/** Loads the index at `router.interactive.index`, with any `pathPrefix` before it. */
export async function openIndex(url: string | URL): Promise<Index> {
  return OpenIndex.at(url);
}

async function load(url: string | URL): Promise<Response> {
  // The index keeps its URL from build to build, so the browser must revalidate a cached copy.
  const response = await fetch(url, { cache: "no-cache" } as object);
  if (!response.ok) throw new Error(`${String(url)} could not be loaded: ${response.status}`);
  return response;
}

/**
 * Caches the result of an asynchronous function by key. A failure is not cached, so the next call tries
 * again.
 */
function remembering<Value>(compute: (key: string) => Promise<Value>): (key: string) => Promise<Value> {
  const cache = new Map<string, Promise<Value>>();
  return (key) =>
    getOrCreate(cache, key, () =>
      compute(key).catch((error: unknown) => {
        cache.delete(key);
        throw error;
      }),
    );
}

/** One build's index, with the files that belong to it. */
class Edition extends Engine {
  /** `root` is the site's address, including `pathPrefix` and without a closing slash. */
  constructor(
    file: IndexFile,
    readonly root: string,
  ) {
    super(file);
  }

  static async at(url: string | URL): Promise<Edition> {
    const response = await load(url);
    const file = (await response.json()) as IndexFile;
    if (file.version !== INDEX_VERSION) throw new Error(`${String(url)} is no index of this version.`);
    const depth = file.url.split("/").length - 2;
    return new Edition(file, new URL("../".repeat(depth), response.url || url).href.slice(0, -1));
  }

  /** The position of each entry's card among all of the rule's cards, indexed by entry. */
  readonly #places = lazy(() => {
    const places = unpack(this.file.cards.steps, this.file.total);
    for (let entry = 1; entry < places.length; entry++) places[entry]! += places[entry - 1]!;
    return places;
  });

  readonly #cardsIn = remembering(async (url) => {
    const html = await (await load(this.root + url)).text();
    return html
      .split(`<${CARD_TAG}>`)
      .slice(1)
      .map((part) => part.split(`</${CARD_TAG}>`)[0]!);
  });

  cardsOf(entries: readonly number[]): Promise<string[]> {
    const { files } = this.file.cards;
    return Promise.all(
      entries.map(async (entry) => {
        const place = this.#places()[entry]!;
        const url = files[Math.floor(place / CARDS_IN_FILE)]!;
        const card = (await this.#cardsIn(url))[place % CARDS_IN_FILE];
        // Some hosts answer for a missing file with the home page.
        if (card === undefined) throw new Error(`${url} is no file of cards.`);
        return card;
      }),
    );
  }

  readonly #searcher = remembering(async (bundle) => {
    const [pagefind, { edition, ids }] = await Promise.all([
      import(`${bundle}pagefind.js`) as Promise<Pagefind>,
      load(bundle + SEARCH_IDS).then((response) => response.json() as Promise<SearchIds>),
    ]);
    if (edition !== this.file.search!.edition) throw new Error("The search index is of another build.");
    // A page imports Pagefind's script only once, so the script may still hold the index of an earlier build.
    await pagefind.destroy();
    return { pagefind, entries: new Map(Array.from(this.#places(), (place, entry) => [ids[place], entry])) };
  });

  /** The entries that match a search, best first. */
  readonly search = remembering(async (query) => {
    const { pagefind, entries } = await this.#searcher(this.root + this.file.search!.bundle);
    return (await pagefind.search(query)).results.flatMap(({ id }) => entries.get(id) ?? []);
  });
}

export class OpenIndex implements Index {
  private constructor(
    private readonly url: string | URL,
    private edition: Edition,
  ) {}

  static async at(url: string | URL): Promise<OpenIndex> {
    return new OpenIndex(url, await Edition.at(url));
  }

  /** The current index. After a deploy has caused a reload, this is a new object. */
  get file(): IndexFile {
    return this.edition.file;
  }

  async query(given = ""): Promise<View> {
    const { root } = this.edition;
    const target = given.startsWith(`${root}/`) ? given.slice(root.length) : given;
    if (!this.edition.urls.read(target)) throw new Error(`${target} is no page of ${this.file.base.folder}`);
    const [{ answer, entries }, edition] = await this.#retrying(
      async (current) => [await answerIn(current, target), current] as const,
    );
    const cards = (): Promise<string[]> =>
      this.#retrying(async (current) =>
        current.cardsOf(current === edition ? entries : (await answerIn(current, answer.fragment)).entries),
      );
    return { ...answer, cards };
  }

  /**
   * Runs `attempt`, and after a failure reloads the index and tries once more, because a deploy may have
   * replaced a file.
   */
  async #retrying<Result>(attempt: (edition: Edition) => Promise<Result>): Promise<Result> {
    const { edition } = this;
    try {
      return await attempt(edition);
    } catch {
      if (this.edition === edition) this.edition = await Edition.at(this.url);
      return attempt(this.edition);
    }
  }
}

async function answerIn(edition: Edition, target: string): Promise<ReturnType<Engine["answer"]>> {
  const state = edition.urls.read(target)!;
  return edition.answer(state, state.query ? await edition.search(state.query) : undefined);
}
