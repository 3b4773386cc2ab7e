import { importModule } from "../load.ts";

/** One result of a Pagefind search. */
export interface PagefindResult {
  readonly id: string;
  data(): Promise<{ meta: { title: string; link?: string }; excerpt: string }>;
}

/** The part of Pagefind's script that the plugin uses. */
interface Pagefind {
  /** The number of Pagefind's requests that have failed. The build adds this export to the script. */
  readonly routerFailures: number;
  options(options: { noWorker: boolean }): Promise<void>;
  search(query: string, options?: object): Promise<{ results: PagefindResult[] }>;
  destroy(): Promise<void>;
}

/**
 * The latest search. Each search waits for the one before, because a failure resets the Pagefind index that they
 * share.
 */
let lastSearch: Promise<unknown> = Promise.resolve();
const started = new WeakSet<Pagefind>();

/**
 * Searches the Pagefind index in the folder `bundle`, and rejects if a file of it could not be loaded. Pagefind itself
 * only logs that, and answers with too few results. `isFresh` makes it forget the files that it has loaded.
 */
export function searchPagefind(
  bundle: string,
  query: string,
  options?: object,
  isFresh?: boolean,
): Promise<PagefindResult[]> {
  const search = async (): Promise<PagefindResult[]> => {
    const pagefind = (await importModule(`${bundle}pagefind.js`)) as Pagefind;
    if (isFresh || !started.delete(pagefind)) {
      await pagefind.destroy().catch(() => {});
      // Pagefind is told not to use a web worker, because requests that fail in a worker would not be counted in
      // `routerFailures`.
      await pagefind.options({ noWorker: true });
    }
    const failures = pagefind.routerFailures;
    const { results } = await pagefind.search(query, options);
    if (pagefind.routerFailures > failures) throw new Error(`A file in ${bundle} could not be loaded.`);
    started.add(pagefind);
    return results;
  };
  return (lastSearch = lastSearch.then(search, search));
}
