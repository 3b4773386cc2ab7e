import { posix } from "node:path";
import type { DeclaredLanguages } from "../config/languages.ts";
import { getOrCreate, lazy, memoize, toList, type Data } from "../data.ts";
import { fallbacksOf, isKnownLanguage, isLanguageName, isSameLanguage, LANGUAGE_CODE } from "../locales.ts";
import { foldKey, type Fields } from "./fields.ts";
import { frontMatterOf, readSourceStart } from "./files/front-matter.ts";
import { placeOf, type Origin } from "./origin.ts";
import type { Site } from "./site.ts";

/** Determines the language of each entry, for one rule with a `locale` parameter. */
export class Languages {
  /**
   * The entries that name their language with something other than a code, as in `lang: French`, and have no language
   * folder to fall back on. Maps each entry's data to the file, key and value to show in a warning.
   */
  readonly invalidCodes = new Map<Data, string>();

  /**
   * The entries in a language that the rule's pattern does not accept, such as "de" for `<locale:en|fr>`. Maps each
   * entry's data to its language.
   */
  readonly unlisted = new Map<Data, string>();

  constructor(
    readonly declared: DeclaredLanguages,
    private readonly site: Site,
    private readonly fields: Fields,
    private readonly siteLocale: string,
  ) {}

  /**
   * Converts a language code to the spelling that the pattern accepts, if there is one. "pt_BR" may become
   * "pt-BR", "pt-br", "pt_BR" or, as a fallback, "pt".
   */
  readonly spell = memoize((written: string): string | undefined => {
    const { slot, omit } = this.declared;
    const listedCodes = [...toList(omit), ...(slot.literals ?? [])];
    return (LANGUAGE_CODE.test(written.trim()) ? fallbacksOf(written.trim()) : [])
      .flatMap((lower) => {
        const usual = [lower, Intl.getCanonicalLocales(lower)[0]!];
        const underscored = usual.map((code) => code.replaceAll("-", "_"));
        return [...listedCodes.filter((code) => isSameLanguage(code, lower)), ...usual, ...underscored];
      })
      .find((text) => slot.whole.test(text));
  });

  /** The outermost folder of a path that is a language: `fr` in `fr/blog/a.md` and in `blog/fr/a.md`. */
  folderIn(path: string): string | undefined {
    return this.#languageFolder(path.slice(0, Math.max(0, path.lastIndexOf("/"))));
  }

  readonly #languageFolder = memoize((folder: string): string | undefined =>
    folder
      .split("/")
      .find((name, depth, names) => this.#isLanguageFolder(names.slice(0, depth).join("/"), name)),
  );

  #isLanguageFolder(parentPath: string, name: string): boolean {
    if (!LANGUAGE_CODE.test(name)) return false;
    const listsLanguages = this.declared.slot.literals !== undefined;
    const isTopLevel = parentPath === "";
    if (this.#accepts(name) && (listsLanguages || (isTopLevel && isKnownLanguage(name)))) return true;

    // From here on, the folder's name is not proof enough that it is a language, since blog/it/ may be about
    // computers. The folder counts only if a folder beside it is a language that the pattern accepts. At the top
    // level, the two must also have a subfolder in common, as it/blog/ and en/blog/ do.
    const subfoldersOf = (path: string): ReadonlySet<string> =>
      this.#subfolders().get(posix.join(".", path)) ?? new Set();
    const looksLikeLanguage = (folder: string): boolean =>
      /^[a-z]{2}($|[-_])/.test(folder) && isKnownLanguage(folder);
    const sharesSubfolder = (sibling: string): boolean =>
      [...subfoldersOf(name)].some((section) => subfoldersOf(sibling).has(section));
    const isSiblingLanguage = (sibling: string): boolean => {
      if (sibling === name || !looksLikeLanguage(sibling) || !this.#accepts(sibling)) return false;
      return !isTopLevel || sharesSubfolder(sibling);
    };
    return looksLikeLanguage(name) && [...subfoldersOf(parentPath)].some(isSiblingLanguage);
  }

  #accepts(folder: string): boolean {
    const code = this.spell(folder);
    return code !== undefined && isSameLanguage(code, folder);
  }

  /** Maps each folder, relative to the input folder, to the names of its subfolders that contain pages. */
  readonly #subfolders = lazy(() => {
    const subfolders = new Map<string, Set<string>>();
    for (const folder of new Set(this.site.items.map(({ inputPath }) => posix.dirname(inputPath)))) {
      const names = posix.relative(this.site.inputDir, folder).split("/");
      names.forEach((name, depth) =>
        getOrCreate(subfolders, names.slice(0, depth).join("/") || ".", () => new Set()).add(name),
      );
    }
    return subfolders;
  });

  /**
   * An entry's language, as the pattern spells it. In order of precedence it comes from a key in the entry's
   * data, its language folder, the filter's `default`, or the site's locale.
   */
  languageOf(origin: Origin, folder: string | undefined): string | undefined {
    const { data, file } = origin;
    let warningPlace: string | undefined;
    for (const key of this.declared.keys) {
      const [written] = this.fields.all(data, key);
      if (typeof written !== "string") continue;
      if (!this.#isCode(written.trim(), key)) {
        // A value such as `language: Python` is not about a human language, so it raises no warning.
        if (key !== "language" || isLanguageName(written)) warningPlace ??= placeOf(origin, key, written);
        continue;
      }
      // Inside a language folder such as en/, `language: ts` means TypeScript and not Tsonga, so it is
      // skipped.
      if (key === "language" && folder !== undefined && this.spell(written) === undefined) continue;
      // A language inherited from global data is only the site's default, so a language folder overrides it.
      const isDefault =
        folder !== undefined &&
        written !== folder &&
        this.fields.all(this.site.globalData, key)[0] === written;
      if (!isDefault || hasKeyInFrontMatter(file, key)) return this.#spellOrRecord(data, written);
    }
    if (warningPlace && folder === undefined) this.invalidCodes.set(data, warningPlace);
    return this.#spellOrRecord(data, folder ?? this.declared.fallback ?? this.siteLocale);
  }

  /** Spells an entry's language for the pattern. A language that the pattern rejects is recorded in `unlisted`. */
  #spellOrRecord(data: Data, written: string): string | undefined {
    const language = this.spell(written);
    if (language === undefined) this.unlisted.set(data, written.trim());
    return language;
  }

  #isCode(written: string, key: string): boolean {
    // A code of no known language still counts if the pattern accepts it. The key `language` often means something
    // else, as in `language: Go`, so for that key the pattern must list its codes, as `<locale:en|fr>` does.
    const trustsPattern = key !== "language" || this.declared.slot.literals !== undefined;
    return isKnownLanguage(written) || (trustsPattern && this.spell(written) !== undefined);
  }
}

function hasKeyInFrontMatter(file: string, key: string): boolean {
  return Object.keys(frontMatterOf(readSourceStart(file))).some((ownKey) => foldKey(ownKey) === foldKey(key));
}
