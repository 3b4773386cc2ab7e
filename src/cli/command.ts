export interface Flags {
  config?: string;
  input?: string;
  template?: boolean;
  render?: boolean;
  json?: boolean;
  html?: string;
}

/** Returns the exit status. */
export type Command = (flags: Flags, operand: string) => Promise<0 | 1>;

/** The command was called wrongly, or in the wrong place. */
export class UsageError extends Error {}
