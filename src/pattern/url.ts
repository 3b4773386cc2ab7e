/** File systems allow 255 bytes in one name. */
const MAX_PART_BYTES = 255;

/** Why a path with no outer slashes cannot be both a URL and a folder, if it cannot. */
export function pathFault(path: string): string | undefined {
  const forbidden = /[#?%\\*"<>|\p{Cc}\p{Cs}]/u.exec(path);
  if (forbidden) return `it holds ${JSON.stringify(forbidden[0])}`;
  if (/(^|\/)\.{0,2}(\/|$)/.test(path)) return 'a part of it is empty, "." or ".."';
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

export function portableText(text: string): string {
  return text.replaceAll(":", "-").replaceAll(",", "~");
}

/** Also steps around the names that Windows keeps for devices. */
export function portablePath(path: string): string {
  return portableText(path).replace(/(?<=^|\/)(con|prn|aux|nul|com\d|lpt\d)(?=[./]|$)/gi, "$1_");
}

/** The URL of a page, from its path with a closing slash. The site's root has no name to put ".html" on. */
export function withSuffix(folder: string, suffix: "/" | ".html"): string {
  return suffix === "/" || folder === "/" ? folder : urlOfFile(`${folder.slice(1, -1)}.html`);
}

/** The file of a URL, from the output folder. */
export function fileOfUrl(url: string): string {
  return url.slice(1) + (url.endsWith("/") ? "index.html" : "");
}

export function urlOfFile(file: string): string {
  const url = `/${file}`;
  return url.endsWith("/index.html") ? url.slice(0, -"index.html".length) : url;
}

/** The address of a root-relative URL. `base` may or may not end with the path prefix already. */
export function absoluteUrl(url: string, base: string, pathPrefix: string): string {
  const site = new URL(base).href.replace(/\/+$/, "");
  const prefix = encodeURI(`/${trimSlashes(pathPrefix)}`).replace(/\/$/, "");
  return (new URL(site).pathname.endsWith(prefix) ? site : site + prefix) + encodeURI(url);
}
