import { fork } from "node:child_process";
import { fileURLToPath } from "node:url";
import { packageFileUrl } from "../../assets.ts";
import type { TrialPage } from "../../eleventy/inspection.ts";
import type { Flags } from "../command.ts";

export interface TrialRequest {
  readonly flags: Flags;
  /** The JavaScript source of a router config, which overrides the site's own. */
  readonly source?: string;
  /** Templates that are not written yet, by name. */
  readonly templates?: Record<string, string>;
  /** Checks every `<router-list>` of the site, in place of trying the first pages. */
  readonly checksLists?: boolean;
}

/**
 * Renders a few pages of each rule in a child process, without writing any. Resolves to an error message
 * if Eleventy stops before that.
 */
export function tryPages(
  flags: Flags,
  source?: string,
  templates?: Record<string, string>,
): Promise<TrialPage[] | string> {
  return runTrial({ flags, source, templates });
}

/** Renders the site in a child process, and resolves to an error message for each mistake in a `<router-list>`. */
export function tryLists(flags: Flags): Promise<string[] | string> {
  return runTrial({ flags, checksLists: true });
}

function runTrial<Answer>(request: TrialRequest): Promise<Answer | string> {
  const child = fork(fileURLToPath(packageFileUrl("dist/cli/trial/process.js")), {
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  child.send(request);
  return new Promise((resolve) => {
    child.once("message", (answer) => resolve(answer as Answer | string));
    child.once("close", (status) =>
      resolve(`Eleventy ended with the status ${status} before it rendered a page.`),
    );
  });
}
