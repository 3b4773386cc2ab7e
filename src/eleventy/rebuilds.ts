import { createHash } from "node:crypto";
import { entryId } from "../content/entry.ts";
import { memoize, toList, type Data } from "../data.ts";
import type { Value } from "../filters/filter.ts";
import { withoutDotSlash } from "../paths.ts";
import type { PlannedSite } from "../plan-site.ts";
import { plannedUrls, valuesOf } from "../plan/lists.ts";
import type { List } from "../plan/types.ts";
import type { Term } from "../types.ts";
import type { Job } from "./jobs.ts";

/** Stands for every page, when a filter cannot tell which page called it. */
const ANY_PAGE = "*";

/** Under `--incremental`, finds the router pages that an edit can have changed. */
export class Rebuilds {
  #changedFiles: string[] = [];
  /** The shape of the plan that the output folder holds, if it is known to hold all of it. */
  #writtenShape: string | undefined;
  #pendingShape: string | undefined;
  /** By URL, what was seen to reach past its own entries and parameters. */
  readonly #readFacets = new Set<string>();
  readonly #readOtherTerms = new Set<string>();
  readonly #readCollections = new Set<string>();

  noteChanges(files: readonly string[]): void {
    // A build can fail before it plans, and its changes are then still to be rendered.
    this.#changedFiles.push(...files.map(withoutDotSlash));
  }

  noteTermsRead(url: string | false | undefined): void {
    this.#readOtherTerms.add(url || ANY_PAGE);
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

  /** Starts a build. Returns the test for the jobs that it must render. */
  begin(planned: PlannedSite): (job: Job) => boolean {
    const { content, groups, views } = planned;
    const changed = new Set(this.#changedFiles);
    const known = new Set([...content.entries.map(({ file }) => file), ...groups.files.values()]);
    this.#pendingShape = shapeOf(planned);
    const isEdit =
      this.#pendingShape === this.#writtenShape &&
      changed.size > 0 &&
      [...changed].every((file) => known.has(file));
    this.#writtenShape = undefined;
    this.#changedFiles = [];
    if (!isEdit) return () => true;

    const isChanged = (term: Term): boolean => changed.has(groups.files.get(term.data) ?? "");
    const holdsChange = memoize((term: Term): boolean => isChanged(term) || term.children.some(holdsChange));
    const values = views.flatMap(({ plan }) =>
      plan.bound.parameters.flatMap((parameter) => parameter.values),
    );
    // A template can walk from a term to its parent and children, so the whole tree counts.
    const inChangedTree = new Set(
      values.filter((value) => termsOf(value).some((term) => holdsChange(term.ancestors[0] ?? term))),
    );
    const showsTerm = memoize((list: List): boolean => {
      if (list.choices.flatMap(valuesOf).some((value) => inChangedTree.has(value))) return true;
      if (!this.#readFacets.has(list.url)) return false;
      const { facets } = views.find(({ plan }) => plan.bound === list.bound)!;
      const offered = facets.matching(list, (parameter, value) =>
        termsOf(parameter.values[value]!).some(isChanged),
      );
      return Object.values(offered).some(({ length }) => length > 0);
    });
    const readsOtherTerms = (url: string): boolean =>
      this.#readOtherTerms.has(url) || this.#readOtherTerms.has(ANY_PAGE);

    return ({ url, shows }) =>
      shows !== undefined &&
      (this.#readCollections.has(url) ||
        shows.rows().some(({ entry }) => changed.has(entry.file)) ||
        (inChangedTree.size > 0 && (readsOtherTerms(url) || showsTerm(shows.page.list))));
  }

  /** Ends a build that wrote all the jobs it was given. */
  complete({ views }: PlannedSite): void {
    this.#writtenShape = this.#pendingShape;
    for (const { facets } of views) for (const { url } of facets.listsRead) this.#readFacets.add(url);
  }
}

function termsOf({ variable }: Value): Term[] {
  return toList(variable).filter(
    (item): item is Term => typeof item === "object" && item !== null && "ancestors" in item,
  );
}

/** Everything in a plan that pages show, but for what a single entry's or term's file says of itself. */
function shapeOf({ plan, groups }: PlannedSite): string {
  const hash = createHash("sha1").update(plannedUrls(plan).sort().join("\n"));
  const describe = (value: Value): string => {
    const [term] = termsOf(value);
    const isFromFile = term && groups.files.has(term.data);
    return JSON.stringify([
      value.spellings,
      isFromFile ? term.ancestors.map(({ slug }) => slug) : value.variable,
    ]);
  };
  for (const { bound } of plan.rules) {
    const described = bound.parameters.map(({ values }) => values.map(describe));
    hash.update(described.flat().sort().join());
    for (const { entry, posted, values } of bound.rows) {
      const filed = values.map((own, parameter) => own.map((value) => described[parameter]![value]).sort());
      hash.update(`${entryId(entry)} ${posted?.time} ${filed.join(";")}\n`);
    }
  }
  return hash.digest("hex");
}
