import type { TermFields } from "../../config/types.ts";
import { overlay, type Data } from "../../data.ts";
import type { CollectionItem } from "../../types.ts";
import { asLink, asText } from "../entry-fields.ts";
import type { Entry, SourceEntry } from "../entry.ts";
import { foldKey } from "../fields.ts";
import { searchableTextsIn } from "../record-entry.ts";
import type { Computed } from "./computed.ts";
import type { Variant } from "./variants.ts";

/** An entry with its rule's computed keys, or one variant of an entry. Filters see its `data`. */
export class DerivedEntry implements Entry {
  readonly id: string;
  readonly source: SourceEntry;
  readonly file: string;
  readonly path: string;
  readonly data: Data;
  readonly item: CollectionItem;
  readonly language: string | undefined;
  readonly link: string | undefined;
  readonly date: Date | undefined;
  readonly tagsAsWritten: Entry["tagsAsWritten"];
  /** The entry with the computed keys, but without the variant's keys. The title and the description come from it. */
  readonly whole: Entry;
  /** The listed variants of the same entry, this one included. Undefined if the rule has no variants. */
  siblings: readonly DerivedEntry[] | undefined;
  /** The page or record with the variant's keys and the computed keys merged in. */
  readonly #merged: Entry;
  /** The keys that are added to the page or record: those of the variant and the computed ones. */
  readonly #keys: Data;
  #templateItem: CollectionItem | undefined;
  #variantData: Data | undefined;

  /** `asWritten` is the page or record with the variant's keys merged in, but not yet the computed keys. */
  constructor(
    readonly variant: Variant,
    asWritten: SourceEntry,
    readonly computed: Computed,
  ) {
    const { entry, source } = variant;
    const withComputed = (base: SourceEntry): Entry =>
      Object.keys(computed.keys).length > 0 ? base.withKeys(computed.keys) : base;
    const merged = (this.#merged = withComputed(asWritten));
    const keys = (this.#keys = { ...variant.keys, ...computed.keys });
    this.whole = entry === asWritten ? merged : withComputed(entry);
    this.id = entry.id;
    this.source = source;
    this.file = source.file;
    this.path = source.path;
    this.data = merged.data;
    this.item = merged.item;
    this.language = merged.language;
    this.link = asLink(this.written("url")) ?? merged.link;
    // If a variant or a computed key overrides `date` or `tags`, Eleventy's date and the tags in the page's file no
    // longer apply.
    this.date = "date" in keys ? undefined : source.date;
    this.tagsAsWritten = "tags" in keys ? undefined : source.tagsAsWritten?.bind(source);
  }

  get title(): string {
    return this.whole.title;
  }

  get description(): string | undefined {
    return this.whole.description;
  }

  get section(): string | undefined {
    return this.#merged.section;
  }

  get templateItem(): CollectionItem {
    if (!this.siblings) return this.item;
    return (this.#templateItem ??= overlay(this.whole.item, {
      variant: this.#forTemplates(),
      variants: this.siblings.map((sibling) => sibling.#forTemplates()),
    }));
  }

  #forTemplates(): Data {
    return (this.#variantData ??=
      this.link === this.data.url ? this.data : overlay(this.data, { url: this.link }));
  }

  readonly pathOf = (key: string): string => {
    const [firstStep = ""] = key.split(".");
    if (firstStep in this.computed.keys) return `computed.${key}`;
    const { listPath, keys } = this.variant;
    return listPath !== undefined && firstStep in keys ? `${listPath}.${key}` : key;
  };

  written(name: keyof TermFields): unknown {
    return name === "url" ? (this.#merged.written(name) ?? this.#keys.url) : this.whole.written(name);
  }

  /**
   * Returns the entry's own data with this variant's keys and the computed keys merged in. The list of all variants
   * is left out, so that a `search` filter does not match one variant by the words of another.
   */
  ownData(): Data {
    const listKey = foldKey(this.variant.listPath ?? "");
    const pairs = Object.entries({ ...this.#merged.ownData(), ...this.#keys });
    return Object.fromEntries(pairs.filter(([key]) => foldKey(key) !== listKey));
  }

  body(): unknown {
    return this.source.body();
  }

  texts(): unknown[] {
    // A variant's own title, such as "Blue / L", is added to the searched texts. Cards show only the entry's title,
    // but visitors search for the variant's words too.
    const ownTitle = asText(this.#merged.written("title"));
    const texts = [this.description, ...this.#merged.texts(), ...searchableTextsIn(this.#keys)];
    return [...new Set(ownTitle === this.title ? texts : [...texts, ownTitle])];
  }
}
