import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, resolve, sep } from "node:path";
import { createJiti } from "jiti";
import { fromProjectRoot } from "../paths.ts";
import { fault, messageOf } from "../problems.ts";
import { defineConfig, defineFilter } from "./define.ts";

export const CONFIG_FILES = ["ts", "mts", "js", "mjs"].map((extension) => `router.config.${extension}`);

/** Returns the config file's path from the project root. */
export function findConfigFile(given: string | undefined): string {
  const file = (given === undefined ? CONFIG_FILES : [given]).find((candidate) => existsSync(candidate));
  if (file !== undefined) return fromProjectRoot(file);
  throw fault(
    "The router config was not found.",
    `looked for ${given ?? CONFIG_FILES.join(", ")} in ${process.cwd()}`,
    given === undefined
      ? 'Run "npx eleventy-plugin-router init" to write one, or give its path: addPlugin(router, { config: "path/to/file.ts" }).'
      : 'Correct the "config" path in addPlugin. It starts from the folder where Eleventy runs.',
  );
}

/**
 * Runs the config file afresh and returns its default export.
 * Adds each of the site's files that the config imported to `loaded`, even after a failure, so that they are watched.
 */
export async function loadConfigFile(file: string, loaded: Set<string>): Promise<unknown> {
  const filename = resolve(file);
  const jiti = createJiti(filename, {
    moduleCache: false,
    virtualModules: { "eleventy-plugin-router": { defineConfig, defineFilter } },
  });
  const nodeCache = createRequire(filename).cache;

  // Evaluates the config file with jiti. The synchronous mode is tried first, because only that mode sees edits to
  // the ES modules that the config imports: Node caches an imported module for good.
  const run = (async: boolean): unknown => {
    const cache = {};
    const cachedBefore = new Set(Object.keys(nodeCache));
    try {
      return jiti.evalModule(readFileSync(filename, "utf8"), {
        filename,
        cache,
        async,
        forceTranspile: true,
      });
    } finally {
      const required = Object.keys(nodeCache).filter((path) => !cachedBefore.has(path));
      for (const path of [...Object.keys(cache), ...required]) {
        if (fromProjectRoot(path).includes("node_modules/")) continue;
        loaded.add(fromProjectRoot(path));
        delete nodeCache[path];
      }
    }
  };

  let exported: unknown;
  try {
    try {
      exported = run(false);
    } catch {
      // The config is tried again in jiti's asynchronous mode, which top-level await needs. If the first try failed
      // for another reason, this one throws that error again.
      exported = await run(true);
    }
  } catch (error) {
    // Finds the config's line number in the error's stack trace. Only the file's name is searched for, because on
    // Windows the full path may have either kind of slash there.
    const line =
      error instanceof Error
        ? error.stack?.split(`${basename(filename)}:`)[1]?.match(/^\d+/)?.[0]
        : undefined;
    const cause = messageOf(error)
      .split("\nRequire stack")[0]!
      .replaceAll(process.cwd() + sep, "");
    throw fault(
      "The router config cannot be loaded.",
      `${file}${line ? `:${line}` : ""}: ${cause.replace(/\s+/g, " ").trim()}`,
      "Correct the file, or the module that it imports.",
    );
  }

  const config = (exported as { default?: unknown } | undefined)?.default;
  if (typeof config === "object" && config !== null && Object.keys(config).length > 0) return config;
  throw fault(
    "The router config exports no config.",
    file,
    "End the file with: export default defineConfig({ rules: { ... } });",
  );
}
