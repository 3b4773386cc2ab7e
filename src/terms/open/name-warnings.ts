import pluralize from "pluralize";
import type { Code } from "../../codes.ts";
import { foldLetters } from "../../common/letters.ts";
import type { Content } from "../../content/content.ts";
import type { Entry } from "../../content/entry.ts";
import { rawFrontMatter, readSourceText } from "../../content/files/front-matter.ts";
import { foldCase, lowerTurkishI, nameKeyWithAccents } from "../../content/names/slug.ts";
import { placeOf } from "../../content/origin.ts";
import { memoize } from "../../data.ts";
import { show } from "../../text.ts";
import type { Mention } from "../mentions.ts";

interface Name {
  readonly name: string;
  readonly slug: string;
  readonly entry: Entry;
  readonly mention: Mention;
}

const collatorOf = memoize((locale: string) => new Intl.Collator(locale, { sensitivity: "base" }));

/** Warns if names that share a slug are really different names, and not spellings of one name. */
export function warnOfMerge(
  variants: readonly Name[],
  partingFix: string | undefined,
  content: Content,
): void {
  if (variants.length === 1) return;
  const warn = (code: Code, names: readonly Name[], cause: string, fixIfDifferent: string): void => {
    for (const { name, slug, entry, mention } of names)
      content.problems.warn(
        code,
        cause,
        `${placeOf(entry, mention.key, name)} → ${slug}`,
        `If they mean the same, spell them alike. If not, ${fixIfDifferent}.`,
      );
  };

  // Leaves out any name that is already written as its hyphenated slug, so that "c-sharp" beside "C#" raises no
  // warning. Such a name stays in if it has no letters, because "1-5" is not the same as "1.5".
  const names = variants.filter(
    ({ name, slug }) => name !== slug || !slug.includes("-") || !/\p{L}/u.test(slug),
  );
  const { locale } = content.config;
  const texts = names.map(({ name }) => name);
  if (new Set(texts.map(content.nameKey)).size > 1) {
    const words = names.filter(({ name, slug }) => name !== slug || !slug.includes("-"));
    warn(
      new Set(words.map(({ name }) => content.nameKey(name))).size > 1 ? "shared-slug" : "number-slug",
      names,
      "Different names have the same slug, so they share one page.",
      `rename one${partingFix ? `, or ${partingFix}` : ""}`,
    );
  } else if (
    [texts, texts.map((text) => lowerTurkishI(locale, text))].every((spellings) =>
      differByAccents(spellings, locale),
    )
  ) {
    // In Turkish, a capital I may stand for ı ("Işık") or i ("API"), so the names must differ under both
    // readings.
    warn(
      "accents",
      names,
      "Names that differ in their accents have the same slug, so they share one page.",
      'set slugify: "unicode", which keeps accents in URLs',
    );
  }
}

/**
 * Whether names differ in their accents in a way that matters. A name typed without its accents, "Cafe" for
 * "Café", is the same name, unless the locale treats the accented letter as a separate letter.
 */
function differByAccents(names: readonly string[], locale: string): boolean {
  const accented = names.filter((name) => foldLetters(name) !== foldCase(name));
  if (new Set(accented.map(nameKeyWithAccents)).size > 1) return true;
  const [firstKey = "", ...remainingKeys] = names.map(nameKeyWithAccents);
  return remainingKeys.some(
    (key) =>
      collatorOf(locale).compare(firstKey, key) !== 0 &&
      collatorOf("en").compare(firstKey.replaceAll("ı", "i"), key.replaceAll("ı", "i")) === 0,
  );
}

/**
 * Warns of a text that is probably several names, such as Jekyll's `categories: news release`, if each of its
 * parts is also used as a name.
 */
export function warnOfUnsplitNames(bySlug: ReadonlyMap<string, readonly Name[]>, content: Content): void {
  for (const spellings of bySlug.values()) {
    const { name, entry, mention } = spellings[0]!;
    const separator = [";", "|", " "].find((candidate) => name.includes(candidate));
    if (!separator || !name.split(separator).every((part) => bySlug.has(content.slugify(part.trim()))))
      continue;
    if (!pluralize.isPlural(mention.key) || !spellings.every(isLoneText)) continue;
    content.problems.warn(
      "unsplit-name",
      "A text was read as one name, though other entries use each part of it as a name.",
      placeOf(entry, mention.key, name),
      `To split such texts, give the filter separator: ${show(separator)}. If it is one name, write it in a list: [${name}].`,
    );
  }
}

/**
 * Whether a name was written as a single text and not in a list. For `tags` the file is read again, because
 * Eleventy always makes them a list.
 */
function isLoneText({ entry, mention }: Name): boolean {
  return (
    mention.isLone ||
    (mention.key === "tags" && rawFrontMatter(readSourceText(entry.file)).tags === mention.raw)
  );
}
