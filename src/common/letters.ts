const HALF_WIDTH_KANA = /[\uff61-\uff9f]+/g;
/**
 * Detects Vietnamese, where đ becomes "d", by a vowel mark that is not used in Serbian or Croatian, where đ
 * becomes "dj".
 */
const VIETNAMESE = /[aeiouy][\u0300-\u0303\u0306\u0309\u031b\u0323]/i;

/** The Latin letters that are not a plain letter with an accent, each as it is typed on a keyboard that lacks it. */
const PLAIN_LETTERS: Record<string, string> = {
  æ: "ae",
  ð: "d",
  ø: "o",
  þ: "th",
  ß: "ss",
  đ: "dj",
  ı: "i",
  ł: "l",
  œ: "oe",
  ə: "e",
  ƒ: "f",
};

/**
 * Converts to lower case, and removes accents from Latin letters. Marks in other scripts are kept, because
 * they are part of the letter.
 */
export function foldLetters(text: string): string {
  if (!/[^ -~\s]/.test(text)) return text.toLowerCase();
  return text
    .replace(/\p{Default_Ignorable_Code_Point}/gu, "")
    .replace(HALF_WIDTH_KANA, (kana) => kana.normalize("NFKC"))
    .normalize()
    .replace(/[đĐ]/g, (letter) => (VIETNAMESE.test(text.normalize("NFD")) ? "d" : letter))
    .replace(/[\p{Script=Latin}\uff01-\uff5e]/gu, (letter) => letter.normalize("NFKD"))
    .toLowerCase()
    .replace(/(?![a-z])\p{Script=Latin}/gu, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .replace(/(?<=^|[\p{Script=Latin}\p{N}]|[^\p{L}\p{M}])\p{M}+/gu, "")
    .normalize();
}
