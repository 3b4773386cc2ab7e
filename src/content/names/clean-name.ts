// A name is cleaned in this order: percent-encoding, entities, wiki links and hashtags, file paths.
// Its slug then folds compatibility forms and case (slug.ts).
import { entities } from "../../libraries.ts";

const WIKI_LINK = /^\[\[([^[\]|#]+)(?:#[^[\]|]*)?(?:\|[^[\]]*)?\]\]$/;
const WIKI_LINKS = /^(?:\[\[[^[\]]+\]\][\s,;]*){2,}$/;
/** "#1" and the colour "#fff" are no hashtags. */
const HASHTAG = /^#(?![\da-f]{3}$|[\da-f]{6}$)(?=.*\p{L})([^\s#,]+)$/iu;
const HASHTAGS = /^#[^\s#,]+(?:[\s,]+#[^\s#,]+)+$/;
/** Without a folder only Markdown counts, and not in capitals: "package.json" and "README.md" are names. */
const FILE_PATH =
  /^(?!.*:\/\/)(?:(.*\/.+)\.(?:md|mdx|markdown|json|ya?ml|toml|html|njk|liquid)|((?=\S*[^\sA-Z_\d].*\.)\S+)\.(?:md|mdx|markdown))$/;

/** Undoes what an export did to a text, and evens out its spaces. */
export function decodeText(text: string): string {
  // Some exports encode twice.
  return decodeEntities(decodeEntities(decodePercents(text)))
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .normalize();
}

export function decodeEntities(text: string): string {
  return /&#?\w+;/.test(text) ? entities().decodeHTMLStrict(text) : text;
}

/** Encoded text has no spaces, which tells it from "50%25 off" or "100%". */
function decodePercents(text: string): string {
  if (!/%[\da-f]{2}/i.test(text) || /\s/.test(text.trim())) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The wiki links or hashtags of a text that is nothing but several of them. */
export function splitReferences(text: string): string[] | undefined {
  if (WIKI_LINKS.test(text)) return text.match(/\[\[[^[\]]+\]\]/g)!;
  if (WIKI_LINK.test(text)) return [text];
  return HASHTAGS.test(text) && text.split(/[\s,]+/).every((tag) => /\p{L}/u.test(tag))
    ? text.split(/[\s,]+/).map((tag) => tag.slice(1))
    : undefined;
}

/** The name that a wiki link, a hashtag or a file's path stands for, and the path where there is one. */
export function unwrapName(text: string): { name: string; path?: string } {
  const bare = unlink(text);
  const link = WIKI_LINK.test(text) ? bare : undefined;
  const [, inFolder, alone] = FILE_PATH.exec(bare) ?? [];
  const path = (inFolder ?? alone ?? link)?.replace(/\/_?index$/, "");
  return path === undefined ? { name: bare } : { name: path.slice(path.lastIndexOf("/") + 1) || bare, path };
}

function unlink(text: string): string {
  return WIKI_LINK.exec(text)?.[1]!.trim() ?? HASHTAG.exec(text)?.[1] ?? text;
}

/** The names in a path of names. It is split first, so `tools/package.json` keeps both, and `[[food/thai]]` too. */
export function unwrapPath(text: string, separator: string): string[] {
  const parts = unlink(text)
    .replace(/\/_?index\.md$/, "")
    .split(separator);
  return parts.flatMap((part) => unwrapName(part.trim()).name || []);
}

export function cleanName(text: string): string {
  return unwrapName(decodeText(text)).name;
}
