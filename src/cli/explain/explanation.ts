export interface Explanation {
  /** Whether the URL is a router page, or the entry is on one. */
  readonly found: boolean;
  readonly text: string;
}
