import type { Content } from "../content/content.ts";
import type { Entry } from "../content/entry.ts";
import { foldKey } from "../content/fields.ts";
import { languageIn, languageName } from "../content/languages.ts";
import { frontMatterOf, readSourceStart } from "../content/raw-front-matter.ts";
import { getOrCreate, memoize, toList } from "../data.ts";
import { byCodeUnit, show } from "../text.ts";
import type { Filter, Value } from "./filter.ts";

export const localeFilter: Filter<"locale"> = (entries, { criterion, slots, content }) => {
  const slot = slots[0]!;
  const keys = toList(criterion.field ?? ["lang", "language", "locale"]);
  const codeOf = memoize((written: string) => languageIn(slot, written.trim()));
  const known = new Map<string, Value>();
  const byEntry = entries.map((entry) => {
    const code = codeOf(writtenLanguage(entry, keys, content));
    return code === undefined
      ? []
      : [
          getOrCreate(known, code, (): Value => ({
            spellings: [code],
            title: languageName(code),
            variable: code,
          })),
        ];
  });

  const rank = (code: string): number => slot.literals?.indexOf(code) ?? 0;
  return {
    values: [...known].sort(([a], [b]) => rank(a) - rank(b) || byCodeUnit(a, b)).map(([, value]) => value),
    byEntry,
    find: (wanted) => toList(known.get(codeOf(String(wanted)) ?? "")),
    reads: `a language that ${slot.source} accepts, under ${keys.map(show).join(" or ")} or as its first folder`,
  };
};

function writtenLanguage(entry: Entry, keys: readonly string[], content: Content): string {
  const folder = content.languageFolder(entry);
  for (const key of keys) {
    const [written] = content.fields.all(entry.data, key);
    if (typeof written !== "string") continue;
    // A language in global data is the site's default, and an entry's folder says more than that.
    const isDefault =
      folder !== undefined &&
      written !== folder &&
      content.fields.all(content.site.globalData, key)[0] === written;
    if (!isDefault || hasOwnKey(entry, key)) return written;
  }
  return folder ?? content.config.locale;
}

function hasOwnKey({ file }: Entry, key: string): boolean {
  return Object.keys(frontMatterOf(readSourceStart(file))).some((own) => foldKey(own) === foldKey(key));
}
