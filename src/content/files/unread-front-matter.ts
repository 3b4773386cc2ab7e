import type { Code } from "../../codes.ts";
import type { Problems } from "../../problems.ts";
import type { Origin } from "../origin.ts";
import { readSourceText } from "./front-matter.ts";

/**
 * Warns of a file whose front matter the parser did not recognize. The file is opened only if its body
 * suggests such a problem.
 */
export function warnOfUnreadFrontMatter({ file, data }: Origin, body: unknown, problems: Problems): void {
  if (typeof body !== "string") return;
  const start = body.slice(0, 200);
  const warn = (cause: string, fix: string, code: Code = "unread-front-matter"): void =>
    problems.warn(code, cause, file, fix);
  if (start.includes("\0"))
    warn("A file is saved as UTF-16, so its front matter was not read.", "Save the file as UTF-8.");
  else if (/^\s+---[ \t]*\r?\n\s*[\w-]+:/.test(start) && /^\s/.test(readSourceText(file)))
    warn(
      "A file has blank space before its front matter, so the front matter was not read.",
      'Make "---" the very first characters of the file.',
    );
  else if (/^\ufeff?\+\+\+[ \t]*\r?\n/.test(start))
    warn(
      "A file has TOML front matter between +++ lines, which Eleventy did not read.",
      "Convert it to YAML between --- lines. Or put it between ---toml and --- lines, and give Eleventy a parser with setFrontMatterParsingOptions({ engines: { toml } }).",
      "toml",
    );
  else if (body === "" && data.title === undefined && /^\ufeff?---\r(?!\n)/.test(readSourceText(file)))
    warn(
      "A file has the CR line ends of classic Mac OS, so its front matter was not read.",
      "Save the file with LF or CRLF line ends.",
    );
}
