import { lazy, type Data } from "../../data.ts";
import { fileOfUrl } from "../../pattern/url.ts";
import type { Job } from "./jobs.ts";

/**
 * Returns a function that corrects a page's `pagination` variable. Eleventy counts only the pages that render
 * together, so a page from a batch or a request would otherwise print other numbers than in a normal build.
 */
export function wholePagination(jobs: readonly Job[]): (data: Data, pageNumber: number) => void {
  const lists = lazy(() => ({
    hrefs: jobs.map(({ url }) => url),
    links: jobs.map(({ url }) => `/${fileOfUrl(url)}`),
  }));

  return (data, pageNumber) => {
    const { hrefs, links } = lists();
    const around = <Item>(items: readonly Item[]): Record<string, Item | null> => ({
      previous: items[pageNumber - 1] ?? null,
      next: items[pageNumber + 1] ?? null,
      first: items[0]!,
      last: items.at(-1)!,
    });
    const [href, link] = [around(hrefs), around(links)];
    const values: Data = {
      pageNumber,
      pages: jobs,
      page: around(jobs),
      href,
      hrefs,
      links,
      pageLinks: links,
    };
    for (const place of Object.keys(href)) {
      values[`${place}PageHref`] = href[place];
      values[`${place}PageLink`] = link[place];
    }
    Object.assign(values, { previous: link.previous, next: link.next });

    // Eleventy fills in `pagination` after this function has run, which would overwrite the corrected values. Each is
    // therefore defined with a setter that does nothing.
    const pagination = data.pagination as Data;
    for (const [name, value] of Object.entries(values))
      Object.defineProperty(pagination, name, {
        get: () => value,
        set() {},
        enumerable: true,
        configurable: true,
      });
  };
}
