import { memoize } from "../../data.ts";

/** A number as people write it, such as "$1,299.00" or "0.75 kg". */
export interface Amount {
  /** The numeric value. Undefined if the text is a number only in another locale, as "1,5" is in English. */
  readonly number: number | undefined;
  /** The currency or unit in lower case. Empty if there is none. */
  readonly unit: string;
  /** Whether the text has a decimal point that the locale does not use, such as "1.5" in German. */
  readonly isForeign?: boolean;
}

const SIGN = String.raw`[-+−–]?`;
/**
 * Matches a currency before the digits: "$", "US$", "EUR" or "kr. ", but not the "v" of "v1.10" or the "Part"
 * of "Part 9".
 */
const UNIT_BEFORE = String.raw`\p{L}{0,3}\p{Sc}|[A-Z]{3}|Rp|Rs|\p{L}{1,3}(?:\.|(?= ))`;
const UNIT_AFTER = String.raw`[\p{L}\p{Sc}%°″′"'+][\p{L}\p{M}\p{Sc}°²³/. +]{0,13}`;
const AMOUNT = new RegExp(
  String.raw`^(${SIGN}) ?(${UNIT_BEFORE})? ?(${SIGN})(\d(?:[\d.,'’ ]*\d)?|\.\d+)(?:[.,][-–]?)? ?(${UNIT_AFTER})?$`,
  "u",
);

/** A locale's decimal separator, its group separator if that is "." or ",", and its digits from 0 to 9. */
const notationOf = memoize((locale: string) => {
  const format = new Intl.NumberFormat([locale, "en"]);
  const parts = format.formatToParts(1234567.5);
  const [group, decimal] = ["group", "decimal"].map(
    (type) => parts.find((part) => part.type === type)?.value,
  );
  const digits = [
    ...new Intl.NumberFormat([locale, "en"], { useGrouping: false }).format(9876543210),
  ].reverse();
  const asciiGroup = group === "٬" ? "," : group;
  return {
    decimal: decimal === "," ? "," : ".",
    groupsWith: asciiGroup === "." || asciiGroup === "," ? asciiGroup : "",
    digits,
  };
});

export function parseAmount(written: string, locale: string): Amount | undefined {
  // Most names have no digit, and loading a locale's notation takes as long as filing a thousand entries.
  if (!/\p{Nd}/u.test(written)) return undefined;
  const { decimal, groupsWith, digits } = notationOf(locale);
  const text = written.replace(/[^ -~]/gu, (char) => toAscii(char, digits)).trim();
  const [, signBeforeUnit, unitBefore = "", signAfterUnit, figures, unitAfter = ""] = AMOUNT.exec(text) ?? [];
  if (figures === undefined || (signBeforeUnit && signAfterUnit)) return undefined;
  const sign = /[-−–]/.test(signBeforeUnit! + signAfterUnit!) ? -1 : 1;
  // An ordinal suffix, as in "1st" or "2e", is not a unit.
  const unit = (unitBefore + unitAfter)
    .toLowerCase()
    .replace(/[ .+]/g, "")
    .replace(/^(st|nd|rd|th|er|e)$/, "");

  const number = readFigures(figures, decimal, groupsWith);
  if (number !== undefined) return { number: sign * number, unit };
  if (/^\d*\.\d+$/.test(figures)) return { number: sign * Number(figures), unit, isForeign: true };
  const fitsAnotherLocale = (readFigures(figures, ".", ",") ?? readFigures(figures, ",", ".")) !== undefined;
  return fitsAnotherLocale ? { number: undefined, unit } : undefined;
}

function toAscii(char: string, digits: readonly string[]): string {
  if (digits.includes(char)) return String(digits.indexOf(char));
  if (/[\s\uff01-\uff5e\uffe0-\uffe6]/.test(char)) return char.normalize("NFKC");
  // These two are the Arabic decimal and thousands separators.
  if (char === "٫") return ".";
  return char === "٬" ? "," : char;
}

/**
 * Parses digits with the given separators, or returns undefined if they do not fit. Digit groups have three
 * digits, or two before the last three as in India (1,23,456). A space or an apostrophe is a valid group
 * separator in every locale.
 */
function readFigures(figures: string, decimal: string, groupsWith: string): number | undefined {
  const [whole = "", fraction = "", extra] = figures.split(decimal);
  const groups = whole.split(new RegExp(`[ '’${groupsWith}]`)).join("_");
  const isNumber =
    extra === undefined &&
    /^\d*$/.test(fraction) &&
    /^(\d*|[1-9]\d{0,2}(_\d{3})+|[1-9]\d?(_\d\d)+_\d{3})$/.test(groups);
  return isNumber ? Number(`${groups.replaceAll("_", "")}.${fraction}`) : undefined;
}
