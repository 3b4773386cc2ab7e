import type { TermFields } from "../config/types.ts";
import { toList, type Data } from "../data.ts";
import type { CollectionItem } from "../types.ts";
import { asLink, asText, readField } from "./entry-fields.ts";
import type { Entry, EntryReader } from "./entry.ts";

/** A function from the config may read a page's other fields, so a record has them too: empty, and not enumerable. */
const NO_PAGE: PropertyDescriptorMap = {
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
    this.item = Object.defineProperties({ data, url: asLink(data.url) }, NO_PAGE) as CollectionItem;
    (this.item as { url: unknown }).url = this.link = asLink(this.written("url"));
    this.language = reader.languages?.languageOf(this, undefined);
  }

  get id(): string {
    return this.file;
  }

  written(name: keyof TermFields): unknown {
    const { own, fields } = this.reader;
    if (own?.places[name]) return readField(this.item, this.file, name, own, fields);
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

  /** Blocks are passed over, because an export keeps its private and technical fields in them. */
  texts(): unknown[] {
    const { title, description } = this;
    const others = Object.entries(this.data).flatMap(([key, value]) =>
      NO_WORDS.test(key) ? [] : toList(value),
    );
    return [description, ...others.filter((text) => text !== title && text !== description && isWords(text))];
  }
}

const NO_WORDS = /^(url|title|name|id|slug|_key)$/i;
const ADDRESS_OR_TIME =
  /^(\.{0,2}\/|[a-z]+:\/\/|data:|\d{4}-\d\d-\d\dT)\S*$|\.(avif|gif|jpe?g|png|svg|webp|pdf|mp[34])(\?\S*)?$/i;

function isWords(value: unknown): boolean {
  return typeof value === "string" && !ADDRESS_OR_TIME.test(value.trim());
}
