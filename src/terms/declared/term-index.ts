import { unwrapName } from "../../content/names/clean-name.ts";
import type { Slugify } from "../../content/names/slug.ts";
import { addTo, memoize, toList } from "../../data.ts";
import { locationOf } from "../../paths.ts";
import { trimSlashes } from "../../pattern/url.ts";
import { nearestHint } from "../../text.ts";
import type { Declaration } from "./declarations.ts";

/** Finds declared terms by id, slug, title or path. */
export class TermIndex<Item extends { readonly declaration: Declaration }> {
  readonly #byId = new Map<string, Item[]>();
  readonly #bySlug = new Map<string, Item[]>();
  readonly #byTitle = new Map<string, Item[]>();
  /** Items by the slugs of their titles, their record keys, and the last parts of their URL and file. */
  readonly #byFallbackSlug = new Map<string, Item[]>();

  /** `pathsOf` gives the paths by which an item can be named, besides its file and its URL. */
  constructor(
    items: readonly Item[],
    private readonly names: { slugify: Slugify; nameKey(name: string): string },
    private readonly pathsOf: (item: Item) => string[] = () => [],
    private readonly byAlias: ReadonlyMap<string, Item> = new Map(),
  ) {
    for (const item of items) {
      const { slug, title, url, location, translations, heldBack = [], ids = [] } = item.declaration;
      const heldBackNames = heldBack.flatMap((version) => [version.title, ...version.aliases]);
      const translatedTitles = [...translations.values()].map((translation) => translation.title);
      const titles = [title, ...translatedTitles, ...heldBackNames];
      for (const id of new Set(ids)) addTo(this.#byId, id, item);
      addTo(this.#bySlug, slug, item);
      for (const key of new Set(titles.map((text) => names.nameKey(text)))) addTo(this.#byTitle, key, item);
      const lastPathParts = [url, location].map((path) => path && trimSlashes(path).split("/").at(-1));
      const recordKeys = toList(item.declaration.data._key).map(String);
      const fallbackNames = [...titles, ...lastPathParts, ...recordKeys];
      const fallbackSlugs = new Set(fallbackNames.map((text) => names.slugify(text || title)));
      for (const fallbackSlug of fallbackSlugs) addTo(this.#byFallbackSlug, fallbackSlug, item);
    }
  }

  /** The items that match a name best. More than one result means that the name is ambiguous. */
  find(written: string): Item[] {
    // An id counts only if it is unique. In a source that is an object of lists, many records share one key.
    if (this.#byId.get(written)?.length === 1) return this.#byId.get(written)!;
    const { name, path } = unwrapName(written);
    if (name === written || this.hasTitle(written)) return this.#byNameOrPath(written);
    return (path?.includes("/") ? this.#byPath(path) : undefined) ?? this.#byNameOrPath(name);
  }

  #byNameOrPath(name: string): Item[] {
    const named = this.#byName(name);
    const mayBePath = name.includes("/") && !this.hasTitle(name);
    return mayBePath ? (this.#byPath(name) ?? named) : named;
  }

  /** Whether a name is the whole title of a term. If so, a name such as "Food, Drink" must not be split. */
  hasTitle(name: string): boolean {
    return this.#byTitle.has(this.names.nameKey(name));
  }

  hasSlug(slug: string): boolean {
    return this.#bySlug.has(slug);
  }

  /** A suggestion of the nearest slug, to append to a message about an unknown name. */
  readonly hint = memoize((name: string) => nearestHint(this.names.slugify(name), this.#bySlug.keys()));

  #byName(name: string): Item[] {
    const slug = this.names.slugify(name);
    return (
      this.#bySlug.get(name) ??
      this.#byTitleAsSpelled(name) ??
      this.#bySlug.get(slug) ??
      (this.byAlias.has(slug) ? [this.byAlias.get(slug)!] : undefined) ??
      this.#byFallbackSlug.get(slug) ??
      []
    );
  }

  /**
   * Finds items by title. If several titles differ only in their accents, those whose slug equals the name's
   * are preferred.
   */
  #byTitleAsSpelled(name: string): Item[] | undefined {
    const titled = this.#byTitle.get(this.names.nameKey(name));
    const withSameSlug = titled?.filter(
      ({ declaration }) => this.names.slugify(declaration.title) === this.names.slugify(name),
    );
    return withSameSlug?.length ? withSameSlug : titled;
  }

  #byPath(name: string): Item[] | undefined {
    const slugPath = (path: string): string =>
      `/${trimSlashes(path)
        .split("/")
        .map((part) => this.names.slugify(part.trim()))
        .join("/")}`;
    const wanted = slugPath(name);
    const last = wanted.slice(wanted.lastIndexOf("/") + 1);
    const candidates = new Set([
      ...(this.#bySlug.get(last) ?? []),
      ...(this.#byFallbackSlug.get(last) ?? []),
    ]);
    const matching = [...candidates].filter((item) => {
      const { languageVersions = [item.declaration], heldBack = [] } = item.declaration;
      const places = [...languageVersions, ...heldBack].flatMap(({ url, file }) => [
        url ?? "",
        locationOf(file),
      ]);
      return [...places, ...this.pathsOf(item)].some((path) => slugPath(path).endsWith(wanted));
    });
    return matching.length > 0 ? matching : undefined;
  }
}
