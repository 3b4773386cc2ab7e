// The slug rules of version 0.1.0, frozen so that later rules can be held against them.
import transliterate from "slugify";

function foldLetters(text) {
  if (!/[^ -~\s]/.test(text)) return text.toLowerCase();
  return text
    .replace(/\p{Default_Ignorable_Code_Point}/gu, "")
    .normalize()
    .replace(/[\p{Script=Latin}\uff01-\uff5e]/gu, (letter) => letter.normalize("NFKD"))
    .toLowerCase()
    .replace(/(?![a-z])\p{Script=Latin}/gu, (letter) => transliterate(letter).toLowerCase() || letter)
    .replace(/(?<=^|[\p{Script=Latin}\p{N}]|[^\p{L}\p{M}])\p{M}+/gu, "")
    .normalize();
}

export function releasedSlug(name) {
  const slug = foldLetters(name)
    .replace(/(?<=\p{L})['’](?=\p{L})/gu, "")
    .replace(/(?<=\p{L})[#♯](?![\p{L}])/gu, " sharp ")
    .replace(/^\s*[-−](?=\d)/, "minus ")
    .replaceAll("+", " plus ")
    .replace(/[&\p{Sc}]/gu, (sign) => ` ${transliterate(sign).toLowerCase()} `)
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, "-")
    .replace(/^-|-$/g, "")
    .normalize();
  if (slug) return slug;
  // Emoji and punctuation have no letters to keep, so their code points stand for them.
  const signs = [...name.replace(/[\s\p{Variation_Selector}]/gu, "")];
  return signs.map((sign) => `u${sign.codePointAt(0).toString(16)}`).join("-") || "untitled";
}
