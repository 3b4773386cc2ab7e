import type { DeclaredLanguages } from "../config/languages.ts";
import { memoize } from "../data.ts";
import { fallbacksOf, LANGUAGE_CODE } from "../locales.ts";
import { foldKey, type Fields } from "./fields.ts";
import { frontMatterOf, readSourceStart } from "./files/front-matter.ts";
import type { Origin } from "./origin.ts";
import type { Site } from "./site.ts";

/** Settles the language of each entry, for one rule with a `locale` parameter. */
export class Languages {
  constructor(
    readonly declared: DeclaredLanguages,
    private readonly site: Site,
    private readonly fields: Fields,
    private readonly siteLocale: string,
  ) {}

  /** A language as the pattern spells it. "pt_BR" may be "pt-BR", "pt-br" or, failing those, "pt". */
  readonly spell = memoize((written: string): string | undefined => {
    const { literals, whole } = this.declared.slot;
    return (LANGUAGE_CODE.test(written.trim()) ? fallbacksOf(written.trim()) : [])
      .flatMap((lower) => [
        literals?.find((text) => text.toLowerCase() === lower),
        lower,
        Intl.getCanonicalLocales(lower)[0],
      ])
      .find((text) => text !== undefined && whole.test(text));
  });

  /** The first folder of a path, if that is a language. */
  folderIn(path: string): string | undefined {
    const folder = path.slice(0, Math.max(0, path.indexOf("/")));
    return LANGUAGE_CODE.test(folder) && this.declared.slot.whole.test(folder) ? folder : undefined;
  }

  languageOf({ data, file }: Origin, folder: string | undefined): string | undefined {
    for (const key of this.declared.keys) {
      const [written] = this.fields.all(data, key);
      if (typeof written !== "string") continue;
      // A language in global data is the site's default, and an entry's folder says more than that.
      const isDefault =
        folder !== undefined &&
        written !== folder &&
        this.fields.all(this.site.globalData, key)[0] === written;
      if (!isDefault || hasOwnKey(file, key)) return this.spell(written);
    }
    return this.spell(folder ?? this.siteLocale);
  }
}

function hasOwnKey(file: string, key: string): boolean {
  return Object.keys(frontMatterOf(readSourceStart(file))).some((own) => foldKey(own) === foldKey(key));
}
