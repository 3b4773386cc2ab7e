import pluralize from "pluralize";
import type { Code } from "../../codes.ts";
import type { Content } from "../../content/content.ts";
import type { Entry } from "../../content/entry.ts";
import { rawFrontMatter, readSourceText } from "../../content/files/front-matter.ts";
import { foldCase, foldLetters, lowerIn, markedNameKey } from "../../content/names/slug.ts";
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

const collators = memoize((locale: string) => new Intl.Collator(locale, { sensitivity: "base" }));

/** Warns where the names that share a slug are not just one name spelled in several ways. */
export function warnOfMerge(rivals: readonly Name[], partingFix: string | undefined, content: Content): void {
  if (rivals.length === 1) return;
  const warn = (code: Code, names: readonly Name[], cause: string, ifNot: string): void => {
    for (const { name, slug, entry, mention } of names)
      content.problems.warn(
        code,
        cause,
        `${placeOf(entry, mention.key, name)} → ${slug}`,
        `If they mean the same, spell them alike. If not, ${ifNot}.`,
      );
  };

  // "c-sharp" beside "C#" is the same name written as its slug. "1-5" beside "1.5" is not.
  const names = rivals.filter(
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
  } else if ([texts, texts.map((text) => lowerIn(locale, text))].every((own) => differByMarks(own, locale))) {
    // A Turkish capital I may be that of "Işık" or of "API", so names must differ whichever it is.
    warn(
      "accents",
      names,
      "Names that differ in their accents have the same slug, so they share one page.",
      'set slugify: "unicode", which keeps accents in URLs',
    );
  }
}

/** A name typed without its accents, "Cafe" for "Café", is the same name, unless the language has such letters apart. */
function differByMarks(names: readonly string[], locale: string): boolean {
  const marked = names.filter((name) => foldLetters(name) !== foldCase(name));
  if (new Set(marked.map(markedNameKey)).size > 1) return true;
  const [first = "", ...others] = names.map(markedNameKey);
  return others.some(
    (other) =>
      collators(locale).compare(first, other) !== 0 &&
      collators("en").compare(first.replaceAll("ı", "i"), other.replaceAll("ı", "i")) === 0,
  );
}

/** Warns of `categories: news release`, as Jekyll writes two names, where other entries use each of them. */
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
      `To part such texts, give the filter separator: ${show(separator)}. If it is one name, write it in a list: [${name}].`,
    );
  }
}

/** Eleventy makes a list of `tags` however they were written. */
function isLoneText({ entry, mention }: Name): boolean {
  return (
    mention.isLone ||
    (mention.key === "tags" && rawFrontMatter(readSourceText(entry.file)).tags === mention.raw)
  );
}
