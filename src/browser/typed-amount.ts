// Reads and writes the bounds that a visitor types, in the page's language.

const decimalSign = (locale: string): string =>
  (0.5).toLocaleString([locale, "en"]).includes(",") ? "," : ".";

/**
 * Turns a typed amount into the form that a fragment has, or into "" if it holds no number. On a German page "9,5" is
 * 9.5 and "1.000" is 1000, but "9.5" is 9.5 too, because a thousands separator is followed by three digits.
 */
export function readAmount(typed: string, locale: string): string {
  // Arabic and Persian digits become 0 to 9, which are the last four bits of their code points. "٫" is the Arabic
  // decimal point.
  const plain = typed
    .normalize("NFKC")
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) & 15))
    .replace("٫", ".")
    .replace(/[^\d.,-]/g, "");
  const [, whole = "", sign, fraction = ""] = /^(.*?)(?:([.,])(\d*))?$/.exec(plain)!;
  const isDecimal = sign === decimalSign(locale) || fraction.length !== 3 || +whole === 0;
  const amount = parseFloat(whole.replace(/[.,]/g, "") + (isDecimal ? "." : "") + fraction);
  return isFinite(amount) ? String(amount) : "";
}

/** Writes a bound from a fragment for a text box: "9.5" is "9,5" on a German page. */
export function writeAmount(amount: string, locale: string): string {
  return amount.replace(".", decimalSign(locale));
}
