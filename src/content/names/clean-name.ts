// A name is cleaned in this order: percent-encoding, HTML entities, wiki links and hashtags, file paths. Case
// and Unicode compatibility forms are folded later, in slug.ts.
import { entities } from "../../libraries.ts";

const WIKI_LINK = /^\[\[([^[\]|#]+)(?:#[^[\]|]*)?(?:\|[^[\]]*)?\]\]$/;
const WIKI_LINKS = /^(?:\[\[[^[\]]+\]\][\s,;]*){2,}$/;
/** Matches a hashtag such as "#travel", but not a number such as "#1" or a colour such as "#fff". */
const HASHTAG = /^#(?![\da-f]{3}$|[\da-f]{6}$)(?=.*\p{L})([^\s#,]+)$/iu;
const HASHTAGS = /^#[^\s#,]+(?:[\s,]+#[^\s#,]+)+$/;
/**
 * Matches the path of a content file. Without a folder, only a Markdown file whose name is not all capitals
 * matches, so "package.json" and "README.md" stay names.
 */
const FILE_PATH =
  /^(?!.*:\/\/)(?:(.*\/.+)\.(?:md|mdx|markdown|json|ya?ml|toml|html|njk|liquid)|((?=\S*[^\sA-Z_\d].*\.)\S+)\.(?:md|mdx|markdown))$/;

/**
 * Decodes the percent-encoding and HTML entities that exports leave in a text, and collapses its whitespace.
 */
export function decodeText(text: string): string {
  // Entities are decoded twice, because some exports encode them twice: `&amp;amp;`.
  return decodeEntities(decodeEntities(decodePercents(text)))
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .normalize();
}

export function decodeEntities(text: string): string {
  return /&#?\w+;/.test(text) ? entities().decodeHTMLStrict(text) : text;
}

/**
 * Decodes percent-encoding. A text with a space, such as "50%25 off", was never encoded and stays as it is.
 */
function decodePercents(text: string): string {
  if (!/%[\da-f]{2}/i.test(text) || /\s/.test(text.trim())) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/**
 * Splits a text that consists only of wiki links, or of several hashtags: "#a #b" gives ["a", "b"]. Returns
 * undefined for any other text.
 */
export function splitReferences(text: string): string[] | undefined {
  if (WIKI_LINKS.test(text)) return text.match(/\[\[[^[\]]+\]\]/g)!;
  if (WIKI_LINK.test(text)) return [text];
  if (!HASHTAGS.test(text)) return undefined;
  const tags = text.split(/[\s,]+/);
  return tags.every((tag) => /\p{L}/u.test(tag)) ? tags.map((tag) => tag.slice(1)) : undefined;
}

/**
 * Extracts the name from a wiki link, a hashtag or a file path. "asia/japan.md" gives the name "japan" and
 * the path "asia/japan".
 */
export function unwrapName(text: string): { name: string; path?: string } {
  const bare = withoutLinkSyntax(text);
  const link = WIKI_LINK.test(text) ? bare : undefined;
  const [, pathWithFolder, bareFileName] = FILE_PATH.exec(bare) ?? [];
  const path = (pathWithFolder ?? bareFileName ?? link)?.replace(/\/_?index$/, "");
  return path === undefined ? { name: bare } : { name: path.slice(path.lastIndexOf("/") + 1) || bare, path };
}

function withoutLinkSyntax(text: string): string {
  return WIKI_LINK.exec(text)?.[1]!.trim() ?? HASHTAG.exec(text)?.[1] ?? text;
}

/**
 * Splits a path of names: `[[food/thai]]` gives ["food", "thai"]. The text is split before its parts are
 * unwrapped, so `tools/package.json` keeps both parts.
 */
export function unwrapPath(text: string, separator: string): string[] {
  const parts = withoutLinkSyntax(text)
    .replace(/\/_?index\.md$/, "")
    .split(separator);
  return parts.flatMap((part) => unwrapName(part.trim()).name || []);
}

export function cleanName(text: string): string {
  return unwrapName(decodeText(text)).name;
}
