import { memoize } from "../../data.ts";

/** A number as people write it, such as "$1,299.00" or "0.75 kg". */
export interface Amount {
  /** Undefined if only another locale could mean it, as with "1,5" in English. */
  readonly number: number | undefined;
  /** Its currency or unit in lower case, or nothing. */
  readonly unit: string;
  /** Whether it has a decimal point that the locale does not use, as with "1.5" in German. */
  readonly isForeign?: boolean;
}

const SIGN = String.raw`[-+−–]?`;
/** "$", "US$", "EUR" and "kr. ", but not the "v" of "v1.10" or the "Part" of "Part 9". */
const BEFORE = String.raw`\p{L}{0,3}\p{Sc}|[A-Z]{3}|Rp|Rs|\p{L}{1,3}(?:\.|(?= ))`;
const AFTER = String.raw`[\p{L}\p{Sc}%°″′"'+][\p{L}\p{M}\p{Sc}°²³/. +]{0,13}`;
const AMOUNT = new RegExp(
  String.raw`^(${SIGN}) ?(${BEFORE})? ?(${SIGN})(\d(?:[\d.,'’ ]*\d)?|\.\d+)(?:[.,][-–]?)? ?(${AFTER})?$`,
  "u",
);

const notationOf = memoize((locale: string) => {
  const format = new Intl.NumberFormat([locale, "en"]);
  const parts = format.formatToParts(1234567.5);
  const [group, decimal] = ["group", "decimal"].map(
    (type) => parts.find((part) => part.type === type)?.value,
  );
  const digits = [
    ...new Intl.NumberFormat([locale, "en"], { useGrouping: false }).format(9876543210),
  ].reverse();
  return {
    decimal: decimal === "," ? "," : ".",
    groupsWith: group === "." || group === "," ? group : group === "٬" ? "," : "",
    digits,
  };
});

export function parseAmount(written: string, locale: string): Amount | undefined {
  // Most names have no digit, and loading a locale's notation takes as long as filing a thousand entries.
  if (!/\p{Nd}/u.test(written)) return undefined;
  const { decimal, groupsWith, digits } = notationOf(locale);
  const text = written.replace(/[^ -~]/gu, (sign) => inAscii(sign, digits)).trim();
  const [, outer, before = "", inner, figures, after = ""] = AMOUNT.exec(text) ?? [];
  if (figures === undefined || (outer && inner)) return undefined;
  const sign = /[-−–]/.test(outer! + inner!) ? -1 : 1;
  const unit = (before + after)
    .toLowerCase()
    .replace(/[ .+]/g, "")
    .replace(/^(st|nd|rd|th|er|e)$/, "");

  const own = readFigures(figures, decimal, groupsWith);
  if (own !== undefined) return { number: sign * own, unit };
  if (/^\d*\.\d+$/.test(figures)) return { number: sign * Number(figures), unit, isForeign: true };
  const isAnothers = (readFigures(figures, ".", ",") ?? readFigures(figures, ",", ".")) !== undefined;
  return isAnothers ? { number: undefined, unit } : undefined;
}

function inAscii(sign: string, digits: readonly string[]): string {
  if (digits.includes(sign)) return String(digits.indexOf(sign));
  if (/[\s\uff01-\uff5e\uffe0-\uffe6]/.test(sign)) return sign.normalize("NFKC");
  return sign === "٫" ? "." : sign === "٬" ? "," : sign;
}

/** Groups have three digits, or two before the last three as in India. A space or an apostrophe can part them anywhere. */
function readFigures(figures: string, decimal: string, groupsWith: string): number | undefined {
  const [whole = "", fraction = "", extra] = figures.split(decimal);
  const groups = whole.split(new RegExp(`[ '’${groupsWith}]`)).join("_");
  const isNumber =
    extra === undefined &&
    /^\d*$/.test(fraction) &&
    /^(\d*|[1-9]\d{0,2}(_\d{3})+|[1-9]\d?(_\d\d)+_\d{3})$/.test(groups);
  return isNumber ? Number(`${groups.replaceAll("_", "")}.${fraction}`) : undefined;
}
