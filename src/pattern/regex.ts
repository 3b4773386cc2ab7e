const TOKENS: Record<string, string> = {
  slug: String.raw`[\p{L}\p{N}\p{M}._\-]+`,
  handle: "[A-Za-z][A-Za-z0-9_]*",
  uid: "[0-9A-Fa-f]{8}-[0-9A-Fa-f]{4}-4[0-9A-Fa-f]{3}-[89ABab][0-9A-Fa-f]{3}-[0-9A-Fa-f]{12}",
};
const TOKEN = /\{(slug|handle|uid)\}/g;
const WORD_CHARACTERS = String.raw`\p{L}\p{N}\p{M}_`;

/** Compiles a parameter's regex so that it must match a whole value. Throws a SyntaxError. */
export function compileRegex(regex: string): RegExp {
  const source = regex.replace(
    /\\[^]|\[(?:\\[^]|[^\]\\])*\]|\{(slug|handle|uid)\}/gu,
    (piece, token?: string) => {
      if (token) return `(?:${TOKENS[token]})`;
      if (!piece.startsWith("[")) return fromPhpEscape(piece, false);
      return piece.replace(/(\\[^])(-?)/gu, (_, escape: string, dash: string) => {
        // In `[\w-.]` the dash is literal, and Unicode mode rejects it unless it is escaped.
        const isLiteralDash = dash !== "" && /[dws]/i.test(escape);
        return fromPhpEscape(escape, true) + (isLiteralDash ? "\\-" : dash);
      });
    },
  );
  // The source is first compiled alone, so that a stray ")" throws instead of closing the group around it.
  return new RegExp(`^(?:${new RegExp(source, "u").source})$`, "u");
}

/**
 * Converts one escape from PHP's regex syntax to JavaScript's Unicode mode. In PHP any punctuation can be
 * escaped, and `\w` matches the letters of every script.
 */
function fromPhpEscape(escape: string, inClass: boolean): string {
  if (escape === "\\w") return inClass ? WORD_CHARACTERS : `[${WORD_CHARACTERS}]`;
  return /^\\[\p{L}\p{N}]/u.test(escape) ? escape : `\\u{${escape.codePointAt(1)!.toString(16)}}`;
}

/** The texts of a regex such as `list|grid`, or undefined if it is more than literal alternatives. */
export function literalAlternatives(regex: string): string[] | undefined {
  const ungrouped = /^\((?:\?:)?(.*)\)$/.exec(regex)?.[1] ?? regex;
  const texts = ungrouped.split("|");
  const isLiteral = (text: string): boolean =>
    text !== "." && /^(?:[^\\^$*+?()[\]{}]|\\[^\p{L}\p{N}])+$/u.test(text);
  if (!texts.every(isLiteral)) return undefined;
  return [...new Set(texts.map((text) => text.replace(/\\(.)/gu, "$1")))];
}

/** Whether a regex might accept a text with a comma. False only if it certainly rejects every such text. */
export function mayHoldComma(regex: string): boolean {
  const withoutQuantifiers = regex.replace(TOKEN, "").replace(/\{\d*,\d*\}/g, "");
  return /[,.]|\[\^|\\[SWDPpxu]|[ -+]-/.test(withoutQuantifiers);
}

/** Whether a regex explicitly allows a comma, as `{slug}(,{slug})*` and `[a-z,]+` do. */
export function isWrittenForList(regex: string): boolean {
  return !literalAlternatives(regex) && regex.replace(/\{\d*,\d*\}|\[\^[^\]]*\]/g, "").includes(",");
}

/** Whether a regex seems to have lost a backslash in a string literal: `d{4}` instead of `\d{4}`. */
export function seemsToLackBackslash(regex: string): boolean {
  return /(?<![\\a-z])(?:[dws]+(?![a-z])|p\{)/i.test(regex.replace(TOKEN, ""));
}
