export interface Flags {
  config?: string;
  input?: string;
  template?: boolean;
  starter?: boolean;
  from?: string;
  facets?: string;
  layout?: string;
  yes?: boolean;
  render?: boolean;
  json?: boolean;
  html?: string;
}

/** A subcommand such as `check`. Resolves to the exit status: 0 for success, or 1 if it found a problem. */
export type Command = (flags: Flags, operand: string) => Promise<0 | 1>;

/** Thrown for invalid arguments, or when the current folder has no suitable site. The exit status is 2. */
export class UsageError extends Error {}
