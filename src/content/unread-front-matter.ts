import type { Problems } from "../problems.ts";
import type { Source } from "./entry.ts";
import { readSourceText } from "./raw-front-matter.ts";

/** Warns of a file whose front matter the parser passed over. The file is opened only if its body looks like that. */
export function warnOfUnreadFrontMatter({ file, data }: Source, body: unknown, problems: Problems): void {
  if (typeof body !== "string") return;
  const start = body.slice(0, 200);
  if (start.includes("\0")) {
    problems.warn(
      "A file is saved as UTF-16, so its front matter was not read.",
      file,
      "Save the file as UTF-8.",
    );
  } else if (/^\s+---[ \t]*\r?\n\s*[\w-]+:/.test(start) && /^\s/.test(readSourceText(file))) {
    problems.warn(
      "A file has blank space before its front matter, so that was not read.",
      file,
      'Make "---" the very first characters of the file.',
    );
  } else if (/^\ufeff?\+\+\+[ \t]*\r?\n/.test(start)) {
    problems.warn(
      "A file has TOML front matter between +++ lines, which Eleventy did not read.",
      file,
      "Convert it to YAML between --- lines. Or put it between ---toml and --- lines, and give Eleventy a parser with setFrontMatterParsingOptions({ engines: { toml } }).",
    );
  } else if (body === "" && data.title === undefined && /^\ufeff?---\r(?!\n)/.test(readSourceText(file))) {
    problems.warn(
      "A file has the CR line ends of classic Mac OS, so its front matter was not read.",
      file,
      "Save the file with LF or CRLF line ends.",
    );
  }
}
