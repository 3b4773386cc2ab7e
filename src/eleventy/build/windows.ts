import type { Config } from "../../config/rule.ts";
import { portablePath } from "../../pattern/url.ts";
import { fault } from "../../problems.ts";

/** Throws for a URL whose file Windows would refuse, or would write under another name. */
export function checkForWindows(urls: readonly string[], { path }: Config): void {
  const portable = `Set portable: true in ${path.source}, which spells ":" as "-" and adds "_" to such names.`;
  for (const url of urls) {
    if (url.includes(":")) throw fault('Windows does not allow ":" in a folder name.', url, portable);
    if (portablePath(url) !== url.replaceAll(",", "~"))
      throw fault('Windows keeps names such as "con" and "aux" for devices.', url, portable);
    if (/[. ]\//.test(url))
      throw fault(
        "Windows drops a dot or a space from the end of a folder name.",
        url,
        "Take it out of the pattern, or out of the value.",
      );
  }
}
