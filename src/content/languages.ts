import { posix } from "node:path";
import type { DeclaredLanguages } from "../config/languages.ts";
import { getOrCreate, lazy, memoize, toList, type Data } from "../data.ts";
import { fallbacksOf, isKnownLanguage, isLanguageName, isSameLanguage, LANGUAGE_CODE } from "../locales.ts";
import { foldKey, type Fields } from "./fields.ts";
import { frontMatterOf, readSourceStart } from "./files/front-matter.ts";
import { placeOf, type Origin } from "./origin.ts";
import type { Site } from "./site.ts";

/** Settles the language of each entry, for one rule with a `locale` parameter. */
export class Languages {
  /** Entries that have no language's folder and name their language in words, as in `lang: French`. */
  readonly doubts = new Map<Data, string>();

  /** Entries in a language that the pattern lacks → that language. */
  readonly others = new Map<Data, string>();

  constructor(
    readonly declared: DeclaredLanguages,
    private readonly site: Site,
    private readonly fields: Fields,
    private readonly siteLocale: string,
  ) {}

  /** A language as the pattern spells it. "pt_BR" may be "pt-BR", "pt-br", "pt_BR" or, failing those, "pt". */
  readonly spell = memoize((written: string): string | undefined => {
    const { slot, omit } = this.declared;
    const named = [...toList(omit), ...(slot.literals ?? [])];
    return (LANGUAGE_CODE.test(written.trim()) ? fallbacksOf(written.trim()) : [])
      .flatMap((lower) => {
        const usual = [lower, Intl.getCanonicalLocales(lower)[0]!];
        const underscored = usual.map((code) => code.replaceAll("-", "_"));
        return [...named.filter((code) => isSameLanguage(code, lower)), ...usual, ...underscored];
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

  #isLanguageFolder(above: string, name: string): boolean {
    if (!LANGUAGE_CODE.test(name)) return false;
    const isListed = this.declared.slot.literals !== undefined;
    if (this.#accepts(name) && (isListed || (above === "" && isKnownLanguage(name)))) return true;

    // A name alone is not enough here, since blog/it/ may be about computers. It must stand beside another language.
    const inside = (...path: string[]): ReadonlySet<string> =>
      this.#subfolders().get(posix.join(".", ...path)) ?? new Set();
    const isLikely = (own: string): boolean => /^[a-z]{2}($|[-_])/.test(own) && isKnownLanguage(own);
    const mirrors = (other: string): boolean =>
      above !== "" || [...inside(name)].some((section) => inside(other).has(section));
    return (
      isLikely(name) &&
      [...inside(above)].some(
        (other) => other !== name && isLikely(other) && this.#accepts(other) && mirrors(other),
      )
    );
  }

  #accepts(folder: string): boolean {
    const code = this.spell(folder);
    return code !== undefined && isSameLanguage(code, folder);
  }

  /** Each folder that holds pages, from the input folder → the folders in it. */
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

  languageOf(origin: Origin, folder: string | undefined): string | undefined {
    const { data, file } = origin;
    let doubt: string | undefined;
    for (const key of this.declared.keys) {
      const [written] = this.fields.all(data, key);
      if (typeof written !== "string") continue;
      if (!this.#isCode(written.trim(), key)) {
        // `language: Python` is about something else.
        if (key !== "language" || isLanguageName(written)) doubt ??= placeOf(origin, key, written);
        continue;
      }
      // In en/, `language: ts` is TypeScript and not Tsonga.
      if (key === "language" && folder !== undefined && this.spell(written) === undefined) continue;
      // A language in global data is the site's default, and an entry's folder says more than that.
      const isDefault =
        folder !== undefined &&
        written !== folder &&
        this.fields.all(this.site.globalData, key)[0] === written;
      if (!isDefault || hasOwnKey(file, key)) return this.#settle(data, written);
    }
    if (doubt && folder === undefined) this.doubts.set(data, doubt);
    return this.#settle(data, folder ?? this.declared.fallback ?? this.siteLocale);
  }

  #settle(data: Data, written: string): string | undefined {
    const language = this.spell(written);
    if (language === undefined) this.others.set(data, written.trim());
    return language;
  }

  #isCode(written: string, key: string): boolean {
    const isMeant = key !== "language" || this.declared.slot.literals !== undefined;
    return isKnownLanguage(written) || (isMeant && this.spell(written) !== undefined);
  }
}

function hasOwnKey(file: string, key: string): boolean {
  return Object.keys(frontMatterOf(readSourceStart(file))).some((own) => foldKey(own) === foldKey(key));
}
