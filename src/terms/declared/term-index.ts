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
  readonly #byTitleSlug = new Map<string, Item[]>();

  /** `pathsOf` gives the paths by which an item can be named, besides its file and its URL. */
  constructor(
    items: readonly Item[],
    private readonly names: { slugify: Slugify; nameKey(name: string): string },
    private readonly pathsOf: (item: Item) => string[] = () => [],
    private readonly byAlias: ReadonlyMap<string, Item> = new Map(),
  ) {
    for (const item of items) {
      const { slug, title, url, location, translations, heldBack = [], ids = [] } = item.declaration;
      const hidden = heldBack.flatMap((own) => [own.title, ...own.aliases]);
      const titles = [title, ...[...translations.values()].map((other) => other.title), ...hidden];
      for (const id of new Set(ids)) addTo(this.#byId, id, item);
      addTo(this.#bySlug, slug, item);
      for (const key of new Set(titles.map((own) => names.nameKey(own)))) addTo(this.#byTitle, key, item);
      const ends = [url, location].map((path) => path && trimSlashes(path).split("/").at(-1));
      for (const name of new Set(
        [...titles, ...ends, ...toList(item.declaration.data._key).map(String)].map((text) =>
          names.slugify(text || title),
        ),
      )) {
        addTo(this.#byTitleSlug, name, item);
      }
    }
  }

  /** The items that a name fits best. More than one means that it is ambiguous. */
  find(written: string): Item[] {
    // The terms of an object of lists share their key, which then names none of them.
    if (this.#byId.get(written)?.length === 1) return this.#byId.get(written)!;
    const { name, path } = unwrapName(written);
    if (name === written || this.hasTitle(written)) return this.#find(written);
    return (path?.includes("/") ? this.#byPath(path) : undefined) ?? this.#find(name);
  }

  #find(name: string): Item[] {
    const named = this.#byName(name);
    return name.includes("/") && !this.#byTitle.has(this.names.nameKey(name))
      ? (this.#byPath(name) ?? named)
      : named;
  }

  /** Whether a name is a term's whole title, as "Food, Drink" may be. */
  hasTitle(name: string): boolean {
    return this.#byTitle.has(this.names.nameKey(name));
  }

  hasSlug(slug: string): boolean {
    return this.#bySlug.has(slug);
  }

  readonly hint = memoize((name: string) => nearestHint(this.names.slugify(name), this.#bySlug.keys()));

  #byName(name: string): Item[] {
    const slug = this.names.slugify(name);
    return (
      this.#bySlug.get(name) ??
      this.#byTitleAsSpelled(name) ??
      this.#bySlug.get(slug) ??
      (this.byAlias.has(slug) ? [this.byAlias.get(slug)!] : undefined) ??
      this.#byTitleSlug.get(slug) ??
      []
    );
  }

  /** Two titles may differ only in their accents, and then the slug tells which is meant. */
  #byTitleAsSpelled(name: string): Item[] | undefined {
    const titled = this.#byTitle.get(this.names.nameKey(name));
    const alike = titled?.filter(
      ({ declaration }) => this.names.slugify(declaration.title) === this.names.slugify(name),
    );
    return alike?.length ? alike : titled;
  }

  #byPath(name: string): Item[] | undefined {
    const slugPath = (path: string): string =>
      `/${trimSlashes(path)
        .split("/")
        .map((part) => this.names.slugify(part.trim()))
        .join("/")}`;
    const wanted = slugPath(name);
    const last = wanted.slice(wanted.lastIndexOf("/") + 1);
    const candidates = new Set([...(this.#bySlug.get(last) ?? []), ...(this.#byTitleSlug.get(last) ?? [])]);
    const fitting = [...candidates].filter((item) => {
      const { twins = [item.declaration], heldBack = [] } = item.declaration;
      const places = [...twins, ...heldBack].flatMap(({ url, file }) => [url ?? "", locationOf(file)]);
      return [...places, ...this.pathsOf(item)].some((path) => slugPath(path).endsWith(wanted));
    });
    return fitting.length > 0 ? fitting : undefined;
  }
}
