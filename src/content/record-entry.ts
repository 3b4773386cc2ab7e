import { toList, type Data } from "../data.ts";
import type { CollectionItem } from "../types.ts";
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
    this.link = typeof data.url === "string" && data.url ? data.url : undefined;
    this.item = Object.defineProperties({ data, url: this.link }, NO_PAGE) as CollectionItem;
    this.language = reader.languages?.languageOf(this, undefined);
  }

  get id(): string {
    return this.file;
  }

  get title(): string {
    const { fields, names } = this.reader;
    const written = fields.get(this.data, "title") ?? fields.get(this.data, "name");
    return String(
      (written instanceof Date ? names.under(this, "title") : (written as string)) || this.link || this.file,
    );
  }

  get description(): unknown {
    return this.data.description;
  }

  get section(): string | undefined {
    return this.reader.names.under(this, "section");
  }

  ownData(): Data {
    return this.data;
  }

  texts(): unknown[] {
    return Object.entries(this.data).flatMap(([key, value]) =>
      /^(url|title|name)$/i.test(key) ? [] : toList(value),
    );
  }
}
