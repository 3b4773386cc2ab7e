import { pageCount, pageUrl } from "../plan/archives.ts";
import type { Page } from "../plan/types.ts";

const NEIGHBOURS = 2;

export interface PageLink {
  readonly number: number;
  readonly url: string;
  readonly current: boolean;
  /** Whether pages are left out just before this one. */
  readonly afterGap: boolean;
}

/** The first page, the last, and those around this one. Empty for an archive of one page. */
export function pageLinks({ archive, number: here }: Page): PageLink[] {
  const last = pageCount(archive);
  const near = Array.from({ length: 2 * NEIGHBOURS + 1 }, (_, at) => here - NEIGHBOURS + at);
  const numbers = last === 1 ? [] : [1, ...near.filter((number) => number > 1 && number < last), last];
  return numbers.map((number, at) => ({
    number,
    url: pageUrl(archive, number),
    current: number === here,
    afterGap: at > 0 && numbers[at - 1] !== number - 1,
  }));
}
