import { fileURLToPath } from "node:url";

export const script = (name) => fileURLToPath(new URL(name, import.meta.url));

/** Runs the cases in turn, round after round, so that a slow minute hits them alike. Returns the medians. */
export async function measure(cases, runs) {
  const samples = Object.fromEntries(Object.keys(cases).map((name) => [name, []]));
  for (let round = 0; round < runs; round++) {
    for (const [name, run] of Object.entries(cases)) samples[name].push(await run());
  }
  const medians = (own) =>
    Object.fromEntries(Object.keys(own[0]).map((key) => [key, median(own.map((sample) => sample[key]))]));
  return Object.fromEntries(Object.entries(samples).map(([name, own]) => [name, medians(own)]));
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

const seconds = (ms) => (ms / 1000).toFixed(2);
const whole = (amount) => amount.toFixed(0);
const COLUMNS = {
  pages: ["Pages", whole],
  files: ["Files", whole],
  ms: ["Seconds", seconds],
  cpuMs: ["CPU seconds", seconds],
  peakMb: ["Peak MB", whole],
  writtenMb: ["MB written", (amount) => amount.toFixed(1)],
  startMs: ["Start, ms", (amount) => amount.toFixed(1)],
  firstMs: ["First query, ms", (amount) => amount.toFixed(1)],
  queryMs: ["Query, ms", (amount) => amount.toFixed(2)],
  slowestMs: ["Slowest, ms", (amount) => amount.toFixed(1)],
  firstKb: ["First search, kB", whole],
  mostKb: ["Largest, kB", whole],
  trips: ["Round trips", whole],
  firstAnswerMs: ["First answer", seconds],
  postMs: ["Save to post", seconds],
  archiveMs: ["Save to archive", seconds],
};

/** Prints a Markdown table, with a column for each thing that was measured. */
export function report(title, results) {
  const columns = Object.entries(COLUMNS).filter(([key]) => Object.values(results).some((row) => key in row));
  const line = (cells) => console.log(`| ${cells.join(" | ")} |`);
  console.log(`\n## ${title}\n`);
  line(["Case", ...columns.map(([, [heading]]) => heading)]);
  line(["---", ...columns.map(() => "---:")]);
  for (const [name, row] of Object.entries(results))
    line([name, ...columns.map(([key, [, format]]) => (row[key] === undefined ? "" : format(row[key])))]);
  console.log();
}

export const ratio = (label, value) => console.log(`- ${label}: ${value.toFixed(2)}`);
