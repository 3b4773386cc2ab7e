import { existsSync, statSync } from "node:fs";
import type { Command } from "../command.ts";
import { explainFile } from "./file.ts";
import { explainUrl } from "./url.ts";
import { plannedSite } from "../open-site.ts";
import { print } from "../terminal.ts";

export const explain: Command = async (flags, operand) => {
  const { planned } = await plannedSite(flags);
  const isFile = namesFileOrRecord(operand, planned.plan.config.rules);
  const { found, text } = isFile ? explainFile(operand, planned) : explainUrl(operand, planned);
  print(text);
  return found ? 0 : 1;
};

/** Whether the argument is a file or a record, such as `blog/kyoto.md` or `products[3]`, and not a URL. */
function namesFileOrRecord(operand: string, rules: readonly { source?: string }[]): boolean {
  const hasFilterFragment = /#.*=/.test(operand);
  if (hasFilterFragment) return false;
  if (existsSync(operand) && statSync(operand).isFile()) return true;
  const hasExtensionOrIndex = /\.(md|njk|liquid|[cm]?js)$|\[\d+\]$/.test(operand);
  if (hasExtensionOrIndex) return true;
  return rules.some(({ source }) => source !== undefined && operand.startsWith(`${source}.`));
}
