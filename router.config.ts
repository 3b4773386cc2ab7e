import { defineConfig } from "eleventy-plugin-router";

export default defineConfig({
  portable: process.platform === "win32" || Boolean(process.env.PORTABLE),
  sitemap: { base: "https://example.com" },
  rules: {
    // /blog/2019/budget/in:asia/
    "<section:blog>": {
      name: "blog",
      segments: ["<year:\\d{4}>", "<category:{slug}>", "in:<location:{slug}>"],
      criteria: {
        section: { type: "section" },
        year: { type: "year", field: "postDate" },
        category: { type: "category", group: "travel-styles" },
        location: { type: "entry", section: "locations" },
      },
      template: "blog/_archive",
      interactive: true,
      perPage: 6,
      search: true,
      index: { maxSegments: 2, minEntries: 2, distinct: true },
      outputs: [{ template: "blog/feed", path: "feed.xml", limit: 20, maxSegments: 1 }],
    },

    // Tags in pairs, and a field: /topics/cities,food/for:week/
    "<section:topics>": {
      name: "topics",
      segments: ["<tags:{slug}(,{slug})*>", "for:<length:{slug}>"],
      criteria: {
        section: "section:blog",
        tags: { type: "tags", match: "all" },
        length: {
          type: "field",
          handle: "length",
          options: [
            { value: "weekend", label: "A weekend" },
            { value: "week", label: "A week" },
            { value: "fortnight", label: "Two weeks" },
          ],
        },
      },
      template: "blog/_archive",
      interactive: true,
      perPage: 6,
    },

    // Months and saved searches, on the built-in template: /archive/2019/03/, /archive/about:street-food/
    "<section:archive>": {
      name: "archive",
      segments: ["<year:\\d{4}>", "<year:\\d{4}>/<month:\\d{2}>", "about:<subject:{slug}>"],
      criteria: {
        section: "section:blog",
        year: "year",
        month: "month",
        subject: {
          type: "search",
          values: { "street-food": '"street food"', sleepers: '"night train" OR sleeper' },
        },
      },
      layout: "base.njk",
      perPage: 10,
      search: "pagefind",
    },

    // A catalogue from content/_data/gear.json, with no page for each item: /gear/sleep/tents/price/50-plus/
    gear: {
      source: "gear",
      segments: ["<category:{slug}(/{slug})*>", "price/<price:{slug}>"],
      criteria: {
        category: { type: "category", nested: "/" },
        price: { type: "range", edges: [10, 50] },
      },
      orderBy: "price",
      layout: "base.njk",
    },

    // Pages for categories and makers, and every other combination in the browser: /shop/#colour=blue,red&price=20..60
    shop: {
      source: "products",
      variants: "variants",
      computed: { price: ({ data }): unknown => data.sale ?? data.price },
      interactive: true,
      segments: ["<category:{slug}(/{slug})*>", "by/<maker:{slug}>"],
      maxSegments: 1,
      criteria: {
        category: { type: "category", nested: "/" },
        maker: { type: "field", multiple: true },
        colour: { type: "field", multiple: true },
        size: { type: "field", multiple: true, options: ["S", "M", "L"] },
        price: { type: "range", edges: [25, 100], format: { style: "currency", currency: "USD" } },
        inStock: "field",
        sort: { type: "sort", values: { cheapest: "price", lightest: "weight" } },
      },
      orderBy: "popularity desc",
      perPage: 24,
      card: "product-card",
      layout: "base.njk",
      search: true,
    },
  },
});
