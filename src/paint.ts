const ANSI_CODES = { bold: 1, red: 31, yellow: 33 };

/** Colours a text for a terminal. The text stays plain where the stream is a file or a pipe, or under NO_COLOR. */
export function paint(
  style: keyof typeof ANSI_CODES,
  text: string,
  stream: NodeJS.WriteStream = process.stdout,
): string {
  return stream.isTTY && stream.hasColors() ? `\x1b[${ANSI_CODES[style]}m${text}\x1b[0m` : text;
}
