// Loaded into each process of a build, workers too, to note what it used.
import { appendFileSync } from "node:fs";

process.on("exit", () => appendFileSync("usage.log", `${JSON.stringify(process.resourceUsage())}\n`));
