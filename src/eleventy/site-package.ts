import { resolve } from "node:path";
import { createJiti } from "jiti";

/** The URL of a package as the site has it installed, if it has. */
export function sitePackage(name: string): string | undefined {
  return createJiti(resolve("package.json")).esmResolve(name, { try: true });
}
