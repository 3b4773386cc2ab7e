import { withSuffix } from "../pattern/url.ts";
import type { Pagination } from "../types.ts";

/** How a rule cuts an archive into pages. */
export interface Paging {
  readonly numbering: string;
  readonly suffix: "/" | ".html";
}

/** The URL of a page after the first, below an archive's folder. */
export function numberedUrl(folder: string, number: number, { numbering, suffix }: Paging): string {
  const part = numbering.replace("<number>", String(number)).replace("<index>", String(number - 1));
  return withSuffix(`${folder}${part}/`, suffix);
}

export function paginationOf(number: number, count: number, urlOf: (number: number) => string): Pagination {
  return {
    number,
    count,
    previous: number > 1 ? urlOf(number - 1) : undefined,
    next: number < count ? urlOf(number + 1) : undefined,
    first: urlOf(1),
    last: urlOf(count),
    // Not stored: the pages of a long archive would hold the square of its length.
    get pages() {
      return Array.from({ length: count }, (_, at) => ({
        number: at + 1,
        url: urlOf(at + 1),
        current: at + 1 === number,
      }));
    },
  };
}

const NEIGHBOURS = 2;

/** The first page, the last, and those around this one, each with whether pages are left out before it. Empty for one page. */
export function pagesShown(
  here: number,
  last: number,
): { number: number; current: boolean; afterGap: boolean }[] {
  const near = Array.from({ length: 2 * NEIGHBOURS + 1 }, (_, at) => here - NEIGHBOURS + at);
  const numbers = last === 1 ? [] : [1, ...near.filter((number) => number > 1 && number < last), last];
  return numbers.map((number, at) => ({
    number,
    current: number === here,
    afterGap: at > 0 && numbers[at - 1] !== number - 1,
  }));
}
