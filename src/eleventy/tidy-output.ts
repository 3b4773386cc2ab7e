import { fileOfUrl } from "../pattern/url.ts";
import type { PlannedSite } from "../plan-site.ts";
import { plannedUrls } from "../plan/lists.ts";
import { messageOf, type Problems } from "../problems.ts";
import type { Directories } from "./api.ts";
import { prune, type BuildFiles } from "./prune.ts";

/** After a build has written its files: warns of overwritten ones, and prunes. Returns how many it removed. */
export function tidyOutput(
  { plan, content }: PlannedSite,
  directories: Directories,
  written: BuildFiles["written"],
  copied: readonly string[],
  problems: Problems,
): number {
  const planned = new Set(plannedUrls(plan).map(fileOfUrl));
  for (const file of copied.filter((copy) => planned.has(copy))) {
    problems.warn(
      "A passthrough copy and a router page were written to the same file, and either may have won.",
      directories.output + file,
      'Remove the copy, or "exclude" the value in the rule.',
    );
  }

  // A build of one file sees only that file, and must not take the other pages for gone.
  if (!plan.config.prune || directories.inputFile || directories.inputGlob) return 0;
  const foreign = new Set([...copied, ...[...content.site.ownPages.keys()].map(fileOfUrl)]);
  try {
    return prune(directories, { planned, written, foreign });
  } catch (error) {
    problems.warn(
      "The record of router pages could not be saved, so old pages may stay in the output.",
      messageOf(error),
      "Make .cache/ writable, or set prune: false.",
    );
    return 0;
  }
}
