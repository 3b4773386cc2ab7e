// Runs the real Eleventy through its API in this process. Most of a small build's time is loading Eleventy.
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { format, parseArgs, stripVTControlCharacters } from "node:util";

let queue = Promise.resolve();

/** Whether the API has an option for each of these flags of the command. */
export const takesFlags = (args) => args.every((arg) => /^--(quiet$|pathprefix=|output=|input=)/.test(arg));

/** Gives `{ code, stdout, stderr }`, as the command would. Builds take turns, because each changes the folder. */
export function buildInProcess(eleventyFolder, root, args) {
  return (queue = queue.then(async () => {
    const { exports } = createRequire(import.meta.url)(join(eleventyFolder, "package.json"));
    const main = exports["."] ?? exports;
    const entry = [main.import, main.default, main].flatMap((path) => path?.default ?? path ?? [])[0];
    const { Eleventy } = await import(pathToFileURL(join(eleventyFolder, entry)));
    const { quiet, pathprefix, input, output } = parseArgs({ args, strict: false }).values;
    process.chdir(root);
    const eleventy = new Eleventy(input, output, {
      quietMode: quiet,
      pathPrefix: pathprefix,
      // Eleventy keeps templates by their relative path, and sites share those.
      config: (api) => api.setUseTemplateCache(false),
    });
    const result = { code: 0, stdout: "", stderr: "" };
    const into =
      (stream) =>
      (...parts) =>
        (result[stream] += `${stripVTControlCharacters(format(...parts))}\n`);
    const realConsole = { log: console.log, info: console.info, warn: console.warn, error: console.error };
    Object.assign(console, {
      log: into("stdout"),
      info: into("stdout"),
      warn: into("stderr"),
      error: into("stderr"),
    });
    await eleventy
      .write()
      .catch((error) => Object.assign(result, { code: 1, stderr: result.stderr || error.message }));
    Object.assign(console, realConsole);
    return result;
  }));
}
