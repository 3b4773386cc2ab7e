/** File systems allow 255 bytes in one name. */
const MAX_PART_BYTES = 255;

/** The reason why a path (without outer slashes) cannot be both a URL and a folder. Undefined if it can. */
export function pathFault(path: string): string | undefined {
  const forbidden = /[#?%\\*"<>|\p{Cc}\p{Cs}]/u.exec(path);
  if (forbidden) return `it contains ${JSON.stringify(forbidden[0])}`;
  if (/(^|\/)\.{0,2}(\/|$)/.test(path)) return 'a part of it is empty, "." or ".."';
  // One UTF-16 code unit takes at most 3 bytes in UTF-8, so a short path needs no measuring.
  if (path.length * 3 > MAX_PART_BYTES && path.split("/").some(isTooLong)) {
    return `a part of it is longer than ${MAX_PART_BYTES} bytes`;
  }
  return undefined;
}

function isTooLong(part: string): boolean {
  return Buffer.byteLength(part) > MAX_PART_BYTES;
}

export function trimSlashes(path: string): string {
  return path.replace(/^\/+|\/+$/g, "");
}

/** Spells a text for the `portable` option: ":" becomes "-", and "," becomes "~". */
export function portableText(text: string): string {
  return text.replaceAll(":", "-").replaceAll(",", "~");
}

/** Applies `portableText` to a path, and escapes Windows' reserved device names: `con` becomes `con_`. */
export function portablePath(path: string): string {
  return portableText(path).replace(/(?<=^|\/)(con|prn|aux|nul|com\d|lpt\d)(?=[./]|$)/gi, "$1_");
}

/**
 * The URL of the page for a folder: `/blog/` with the suffix ".html" gives `/blog.html`. The root stays `/`,
 * because it has no name to put ".html" on.
 */
export function withSuffix(folder: string, suffix: "/" | ".html"): string {
  return suffix === "/" || folder === "/" ? folder : urlOfFile(`${folder.slice(1, -1)}.html`);
}

/** The file for a URL, relative to the output folder: `/blog/` gives `blog/index.html`. */
export function fileOfUrl(url: string): string {
  return url.slice(1) + (url.endsWith("/") ? "index.html" : "");
}

export function urlOfFile(file: string): string {
  const url = `/${file}`;
  return url.endsWith("/index.html") ? url.slice(0, -"index.html".length) : url;
}

/** Makes a root-relative URL absolute. `pathPrefix` is added unless `base` already ends with it. */
export function absoluteUrl(url: string, base: string, pathPrefix: string): string {
  const site = new URL(base).href.replace(/\/+$/, "");
  const prefix = encodeURI(`/${trimSlashes(pathPrefix)}`).replace(/\/$/, "");
  const root = new URL(site).pathname.endsWith(prefix) ? site : site + prefix;
  return root + encodeURI(url);
}
