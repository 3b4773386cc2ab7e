// This is the child process that tryPages() starts. A trial needs its own process, because Eleventy and a
// site's plugins keep state from one run to the next.
import type { TrialPage } from "../../eleventy/inspection.ts";
import { messageOf } from "../../problems.ts";
import { renderTrialHere } from "../open-site.ts";
import type { TrialRequest } from "./try-pages.ts";

const answer = (result: unknown): unknown => process.send!(result, () => process.exit());

// An async shortcode can throw where Eleventy does not catch it, which would end the process with no message.
process.once("uncaughtException", (error) => answer(messageOf(error)));

process.once("message", ({ flags, source, templates, checksLists }: TrialRequest) => {
  const runTrial = async (): Promise<TrialPage[] | string[] | string> => {
    // The code that checks lists is imported only when needed, because loading it would slow down each of init's
    // trials.
    if (checksLists) return (await import("./router-lists.ts")).mistakesInLists(flags);
    const configModule =
      source &&
      ((await import(`data:text/javascript,export default ${encodeURIComponent(source)}`)) as {
        default: object;
      });
    return renderTrialHere(flags, configModule ? configModule.default : undefined, templates);
  };
  void runTrial().catch(messageOf).then(answer);
});
