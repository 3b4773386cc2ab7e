import type { TermFields } from "../config/types.ts";
import { copyWith, toList, type Data } from "../data.ts";
import type { CollectionItem } from "../types.ts";
import { asLink, asText, readField } from "./entry-fields.ts";
import type { Entry, EntryReader, SourceEntry } from "./entry.ts";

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
export class RecordEntry implements SourceEntry {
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

  get source(): Entry {
    return this;
  }

  get templateItem(): CollectionItem {
    return this.item;
  }

  withKeys(keys: Data): SourceEntry {
    const { data, file, reader } = this;
    return new RecordEntry(copyWith(data, reader.fields.replacing(data, keys)), file, reader);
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

  body(): undefined {}

  texts(): unknown[] {
    const { title, description } = this;
    return [
      description,
      ...searchableTextsIn(this.data).filter((text) => text !== title && text !== description),
    ];
  }
}

/** The texts of a record that are worth searching. Nested objects are skipped, because exports keep private fields in them. */
export function searchableTextsIn(data: Data): unknown[] {
  return Object.entries(data)
    .flatMap(([key, value]) => (UNSEARCHED_KEY.test(key) ? [] : toList(value)))
    .filter(isSearchableText);
}

const UNSEARCHED_KEY = /^(url|title|name|id|slug|_key)$/i;
const URL_OR_TIMESTAMP =
  /^(\.{0,2}\/|[a-z]+:\/\/|data:|\d{4}-\d\d-\d\dT)\S*$|\.(avif|gif|jpe?g|png|svg|webp|pdf|mp[34])(\?\S*)?$/i;

function isSearchableText(value: unknown): boolean {
  return typeof value === "string" && !URL_OR_TIMESTAMP.test(value.trim());
}
