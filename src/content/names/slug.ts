import { createHash } from "node:crypto";
import type { Config } from "../../config/rule.ts";
import { foldLetters } from "../../common/letters.ts";
import { memoize } from "../../data.ts";
import { transliterate } from "../../libraries.ts";
import { callSiteFunction } from "../../problems.ts";
import { show } from "../../text.ts";

export type Slugify = (name: string) => string;

/** The longest slug. A file name can have 255 bytes, and the rest is left for the pattern's literal text. */
const MAX_SLUG_BYTES = 200;
const HASH_LENGTH = 8;

/** Converts to lower case, and replaces ligatures and full- or half-width letters. Accents are kept. */
export function foldCase(text: string): string {
  return text
    .replace(/\p{Default_Ignorable_Code_Point}/gu, "")
    .replace(/[\p{Script=Latin}\uff01-\uff9f]+/gu, (letters) => letters.normalize("NFKC"))
    .toLowerCase()
    .replace(/(?<=^|[^\p{L}\p{M}])\p{M}+/gu, "")
    .normalize();
}

/** Removes the accent (tonos) from Greek letters, as is done when Greek is written in capitals. */
export function withoutTonos(text: string): string {
  return /\p{Script=Greek}/u.test(text)
    ? text
        .normalize("NFD")
        .replace(/(?<=\p{Script=Greek}\p{M}*)\u0301/gu, "")
        .normalize()
    : text;
}

/**
 * Matches the minus of a grade, a rating or a blood group, such as "A-", "BBB-" or "Grade 2-". A prefix such as "pre-"
 * has none.
 */
const TRAILING_MINUS = /(?<=(?:^|\s)(?:\p{Lu}{1,3}|[\p{L}\d]|Rh))[-−–]\s*$/u;

const withMinusWord = (name: string): string => name.replace(TRAILING_MINUS, " minus");

/** A name's slug before it is shortened. Some symbols become words: "C++" gives "c-plus-plus". */
function fullSlug(name: string, fold: (text: string) => string = foldLetters): string {
  const slug = fold(withMinusWord(name))
    .replace(/(?<=\p{L})['’](?=\p{L})/gu, "")
    .replace(/(?<=\p{L})[#♯](?![\p{L}])/gu, " sharp ")
    .replace(/^\s*[-−](?=\d)/, "minus ")
    .replaceAll("+", " plus ")
    .replace(/[&\p{Sc}]/gu, (sign) => ` ${transliterate()(sign).toLowerCase()} `)
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, "-")
    .replace(/^-|-$/g, "")
    .normalize();
  if (slug) return slug;
  // A name of only emoji or punctuation has no letters to keep, so its code points become the slug.
  const signs = [...name.replace(/[\s\p{Variation_Selector}]/gu, "")];
  return signs.map((sign) => `u${sign.codePointAt(0)!.toString(16)}`).join("-") || "untitled";
}

/** Cuts a slug that is too long, and appends a hash so that different slugs stay different. */
function shorten(slug: string): string {
  if (Buffer.byteLength(slug) <= MAX_SLUG_BYTES) return slug;
  const room = new Uint8Array(MAX_SLUG_BYTES - HASH_LENGTH - 1);
  const start = slug.slice(0, new TextEncoder().encodeInto(slug, room).read).replace(/-$/, "");
  return `${start}-${createHash("sha1").update(slug).digest("hex").slice(0, HASH_LENGTH)}`;
}

export function isTooLongForSlug(name: string): boolean {
  return Buffer.byteLength(fullSlug(name)) > MAX_SLUG_BYTES;
}

export function builtInSlug(name: string): string {
  return shorten(fullSlug(name));
}

/** The slug for `slugify: "unicode"`, which keeps accents. */
export function unicodeSlug(name: string): string {
  return shorten(fullSlug(name, foldCase));
}

/** Converts I to ı and İ to i if the locale is Turkish or Azerbaijani. Nothing else is changed. */
export function lowerTurkishI(locale: string, text: string): string {
  return /^(tr|az)\b/i.test(locale) ? text.normalize().replaceAll("I", "ı").replaceAll("İ", "i") : text;
}

/** The site's functions for turning a name into a slug, and into a key that compares spellings of a name. */
export function slugRules(
  { slugify, locale, path }: Config,
  eleventySlugify: (name: string) => unknown,
): { slugify: Slugify; nameKey: Slugify } {
  if (slugify === "unicode")
    return {
      slugify: memoize((name) => unicodeSlug(lowerTurkishI(locale, name))),
      nameKey: (name) => nameKeyWithAccents(lowerTurkishI(locale, name)),
    };
  // On a Vietnamese site, đ always becomes "d", never "dj".
  const inLanguage = (convert: Slugify): Slugify =>
    /^vi\b/i.test(locale) ? (name) => convert(name.replace(/[đĐ]/g, "d")) : convert;
  const customSlugify = slugify === "eleventy" ? eleventySlugify : slugify;
  return {
    slugify: customSlugify
      ? createSlugify(customSlugify, String(path.at("slugify")))
      : memoize(inLanguage(builtInSlug)),
    nameKey: inLanguage(nameKey),
  };
}

/**
 * Wraps a site's own slug function. A result that is not one safe path part is slugified again, and one with
 * no letter or digit is replaced by the name's built-in slug.
 */
export function createSlugify(customSlugify: (name: string) => unknown, configPath: string): Slugify {
  return memoize((name) => {
    const run = (text: string): unknown =>
      callSiteFunction(configPath, `the name ${show(name)}`, () => customSlugify(text));
    // If the site's slug function gives "A-" the same slug as "A", the function is given "A minus" instead, so that
    // the two names get different slugs.
    const losesMinus = TRAILING_MINUS.test(name) && run(name) === run(name.replace(TRAILING_MINUS, ""));
    const result = run(losesMinus ? withMinusWord(name) : name);
    const slug = typeof result === "string" ? result.normalize() : "";
    if (!/[\p{L}\p{N}]/u.test(slug)) return builtInSlug(name);
    return /^(?!\.)[\p{L}\p{N}\p{M}._-]+(?<!\.)$/u.test(slug) ? shorten(slug) : builtInSlug(slug);
  });
}

/** A comparison key for names that ignores case, accents and the kind of separator between words. */
function nameKey(name: string): string {
  return normalizeSeparators(withoutTonos(foldLetters(withMinusWord(name))));
}

/**
 * A comparison key for names that keeps accents, and ignores case and the kind of separator between words.
 */
export function nameKeyWithAccents(name: string): string {
  return normalizeSeparators(foldCase(withMinusWord(name)));
}

function normalizeSeparators(text: string): string {
  return text
    .replace(/\p{Variation_Selector}|['’]/gu, "")
    .replace(/(?<=\S)[\s_-]+/g, " ")
    .trim();
}
