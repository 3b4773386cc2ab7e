// A trial runs in a process of its own, because Eleventy and a site's plugins keep state from one run to the next.
import type { TrialPage } from "../../eleventy/inspection.ts";
import { messageOf } from "../../problems.ts";
import { renderTrialHere } from "../open-site.ts";
import type { TrialRequest } from "./try-pages.ts";

process.once("message", ({ flags, source }: TrialRequest) => {
  const answer = async (): Promise<TrialPage[] | string> => {
    const config =
      source &&
      ((await import(`data:text/javascript,export default ${encodeURIComponent(source)}`)) as {
        default: object;
      });
    return renderTrialHere(flags, config ? config.default : undefined);
  };
  void answer()
    .catch(messageOf)
    .then((result) => process.send!(result, () => process.exit()));
});
