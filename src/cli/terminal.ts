/** Writes a command's result to standard output. */
export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** Writes a status or error message to standard error. */
export function tell(text: string): void {
  process.stderr.write(`${text}\n`);
}

/** Formats rows as an indented table. `align` has one letter per column: "l" for left or "r" for right. */
export function table(rows: readonly (readonly string[])[], align: string): string {
  const widths = [...align].map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column]!.length), 0),
  );
  const pad = (cell: string, column: number): string =>
    align[column] === "r" ? cell.padStart(widths[column]!) : cell.padEnd(widths[column]!);
  return rows.map((row) => `  ${row.map(pad).join("  ")}`.trimEnd()).join("\n");
}
