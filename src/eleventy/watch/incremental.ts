import { memoize, type Data } from "../../data.ts";
import { termsOf } from "../../terms/value.ts";
import { withoutDotSlash } from "../../paths.ts";
import type { PlannedSite } from "../../plan-site.ts";
import { selectionOf } from "../../view/links.ts";
import { valuesOf } from "../../plan/archives.ts";
import type { Archive } from "../../plan/types.ts";
import type { Term } from "../../types.ts";
import type { Job } from "../templates/jobs.ts";
import { planDigest } from "../plan-digest.ts";

/**
 * A placeholder URL that means every page. It is used when a template filter cannot tell which page called
 * it.
 */
const ANY_PAGE = "*";

/** Finds the router pages that an edit may have changed, so that `--incremental` renders only those. */
export class IncrementalBuilds {
  #changedFiles: string[] = [];
  /** The digest of the plan in the output folder. It is undefined unless all of that plan was written. */
  #writtenDigest: string | undefined;
  /** The digest of the plan that the current build is writing. */
  #pendingDigest: string | undefined;
  /** The URLs of the archives whose facets a template has read. */
  readonly #facetReaders = new Set<string>();
  /** The URLs of the pages that read terms of other archives, as through the `routerFacets` filter. */
  readonly #termReaders = new Set<string>();
  /** The URLs of the pages that read entries beyond their own, and so may show an edit to any entry. */
  readonly #collectionReaders = new Set<string>();

  noteChanges(files: readonly string[]): void {
    // Changes accumulate, because a build that fails before planning leaves its changes unrendered.
    this.#changedFiles.push(...files.map(withoutDotSlash));
  }

  noteRead(what: "terms" | "entries", url: string | false | undefined): void {
    const readers = what === "terms" ? this.#termReaders : this.#collectionReaders;
    readers.add(url || ANY_PAGE);
  }

  /**
   * Wraps `collections`, to record whether a page reads them, as for a list of recent posts. Such a page can show any
   * entry, so it is rendered again after every edit. A card has no `url`, because many pages share it.
   */
  watching(collections: Data, url: string = ANY_PAGE): Data {
    return new Proxy(collections, {
      get: (_, name) => {
        if (Object.hasOwn(collections, name)) this.#collectionReaders.add(url);
        return Reflect.get(collections, name) as unknown;
      },
    });
  }

  /** Makes the next build render every page. */
  forget(): void {
    this.#writtenDigest = undefined;
    this.#pendingDigest = undefined;
    this.#changedFiles = [];
  }

  /** Starts a build. Returns a predicate that tells whether a job must be rendered again. */
  begin(planned: PlannedSite): (job: Job) => boolean {
    const { content, termFiles, views } = planned;
    const changed = new Set(this.#changedFiles);
    const contentFiles = new Set([...content.entries.map(({ file }) => file), ...termFiles.byData.values()]);
    this.#pendingDigest = planDigest(planned);
    const isContentEditOnly =
      this.#pendingDigest === this.#writtenDigest &&
      changed.size > 0 &&
      [...changed].every((file) => contentFiles.has(file) && !termFiles.translated.has(file));
    this.#writtenDigest = undefined;
    this.#changedFiles = [];
    if (!isContentEditOnly) return () => true;

    const isChanged = (term: Term): boolean => changed.has(termFiles.byData.get(term.data) ?? "");
    const hasChangeInSubtree = memoize(
      (term: Term): boolean => isChanged(term) || term.children.some(hasChangeInSubtree),
    );
    const values = views.flatMap(({ rulePlan }) =>
      rulePlan.bound.parameters.flatMap((parameter) => parameter.values),
    );
    // A template can reach a term's parent and children, so a change to one term affects its whole tree.
    const inChangedTree = new Set(
      values.filter((value) => termsOf(value).some((term) => hasChangeInSubtree(term.ancestors[0] ?? term))),
    );
    const showsChangedTerm = memoize((archive: Archive): boolean => {
      if (archive.choices.flatMap(valuesOf).some((value) => inChangedTree.has(value))) return true;
      if (!this.#facetReaders.has(archive.url)) return false;
      const { facets } = views.find(({ rulePlan }) => rulePlan.bound === archive.bound)!;
      return archive.bound.parameters.some((parameter) =>
        facets
          .offers(selectionOf(archive), parameter)
          .values.some((value) => termsOf(parameter.values[value]!).some(isChanged)),
      );
    });
    const readsOtherTerms = (url: string): boolean =>
      this.#termReaders.has(url) || this.#termReaders.has(ANY_PAGE);

    return ({ url, listing }) => {
      const hasChangedTerms = inChangedTree.size > 0;
      // A job that lists no entries is for the sitemap or a redirect. It is rendered again if any term has changed,
      // because a redirect page prints a title that can come from a term.
      if (listing === undefined) return hasChangedTerms;
      if (this.#collectionReaders.has(url) || this.#collectionReaders.has(ANY_PAGE)) return true;
      if (listing.rows().some(({ entry }) => changed.has(entry.file))) return true;
      return hasChangedTerms && (readsOtherTerms(url) || showsChangedTerm(listing.page.archive));
    };
  }

  /** Records that a build wrote all of its jobs, so that the next build can skip unchanged pages. */
  complete({ views }: PlannedSite): void {
    this.#writtenDigest = this.#pendingDigest;
    for (const { facets } of views) for (const { url } of facets.archivesRead) this.#facetReaders.add(url);
  }
}
