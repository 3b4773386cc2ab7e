import { addTo, lazy, memoize, type Data } from "../data.ts";
import type { Content } from "./content.ts";
import { declareEntry, declareGlob, declareList, type Declaration } from "./declarations.ts";
import type { Entry } from "./entry.ts";
import { foldKey } from "./fields.ts";
import { TermIndex } from "./term-index.ts";
import { buildTree, type TermTree } from "./term-tree.ts";
import { mergeTranslations } from "./translations.ts";

/** The files that declare the terms of the groups built so far. */
export interface TermFiles {
  /** By the term's `data`. */
  readonly byData: Map<Data, string>;
  /** Those of a term that has a file in several languages. */
  readonly translated: Set<string>;
}

/** The declared groups of a site: those of the config, and its sections. Each is built on first use. */
export class Groups {
  constructor(
    private readonly content: Content,
    private readonly files: TermFiles = { byData: new Map(), translated: new Set() },
  ) {}

  readonly #sections = lazy(() => {
    const sections = new Map<string, Entry[]>();
    const fold = memoize(foldKey);
    for (const entry of this.content.entries) {
      const section = this.content.section(entry);
      if (section !== undefined) addTo(sections, fold(section), entry);
    }
    return sections;
  });

  get handles(): string[] {
    const sections = [...this.#sections().values()].map(([entry]) => this.content.section(entry!)!);
    return [...Object.keys(this.content.config.groups), ...sections];
  }

  readonly inConfig = memoize((handle: string): TermTree | undefined => {
    const { groups, path } = this.content.config;
    const key = Object.keys(groups).find((candidate) => foldKey(candidate) === foldKey(handle));
    if (key === undefined) return undefined;
    const written = groups[key]!;
    if (typeof written !== "string") {
      return buildTree(
        declareList(written, path.at("groups", key), this.content),
        key,
        "as declared",
        this.content,
      );
    }
    return this.#fromFiles(declareGlob(written, path.at("groups", key), this.content), key);
  });

  readonly declared = memoize((handle: string): TermTree | undefined => {
    const entries = this.#sections().get(foldKey(handle));
    return this.inConfig(handle) ?? (entries && this.#fromEntries(entries, handle));
  });

  /** Every page as a term, for a relation that names no section. */
  readonly wholeSite = lazy(() => this.#fromEntries(this.content.entries, ""));

  /** Finds the entries that a term names. */
  readonly entryIndex = lazy(() => {
    const items = this.content.entries.map((entry) => ({ declaration: declareEntry(entry, this.content) }));
    return new TermIndex(items, this.content);
  });

  #fromEntries(entries: readonly Entry[], handle: string): TermTree {
    return this.#fromFiles(
      entries.map((entry) => declareEntry(entry, this.content)),
      handle,
    );
  }

  #fromFiles(declarations: readonly Declaration[], handle: string): TermTree {
    for (const { data, file } of declarations) this.files.byData.set(data, file);
    const terms = mergeTranslations(declarations, this.content);
    for (const { file } of terms.flatMap(({ twins = [] }) => twins)) this.files.translated.add(file);
    return buildTree(terms, handle, "by title", this.content);
  }
}
