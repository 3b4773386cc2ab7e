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
        return fromPhpEscape(escape, true) + (dash && /[dws]/i.test(escape) ? "\\-" : dash);
      });
    },
  );
  // Compiled bare first, so that a stray ")" cannot close the group around it.
  return new RegExp(`^(?:${new RegExp(source, "u").source})$`, "u");
}

/** PHP lets any punctuation be escaped, and its `\w` knows every script. JavaScript's Unicode mode does neither. */
function fromPhpEscape(escape: string, inClass: boolean): string {
  if (escape === "\\w") return inClass ? WORD_CHARACTERS : `[${WORD_CHARACTERS}]`;
  return /^\\[\p{L}\p{N}]/u.test(escape) ? escape : `\\u{${escape.codePointAt(1)!.toString(16)}}`;
}

/** The texts of a regex such as `list|grid`, or undefined if it is more than literal alternatives. */
export function literalAlternatives(regex: string): string[] | undefined {
  const bare = /^\((?:\?:)?(.*)\)$/.exec(regex)?.[1] ?? regex;
  const texts = bare.split("|");
  const isLiteral = (text: string): boolean =>
    text !== "." && /^(?:[^\\^$*+?()[\]{}]|\\[^\p{L}\p{N}])+$/u.test(text);
  return texts.every(isLiteral)
    ? [...new Set(texts.map((text) => text.replace(/\\(.)/gu, "$1")))]
    : undefined;
}

/** False only when the regex certainly rejects every text with a comma. */
export function mayHoldComma(regex: string): boolean {
  const withoutCounts = regex.replace(TOKEN, "").replace(/\{\d*,\d*\}/g, "");
  return /[,.]|\[\^|\\[SWDPpxu]|[ -+]-/.test(withoutCounts);
}

/** Whether the regex has a comma of its own, as `{slug}(,{slug})*` and `[a-z,]+` do. */
export function isWrittenForList(regex: string): boolean {
  return !literalAlternatives(regex) && regex.replace(/\{\d*,\d*\}|\[\^[^\]]*\]/g, "").includes(",");
}

/** Whether the regex reads as if a string literal had eaten a backslash: `d{4}` for `\d{4}`. */
export function seemsToLackBackslash(regex: string): boolean {
  return /(?<![\\a-z])(?:[dws]+(?![a-z])|p\{)/i.test(regex.replace(TOKEN, ""));
}
