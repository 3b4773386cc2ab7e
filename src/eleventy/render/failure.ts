import { errorLayers, fault, messageOf, type RouterError } from "../../problems.ts";
import type { VirtualTemplate } from "../templates/virtual-templates.ts";

const LONGEST_CAUSE = 600;

/** Turns an error in a template, layout or transform into one short message, with one page as the example. */
export function renderFailure(error: unknown, virtualTemplate: VirtualTemplate, url: string): RouterError {
  const layers = errorLayers(error);
  const messages = [...new Set((layers.length > 0 ? layers : [error]).map(messageOf))];
  const cause = messages
    .filter((message) => !messages.some((longer) => longer !== message && longer.includes(message)))
    .join("\n")
    .replace(/\s*EleventyNunjucksError[^]*?(?=Error)|\n\s+at .*/g, "")
    .slice(0, LONGEST_CAUSE);
  const file = (virtualTemplate.template ?? virtualTemplate.layout)?.file;
  const readsOwnFile = cause.includes("ENOENT") && cause.includes(virtualTemplate.name);
  return fault(
    `A router page could not be rendered${file ? ` with ${file}` : ""}.`,
    [`${url}, for example:`, ...cause.split("\n").map((line) => line.trim())].join("\n    "),
    readsOwnFile
      ? "A router page has no file of its own, so page.inputPath cannot be read. Skip that step where the variable `router` is set."
      : "Correct the template, or the layout, filter or transform that the message names.",
  );
}
