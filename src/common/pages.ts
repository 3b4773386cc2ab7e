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
  const pagination = {
    number,
    count,
    previous: number > 1 ? urlOf(number - 1) : undefined,
    next: number < count ? urlOf(number + 1) : undefined,
    first: urlOf(1),
    last: urlOf(count),
    // `pages` is a getter, because storing it on each page of a long archive would take quadratic memory.
    get pages() {
      return Array.from({ length: count }, (_, index) => ({
        number: index + 1,
        url: urlOf(index + 1),
        current: index + 1 === number,
      }));
    },
  };
  // `shown` is not enumerable, so that a template which prints the object as JSON does not get the pages twice.
  return Object.defineProperty(pagination as Pagination, "shown", {
    get: () => pagesShown(number, count).map((page) => ({ ...page, url: urlOf(page.number) })),
  });
}

const NEIGHBOURS = 2;

/**
 * Chooses the page links to print: the first, the last and those near the current page, as in 1 … 4 5 6 7 8 …
 * 20. The list is empty if there is only one page.
 */
function pagesShown(here: number, last: number): { number: number; current: boolean; afterGap: boolean }[] {
  const near = Array.from({ length: 2 * NEIGHBOURS + 1 }, (_, offset) => here - NEIGHBOURS + offset);
  const numbers = last === 1 ? [] : [1, ...near.filter((number) => number > 1 && number < last), last];
  return numbers.map((number, position) => ({
    number,
    current: number === here,
    afterGap: position > 0 && numbers[position - 1] !== number - 1,
  }));
}
