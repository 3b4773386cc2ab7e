import type { Rule } from "../../config/rule.ts";
import type { Content } from "../../content/content.ts";
import { asText } from "../../content/entry-fields.ts";
import type { EntryReader } from "../../content/entry.ts";
import { foldKey } from "../../content/fields.ts";
import type { PageEntry } from "../../content/page-entry.ts";
import { addTo, isList, lazy, memoize, type Data } from "../../data.ts";
import type { CollectionItem } from "../../types.ts";
import { declareEntry, declareList, declareRecord, declareSource, type Declaration } from "./declarations.ts";
import { declareGlob } from "./term-files.ts";
import { TermIndex } from "./term-index.ts";
import { mergeTranslations } from "./translations.ts";
import { buildTree, type TermTree } from "./tree.ts";

/** The files that declare the terms of the groups built so far. */
export class TermFiles {
  /** Maps each term's `data` to its file. */
  readonly byData = new Map<Data, string>();
  /** The files of the terms that have a file in several languages. */
  readonly translated = new Set<string>();
  /** The term files that are not Eleventy pages, and whose body the plugin must therefore render itself. */
  readonly unrendered = new Set<CollectionItem>();
}

/** The declared groups of a site: those of the config, and its sections. Each is built on first use. */
export class Groups {
  constructor(
    private readonly content: Content,
    readonly reader: EntryReader,
    private readonly files: TermFiles = new TermFiles(),
  ) {}

  readonly #sections = lazy(() => {
    const sections = new Map<string, PageEntry[]>();
    const fold = memoize(foldKey);
    for (const entry of this.content.pages(this.reader)) {
      const { section } = entry;
      if (section !== undefined) addTo(sections, fold(section), entry);
    }
    return sections;
  });

  get handles(): string[] {
    const sections = [...this.#sections().values()].map(([entry]) => entry!.section!);
    return [...Object.keys(this.content.config.groups), ...sections];
  }

  /** The group with this handle in the config's `groups`, if there is one. */
  readonly inConfig = memoize((handle: string): TermTree | undefined => {
    const { content } = this;
    const key = Object.keys(content.config.groups).find(
      (groupName) => foldKey(groupName) === foldKey(handle),
    );
    if (key === undefined) return undefined;
    const [written, path] = [content.config.groups[key]!, content.config.path.at("groups", key)];
    if (typeof written === "string")
      return this.#fromFiles(declareGlob(written, path, content, this.reader), key);
    const terms = isList(written)
      ? declareList(written, path, content)
      : declareSource(written, path, content, this.reader);
    return buildTree(terms, key, "as declared", content);
  });

  /** The group with this handle: one from the config, or else the section of that name. */
  readonly declared = memoize((handle: string): TermTree | undefined => {
    const entries = this.#sections().get(foldKey(handle));
    return this.inConfig(handle) ?? (entries && this.#fromFiles(this.#declare(entries), handle));
  });

  /** A group with every page of the site as a term, for a relation that names no section. */
  readonly wholeSite = lazy(() => this.#fromFiles(this.#declare(), ""));

  /**
   * The index for looking up the entries that a term names: the rule's records if it has a `source`, and
   * otherwise the site's pages.
   */
  entryIndex(rule: Rule | undefined): TermIndex<{ declaration: Declaration }> {
    return this.#entryIndexes(rule?.source === undefined ? undefined : rule);
  }

  readonly #entryIndexes = memoize((rule: Rule | undefined) => {
    const { content } = this;
    const entries = rule
      ? content.entriesOf(rule).map((entry) => declareRecord(entry, content))
      : this.#declare();
    return new TermIndex(
      entries.map((declaration) => ({ declaration })),
      content,
    );
  });

  #declare(entries: readonly PageEntry[] = this.content.pages(this.reader)): Declaration[] {
    return entries.map((entry) => declareEntry(entry, this.content));
  }

  #fromFiles(declarations: readonly Declaration[], handle: string): TermTree {
    for (const { data, file } of declarations) this.files.byData.set(data, file);
    for (const { entry } of declarations) {
      if (!entry) continue;
      const isEleventyPage = "content" in entry.item;
      if (!isEleventyPage && asText(entry.item.rawInput)) this.files.unrendered.add(entry.item);
    }
    const terms = mergeTranslations(declarations, this.content);
    for (const { file } of terms.flatMap(({ languageVersions = [], heldBack = [] }) => [
      ...languageVersions,
      ...heldBack,
    ]))
      this.files.translated.add(file);
    return buildTree(terms, handle, "by title", this.content);
  }
}
