import { existsSync, statSync } from "node:fs";
import type { Command } from "../command.ts";
import { explainFile } from "./file.ts";
import { explainUrl } from "./url.ts";
import { plannedSite } from "../open-site.ts";
import { print } from "../terminal.ts";

export const explain: Command = async (flags, operand) => {
  const { planned } = await plannedSite(flags);
  const isFile =
    !/#.*=/.test(operand) &&
    ((existsSync(operand) && statSync(operand).isFile()) ||
      /\.(md|njk|liquid|[cm]?js)$|\[\d+\]$/.test(operand) ||
      planned.plan.config.rules.some(
        ({ source }) => source !== undefined && operand.startsWith(`${source}.`),
      ));
  const { found, text } = isFile ? explainFile(operand, planned) : explainUrl(operand, planned);
  print(text);
  return found ? 0 : 1;
};
