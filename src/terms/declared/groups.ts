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
  /** By the term's `data`. */
  readonly byData = new Map<Data, string>();
  /** Those of a term that has a file in several languages. */
  readonly translated = new Set<string>();
  /** Those that are no page of Eleventy's, and have a body that is still to be rendered. */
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

  readonly inConfig = memoize((handle: string): TermTree | undefined => {
    const { content } = this;
    const key = Object.keys(content.config.groups).find((own) => foldKey(own) === foldKey(handle));
    if (key === undefined) return undefined;
    const [written, path] = [content.config.groups[key]!, content.config.path.at("groups", key)];
    if (typeof written === "string")
      return this.#fromFiles(declareGlob(written, path, content, this.reader), key);
    const terms = isList(written)
      ? declareList(written, path, content)
      : declareSource(written, path, content, this.reader);
    return buildTree(terms, key, "as declared", content);
  });

  readonly declared = memoize((handle: string): TermTree | undefined => {
    const entries = this.#sections().get(foldKey(handle));
    return this.inConfig(handle) ?? (entries && this.#fromFiles(this.#declare(entries), handle));
  });

  /** Every page as a term, for a relation that names no section. */
  readonly wholeSite = lazy(() => this.#fromFiles(this.#declare(), ""));

  /** Finds the entries that a term names: among a rule's records, or else among the site's pages. */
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
    for (const { entry } of declarations)
      if (entry && !("content" in entry.item) && asText(entry.item.rawInput))
        this.files.unrendered.add(entry.item);
    const terms = mergeTranslations(declarations, this.content);
    for (const { file } of terms.flatMap(({ twins = [], heldBack = [] }) => [...twins, ...heldBack]))
      this.files.translated.add(file);
    return buildTree(terms, handle, "by title", this.content);
  }
}
