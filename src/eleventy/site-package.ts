import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { createJiti } from "jiti";
import { fault, type RouterError } from "../problems.ts";
import { isEleventyCommand } from "./command-line.ts";

/** Returns the URL of a package that the site has installed, or undefined if it has not. */
export function sitePackage(name: string): string | undefined {
  // The package is normally resolved from the site's folder with jiti. Under Yarn's Plug'n'Play only Node's own
  // resolver works, so the package is resolved from this plugin instead, which gives the site's copy of any peer
  // dependency.
  if (!process.versions.pnp) return createJiti(resolve("package.json")).esmResolve(name, { try: true });
  try {
    return import.meta.resolve(name);
  } catch {
    return undefined;
  }
}

/**
 * Returns the import specifier of the Eleventy that is running this build. The copy beside the running command is
 * preferred, because a globally installed command does not use the copy in the site's folder.
 */
export function runningEleventy(): string {
  const name = "@11ty/eleventy";
  const besideCommand =
    isEleventyCommand() && !process.versions.pnp
      ? createJiti(realpathSync(process.argv[1]!)).esmResolve(name, { try: true })
      : undefined;
  return besideCommand ?? sitePackage(name) ?? name;
}

/**
 * A `require` that resolves from the site's folder. Unlike `sitePackage`, under Plug'n'Play it also finds
 * packages that are not our peers.
 */
export const siteRequire = (): NodeJS.Require => createRequire(resolve("package.json"));

/** The error for a site whose Eleventy is too old. */
export function needsEleventy3(): RouterError {
  let found = "an older one";
  try {
    found = (siteRequire()("@11ty/eleventy/package.json") as { version: string }).version;
  } catch {
    // If Eleventy's version cannot be read, the message is given without it.
  }
  return fault(
    `Needs Eleventy 3, found ${found}.`,
    "@11ty/eleventy in package.json",
    'Upgrade with "npm install @11ty/eleventy@3". Eleventy\'s docs list what changes.',
  );
}
