import { createHash } from "node:crypto";
import type { Config } from "../../config/rule.ts";
import { memoize } from "../../data.ts";
import { transliterate } from "../../libraries.ts";
import { callSiteFunction } from "../../problems.ts";
import { show } from "../../text.ts";

export type Slugify = (name: string) => string;

/** Leaves room in a file name for the pattern's own text. */
const MAX_SLUG_BYTES = 200;
const HASH_LENGTH = 8;

const HALF_WIDTH_KANA = /[\uff61-\uff9f]+/g;
/** A vowel with a mark that Serbian and Croatian, where đ is "dj", do not have. */
const VIETNAMESE = /[aeiouy][\u0300-\u0303\u0306\u0309\u031b\u0323]/i;

/** Lower case, with ligatures and wide or narrow letters in their usual forms. Every mark stays. */
export function foldCase(text: string): string {
  return text
    .replace(/\p{Default_Ignorable_Code_Point}/gu, "")
    .replace(/[\p{Script=Latin}\uff01-\uff9f]+/gu, (letters) => letters.normalize("NFKC"))
    .toLowerCase()
    .replace(/(?<=^|[^\p{L}\p{M}])\p{M}+/gu, "")
    .normalize();
}

/** Greek without its accents, as capitals write it. */
export function withoutTonos(text: string): string {
  return /\p{Script=Greek}/u.test(text)
    ? text
        .normalize("NFD")
        .replace(/(?<=\p{Script=Greek}\p{M}*)\u0301/gu, "")
        .normalize()
    : text;
}

/** Lower case, with Latin letters stripped of accents. The marks of other scripts are part of their letters. */
export function foldLetters(text: string): string {
  if (!/[^ -~\s]/.test(text)) return text.toLowerCase();
  return text
    .replace(/\p{Default_Ignorable_Code_Point}/gu, "")
    .replace(HALF_WIDTH_KANA, (kana) => kana.normalize("NFKC"))
    .normalize()
    .replace(/[đĐ]/g, (letter) => (VIETNAMESE.test(text.normalize("NFD")) ? "d" : letter))
    .replace(/[\p{Script=Latin}\uff01-\uff5e]/gu, (letter) => letter.normalize("NFKD"))
    .toLowerCase()
    .replace(/(?![a-z])\p{Script=Latin}/gu, (letter) => transliterate()(letter).toLowerCase() || letter)
    .replace(/(?<=^|[\p{Script=Latin}\p{N}]|[^\p{L}\p{M}])\p{M}+/gu, "")
    .normalize();
}

function spellOut(name: string, fold: (text: string) => string = foldLetters): string {
  const slug = fold(name)
    .replace(/(?<=\p{L})['’](?=\p{L})/gu, "")
    .replace(/(?<=\p{L})[#♯](?![\p{L}])/gu, " sharp ")
    .replace(/^\s*[-−](?=\d)/, "minus ")
    .replaceAll("+", " plus ")
    .replace(/[&\p{Sc}]/gu, (sign) => ` ${transliterate()(sign).toLowerCase()} `)
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, "-")
    .replace(/^-|-$/g, "")
    .normalize();
  if (slug) return slug;
  // Emoji and punctuation have no letters to keep, so their code points stand for them.
  const signs = [...name.replace(/[\s\p{Variation_Selector}]/gu, "")];
  return signs.map((sign) => `u${sign.codePointAt(0)!.toString(16)}`).join("-") || "untitled";
}

function shorten(slug: string): string {
  if (Buffer.byteLength(slug) <= MAX_SLUG_BYTES) return slug;
  const room = new Uint8Array(MAX_SLUG_BYTES - HASH_LENGTH - 1);
  const start = slug.slice(0, new TextEncoder().encodeInto(slug, room).read).replace(/-$/, "");
  return `${start}-${createHash("sha1").update(slug).digest("hex").slice(0, HASH_LENGTH)}`;
}

export function isTooLongForSlug(name: string): boolean {
  return Buffer.byteLength(spellOut(name)) > MAX_SLUG_BYTES;
}

export function builtInSlug(name: string): string {
  return shorten(spellOut(name));
}

/** For `slugify: "unicode"`. */
export function unicodeSlug(name: string): string {
  return shorten(spellOut(name, foldCase));
}

/** In Turkish and Azerbaijani, the lower case of I is ı, and that of İ is i. Other text stays as it is. */
export function lowerIn(locale: string, text: string): string {
  return /^(tr|az)\b/i.test(locale) ? text.normalize().replaceAll("I", "ı").replaceAll("İ", "i") : text;
}

/** How a site's names become slugs, and what two spellings of one name share. */
export function slugRules(
  { slugify, locale, path }: Config,
  eleventys: (name: string) => unknown,
): { slugify: Slugify; nameKey: Slugify } {
  if (slugify === "unicode")
    return {
      slugify: memoize((name) => unicodeSlug(lowerIn(locale, name))),
      nameKey: (name) => markedNameKey(lowerIn(locale, name)),
    };
  // In Vietnamese, đ is always "d".
  const inLanguage = (use: Slugify): Slugify =>
    /^vi\b/i.test(locale) ? (name) => use(name.replace(/[đĐ]/g, "d")) : use;
  const own = slugify === "eleventy" ? eleventys : slugify;
  return {
    slugify: own ? createSlugify(own, String(path.at("slugify"))) : memoize(inLanguage(builtInSlug)),
    nameKey: inLanguage(nameKey),
  };
}

/** The site's own slugs are kept as they are only when they are one safe path part. */
export function createSlugify(sitesOwn: (name: string) => unknown, configPath: string): Slugify {
  return memoize((name) => {
    const made = callSiteFunction(configPath, `the name ${show(name)}`, () => sitesOwn(name));
    const slug = typeof made === "string" ? made.normalize() : "";
    if (!/[\p{L}\p{N}]/u.test(slug)) return builtInSlug(name);
    return /^(?!\.)[\p{L}\p{N}\p{M}._-]+(?<!\.)$/u.test(slug) ? shorten(slug) : builtInSlug(slug);
  });
}

/** What two spellings of one name share: all but case, accents and the kind of gap between words. */
function nameKey(name: string): string {
  return evenGaps(withoutTonos(foldLetters(name)));
}

/** The same, but with the accents. */
export function markedNameKey(name: string): string {
  return evenGaps(foldCase(name));
}

function evenGaps(text: string): string {
  return text
    .replace(/\p{Variation_Selector}|['’]/gu, "")
    .replace(/(?<=\S)[\s_-]+/g, " ")
    .trim();
}
