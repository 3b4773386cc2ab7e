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

/** Stands for every page, when a filter cannot tell which page called it. */
const ANY_PAGE = "*";

/** Under `--incremental`, finds the router pages that an edit can have changed. */
export class IncrementalBuilds {
  #changedFiles: string[] = [];
  /** The digest of the plan that the output folder holds, if it is known to hold all of it. */
  #writtenDigest: string | undefined;
  #pendingDigest: string | undefined;
  /** The URLs of pages that read more than their own entries, and so may show an edit to any file. */
  readonly #readFacets = new Set<string>();
  readonly #readOtherTerms = new Set<string>();
  readonly #readCollections = new Set<string>();

  noteChanges(files: readonly string[]): void {
    // A build can fail before it plans, and its changes are then still to be rendered.
    this.#changedFiles.push(...files.map(withoutDotSlash));
  }

  noteRead(what: "terms" | "entries", url: string | false | undefined): void {
    (what === "terms" ? this.#readOtherTerms : this.#readCollections).add(url || ANY_PAGE);
  }

  /** A page that reads `collections`, for a list of recent posts say, can show any entry. */
  trackCollections(data: Data, url: string): void {
    data.collections = new Proxy(data.collections as Data, {
      get: (collections, name) => {
        if (Object.hasOwn(collections, name)) this.#readCollections.add(url);
        return Reflect.get(collections, name) as unknown;
      },
    });
  }

  /** Makes the next build render every page. */
  forget(): void {
    this.#writtenDigest = this.#pendingDigest = undefined;
    this.#changedFiles = [];
  }

  /** Starts a build. Returns the test for the jobs that it must render. */
  begin(planned: PlannedSite): (job: Job) => boolean {
    const { content, termFiles, views } = planned;
    const changed = new Set(this.#changedFiles);
    const known = new Set([...content.entries.map(({ file }) => file), ...termFiles.byData.values()]);
    this.#pendingDigest = planDigest(planned);
    const isEdit =
      this.#pendingDigest === this.#writtenDigest &&
      changed.size > 0 &&
      [...changed].every((file) => known.has(file) && !termFiles.translated.has(file));
    this.#writtenDigest = undefined;
    this.#changedFiles = [];
    if (!isEdit) return () => true;

    const isChanged = (term: Term): boolean => changed.has(termFiles.byData.get(term.data) ?? "");
    const holdsChange = memoize((term: Term): boolean => isChanged(term) || term.children.some(holdsChange));
    const values = views.flatMap(({ rulePlan }) =>
      rulePlan.bound.parameters.flatMap((parameter) => parameter.values),
    );
    // A template can walk from a term to its parent and children, so the whole tree counts.
    const inChangedTree = new Set(
      values.filter((value) => termsOf(value).some((term) => holdsChange(term.ancestors[0] ?? term))),
    );
    const showsTerm = memoize((archive: Archive): boolean => {
      if (archive.choices.flatMap(valuesOf).some((value) => inChangedTree.has(value))) return true;
      if (!this.#readFacets.has(archive.url)) return false;
      const { facets } = views.find(({ rulePlan }) => rulePlan.bound === archive.bound)!;
      return archive.bound.parameters.some((parameter) =>
        facets
          .offers(selectionOf(archive), parameter)
          .values.some((value) => termsOf(parameter.values[value]!).some(isChanged)),
      );
    });
    const readsOtherTerms = (url: string): boolean =>
      this.#readOtherTerms.has(url) || this.#readOtherTerms.has(ANY_PAGE);

    // A redirect page prints the title of an archive, which may be that of a term.
    return ({ url, shows }) =>
      shows === undefined
        ? inChangedTree.size > 0
        : this.#readCollections.has(url) ||
          this.#readCollections.has(ANY_PAGE) ||
          shows.rows().some(({ entry }) => changed.has(entry.file)) ||
          (inChangedTree.size > 0 && (readsOtherTerms(url) || showsTerm(shows.page.archive)));
  }

  /** Ends a build that wrote all the jobs it was given. */
  complete({ views }: PlannedSite): void {
    this.#writtenDigest = this.#pendingDigest;
    for (const { facets } of views) for (const { url } of facets.archivesRead) this.#readFacets.add(url);
  }
}
