import { memoize } from "../../data.ts";

/** A number as people write it, such as "$1,299.00" or "0.75 kg". */
export interface Amount {
  /** The numeric value. Undefined if the text is a number only in another locale, as "1,5" is in English. */
  readonly number: number | undefined;
  /** The upper end of a span such as "$20 - $60", whose lower end is `number`. */
  readonly upTo?: number;
  /** The currency or unit in lower case. Empty if there is none. */
  readonly unit: string;
  /** Whether the text has a decimal point that the locale does not use, such as "1.5" in German. */
  readonly isForeign?: boolean;
  /** Whether the text has a multiplier, as "$90k" does. */
  readonly isMultiplied?: boolean;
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

const SPAN_SEPARATOR = /(?<=\S)\s*(?:[-–—~〜～]|\.\.|\sto\s)\s*/;
const CURRENCY = String.raw`\p{L}{0,3}\p{Sc}|usd|eur|gbp|chf|jpy|cny|inr|cad|aud|kr|zł`;
const MULTIPLIERS: Record<string, number> = {
  k: 1e3,
  m: 1e6,
  mn: 1e6,
  million: 1e6,
  b: 1e9,
  bn: 1e9,
  billion: 1e9,
};
/** Matches the text after the digits of "$90k", "90k €" or "$90k/year": a multiplier, and what follows it. */
const MULTIPLIED = new RegExp(
  `^(${Object.keys(MULTIPLIERS).join("|")})(|/.*|(?:${CURRENCY.replace("\\p{L}{0,3}", "")})(?:/.*)?)$`,
  "u",
);

/** Reads one amount, or a span of two in one unit, such as "$20 - $60" or "2–4 kg". */
export function parseAmountOrSpan(written: string, locale: string): Amount | undefined {
  const amount = parseAmount(written, locale);
  if (amount) return amount;
  const ends = written.trim().split(SPAN_SEPARATOR);
  if (ends.length !== 2) return undefined;
  const [from, to] = ends.map((end) => parseAmount(end, locale));
  if (from?.number === undefined || to?.number === undefined || from.number > to.number) return undefined;
  // Both ends need the same unit, though the second may add to it, as in "$20 - $30/hour".
  if (to.unit && !to.unit.startsWith(from.unit)) return undefined;
  // In "$50-70k" the multiplier may be meant for both ends or for one, so that is no span.
  if (to.isMultiplied && !from.isMultiplied && from.number < 1000) return undefined;
  if (to.unit === "k" && from.unit !== "k") return undefined;
  return { ...from, upTo: to.number, unit: to.unit || from.unit, isForeign: from.isForeign ?? to.isForeign };
}

export function parseAmount(written: string, locale: string): Amount | undefined {
  // A text with no digit is rejected first, because most names have none, and loading a locale's number format is
  // slow.
  if (!/\p{Nd}/u.test(written)) return undefined;
  const { decimal, groupsWith, digits } = notationOf(locale);
  const text = written.replace(/[^ -~]/gu, (char) => toAscii(char, digits)).trim();
  const [, signBeforeUnit, unitBefore = "", signAfterUnit, figures, unitAfter = ""] = AMOUNT.exec(text) ?? [];
  if (figures === undefined || (signBeforeUnit && signAfterUnit)) return undefined;
  const [before, after] = [unitBefore, unitAfter].map((part) => part.toLowerCase().replace(/[ .+]/g, "")) as [
    string,
    string,
  ];
  // A "k" or an "m" multiplies only money, since "5k" and "5 m" can be distances.
  const [, multiplier, rest = ""] = MULTIPLIED.exec(after) ?? [];
  const isMultiplied = multiplier !== undefined && isCurrency(before + rest);
  // An ordinal suffix, as in "1st" or "2e", is not a unit.
  const unit = (before + (isMultiplied ? rest : after)).replace(/^(st|nd|rd|th|er|e)$/, "");
  const sign = /[-−–]/.test(signBeforeUnit! + signAfterUnit!) ? -1 : 1;
  const amountOf = (number: number): Amount =>
    isMultiplied
      ? { number: scaled(sign * number, MULTIPLIERS[multiplier]!), unit, isMultiplied }
      : { number: sign * number, unit };

  const number = readFigures(figures, decimal, groupsWith);
  if (number !== undefined) return amountOf(number);
  if (/^\d*\.\d+$/.test(figures)) return { ...amountOf(Number(figures)), isForeign: true };
  const fitsAnotherLocale = (readFigures(figures, ".", ",") ?? readFigures(figures, ",", ".")) !== undefined;
  return fitsAnotherLocale ? { number: undefined, unit } : undefined;
}

const STARTS_WITH_CURRENCY = new RegExp(`^(?:${CURRENCY})(?![a-z])`, "u");

/** Whether a unit is money, such as "€", "usd" or "$/month". */
export function isCurrency(unit: string): boolean {
  return STARTS_WITH_CURRENCY.test(unit);
}

/** Multiplies without the error of binary fractions: 1.1 times 1,000 is 1,100 and not 1,100.0000000000002. */
export function scaled(number: number, factor: number): number {
  return Number((number * factor).toPrecision(15));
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
