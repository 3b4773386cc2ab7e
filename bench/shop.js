// A seeded catalogue whose facets are independent of each other, which is the worst case for the size of an index.
export const FACETS = { theme: 120, year: 40, maker: 300, colour: 12, size: 6 };
export const EDGES = [10, 25, 50, 100];
export const ORDERS = { cheapest: ["price", "asc"], newest: ["year", "desc"], heaviest: ["weight", "desc"] };

export function shopRecords(length) {
  let seed = 1;
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  // A few values are common, and most are rare.
  const skewed = (count) => Math.floor(random() ** 2 * count);
  return Array.from({ length }, (_, at) => ({
    name: `Product ${at}`,
    url: `/p/${at}/`,
    ...Object.fromEntries(
      Object.entries(FACETS).map(([key, count]) => [key, `${key}-${100 + skewed(count)}`]),
    ),
    price: skewed(300) + 0.99,
    weight: 10 * skewed(500),
  }));
}

/** The same records as products of five variants each, which differ in colour, size, price and weight. */
export function shopProducts(length) {
  const records = shopRecords(length * 5);
  return Array.from({ length }, (_, at) => {
    const { name, url, theme, year, maker } = records[at * 5];
    const variants = records
      .slice(at * 5, at * 5 + 5)
      .map(({ colour, size, price, weight }) => ({ colour, size, price, weight }));
    return { name, url, theme, year, maker, variants };
  });
}

export const catalogueRule = {
  source: "products",
  interactive: true,
  perPage: 24,
  segments: ["<theme:{slug}>"],
  criteria: {
    ...Object.fromEntries(Object.keys(FACETS).map((key) => [key, { type: "field", multiple: true }])),
    price: { type: "range", edges: EDGES, multiple: true },
    sort: {
      type: "sort",
      values: Object.fromEntries(Object.entries(ORDERS).map(([name, order]) => [name, order.join(" ")])),
    },
  },
};
