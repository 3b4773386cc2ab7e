import type { TermFields } from "../config/types.ts";
import { toList, type Data } from "../data.ts";
import type { CollectionItem } from "../types.ts";
import { asLink, asText, readField } from "./entry-fields.ts";
import type { Entry, EntryReader } from "./entry.ts";

/**
 * Empty, non-enumerable defaults for the fields that only a page has. A function in the config may read them
 * on a record too.
 */
const EMPTY_PAGE_FIELDS: PropertyDescriptorMap = {
  inputPath: { value: "" },
  fileSlug: { value: "" },
  date: { value: new Date(0) },
};

/** A record of a rule's `source` as an entry. */
export class RecordEntry implements Entry {
  readonly item: CollectionItem;
  readonly link: string | undefined;
  readonly language: string | undefined;
  readonly path = "";

  constructor(
    readonly data: Data,
    readonly file: string,
    private readonly reader: EntryReader,
  ) {
    reader.fields.learn(data);
    this.item = Object.defineProperties({ data, url: asLink(data.url) }, EMPTY_PAGE_FIELDS) as CollectionItem;
    // The item must exist before the link is read, because a function in `fields` receives the item.
    this.link = asLink(this.written("url"));
    (this.item as { url: unknown }).url = this.link;
    this.language = reader.languages?.languageOf(this, undefined);
  }

  get id(): string {
    return this.file;
  }

  written(name: keyof TermFields): unknown {
    const { fieldPlaces, fields } = this.reader;
    if (fieldPlaces?.places[name]) return readField(this.item, this.file, name, fieldPlaces, fields);
    return fields.get(this.data, name) ?? (name === "title" ? fields.get(this.data, "name") : undefined);
  }

  get title(): string {
    return asText(this.written("title")) ?? asText(this.data._key) ?? this.link ?? this.file;
  }

  get description(): string | undefined {
    return asText(this.written("description"));
  }

  get section(): string | undefined {
    return this.reader.names.under(this, "section");
  }

  ownData(): Data {
    return this.data;
  }

  /**
   * The record's searchable texts. Nested objects are skipped, because exports keep private and technical
   * fields in them.
   */
  texts(): unknown[] {
    const { title, description } = this;
    const values = Object.entries(this.data).flatMap(([key, value]) =>
      UNSEARCHED_KEY.test(key) ? [] : toList(value),
    );
    return [
      description,
      ...values.filter((text) => text !== title && text !== description && isSearchableText(text)),
    ];
  }
}

const UNSEARCHED_KEY = /^(url|title|name|id|slug|_key)$/i;
const URL_OR_TIMESTAMP =
  /^(\.{0,2}\/|[a-z]+:\/\/|data:|\d{4}-\d\d-\d\dT)\S*$|\.(avif|gif|jpe?g|png|svg|webp|pdf|mp[34])(\?\S*)?$/i;

function isSearchableText(value: unknown): boolean {
  return typeof value === "string" && !URL_OR_TIMESTAMP.test(value.trim());
}
