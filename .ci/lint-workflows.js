import { readdirSync, readFileSync } from "node:fs";
import { createLinter } from "actionlint";

const FOLDER = ".github/workflows";

for (const name of readdirSync(FOLDER)) {
  const lint = await createLinter();
  for (const { line, message } of lint(readFileSync(`${FOLDER}/${name}`, "utf8"), name)) {
    console.error(`${FOLDER}/${name}:${line}: ${message}`);
    process.exitCode = 1;
  }
}
