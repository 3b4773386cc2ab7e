const STYLES = { bold: 1, red: 31, yellow: 33 };

export function paint(
  style: keyof typeof STYLES,
  text: string,
  stream: NodeJS.WriteStream = process.stdout,
): string {
  return stream.isTTY && stream.hasColors() ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
}

/** A result. */
export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** A message. */
export function tell(text: string): void {
  process.stderr.write(`${text}\n`);
}

/** Indented columns. `align` has an "l" or an "r" for each. */
export function table(rows: readonly (readonly string[])[], align: string): string {
  const widths = [...align].map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column]!.length), 0),
  );
  const pad = (cell: string, column: number): string =>
    cell[align[column] === "r" ? "padStart" : "padEnd"](widths[column]!);
  return rows.map((row) => `  ${row.map(pad).join("  ")}`.trimEnd()).join("\n");
}
