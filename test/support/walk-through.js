// Follows a page of the docs as a reader would. The word after a code block's language says what the block is:
//   file=PATH    a file to write
//   pages        URLs that a build must now have
//   shows=URL    lines that the page at that URL must now hold, in this order
//   output       lines that the last commands printed
//   repository   commands for this repository, which CI itself runs
// A shell block is run line by line. Its commands must succeed, or exit with its status=N.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { assertHolds, REPO } from "./site.js";

export const readDoc = (page) => readFileSync(join(REPO, page), "utf8");

/** With `stopsAtHeading`, gives only the blocks above the page's first section. */
export function codeBlocks(page, { stopsAtHeading } = {}) {
  const text = stopsAtHeading ? readDoc(page).split("\n## ")[0] : readDoc(page);
  return [...text.matchAll(/^```(\w*) ?(\w*)=?(\S*)\n([^]*?)^```/gm)].map(
    ([, language, kind, argument, text]) => ({ language, kind, argument, text }),
  );
}

const textOf = (html) => html.replace(/<style>[^]*?<\/style>|<[^>]*>/g, "");

/**
 * `reader` has `write(files)`, `run(command)`, and `page(url)`, which gives undefined where there is none.
 * One that reads from a dev server also has `until(check)`, since several saves can start several builds.
 */
export async function walkThrough(page, reader, options) {
  const until = reader.until ?? ((check) => check());
  let printed = "";
  for (const { language, kind, argument, text } of codeBlocks(page, options)) {
    const lines = text.trim().split("\n");
    if (kind === "file") await reader.write({ [argument]: text });
    else if (kind === "output") assertHolds(printed, ...lines);
    else if (kind === "pages")
      for (const url of text.match(/\S+/g))
        await until(async () => assert.ok(await reader.page(url), `${page}: ${url}`));
    else if (kind === "shows") {
      await until(async () => {
        let rest = textOf((await reader.page(argument)) ?? "");
        for (const line of lines) {
          assertHolds(rest, line);
          rest = rest.slice(rest.indexOf(line));
        }
      });
    } else if (kind === "repository") {
      const { scripts } = JSON.parse(readDoc("package.json"));
      for (const [, name] of text.matchAll(/npm (?:run )?(?!ci)(\w+)/g)) assert.ok(name in scripts, name);
    } else {
      assert.equal(language, "sh", `${page} has a block that nothing runs:\n${text}`);
      printed = "";
      for (const command of lines) {
        const { code, stdout, stderr } = await reader.run(command);
        assert.equal(code, Number(argument), `${command}\n${stdout}${stderr}`);
        printed += stdout;
      }
    }
  }
}
