// The archives as people write them without the plugin, and what every case shares.
export const PER_PAGE = 20;

export const listTemplate = (entries) =>
  `<ul>{% for entry in ${entries} %}<li><a href="{{ entry.url }}">{{ entry.data.title }}</a></li>{% endfor %}</ul>`;

/** The rule of the README. `look` gives it a template or a layout. */
export function routerConfig(look) {
  const rule = {
    name: "blog",
    segments: ["<year:\\d{4}>", "<category:{slug}>", "in:<location:{slug}>"],
    criteria: {
      section: { type: "section" },
      year: { type: "year", field: "postDate" },
      category: { type: "category", group: "travel-styles" },
      location: { type: "entry", section: "locations" },
    },
    ...look,
    perPage: PER_PAGE,
  };
  return { maxPages: 1_000_000, rules: { "<section:blog>": rule } };
}

/** Nested loops over every year, style and place, each filtering all posts. */
export function archivesByLoops(items) {
  const inFolder = (folder) => items.filter(({ inputPath }) => inputPath.includes(`/${folder}/`));
  const families = (folder) =>
    inFolder(folder).map(({ fileSlug }, _, terms) => [
      fileSlug,
      ...terms.filter(({ data }) => data.parent === fileSlug).map((child) => child.fileSlug),
    ]);
  const posts = inFolder("blog").sort((a, b) => b.date - a.date);
  const years = [...new Set(posts.map(({ date }) => date.getUTCFullYear()))];
  const [styles, places] = [families("travel-styles"), families("locations")];

  const pages = [];
  for (const year of [undefined, ...years]) {
    for (const style of [undefined, ...styles]) {
      for (const place of [undefined, ...places]) {
        const entries = posts.filter(
          ({ date, data }) =>
            (!year || date.getUTCFullYear() === year) &&
            (!style || data.categories.some((slug) => style.includes(slug))) &&
            (!place || data.locations.some((slug) => place.includes(slug))),
        );
        const url = `/${["blog", year, style?.[0], place && `in:${place[0]}`].filter(Boolean).join("/")}/`;
        for (let at = 0; at < entries.length; at += PER_PAGE) {
          pages.push({
            url: at ? `${url}page/${at / PER_PAGE + 1}/` : url,
            entries: entries.slice(at, at + PER_PAGE),
          });
        }
      }
    }
  }
  return pages;
}

export const CATALOGUE = {
  rules: {
    shop: {
      source: "products",
      segments: ["<category:{slug}>", "by/<brand:{slug}>", "price/<price:{slug}>"],
      criteria: {
        category: { type: "category", nested: "/" },
        brand: "field:brand",
        price: { type: "range", edges: [10, 50, 200] },
      },
      orderBy: "name",
      perPage: PER_PAGE,
    },
  },
};

export function productRecords(length) {
  return Array.from({ length }, (_, at) => ({
    name: `Product ${(at * 7919) % length}`,
    category: `aisle ${at % 7}/shelf ${at % 11}`,
    brand: `brand ${at % 13}`,
    price: (at * 31) % 401,
  }));
}
