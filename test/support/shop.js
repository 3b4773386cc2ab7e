import { post, Site } from "./site.js";

export const RISKY = "<img src=x onerror=alert(1)> & co";
const COLOURS = ["Red", "Blue", "Green"];

/** Set 0 to Set 129. The price is the number, and every tenth is a police car. */
export const products = () =>
  Array.from({ length: 130 }, (_, at) => ({
    name: `Set ${at}`,
    url: `/set/${at}/`,
    description: at % 10 === 0 ? "A police car." : "A house.",
    colour: at === 1 ? RISKY : COLOURS[at % 3],
    theme: `Theme ${String(at % 26).padStart(2, "0")}`,
    price: at,
  }));

export const SHOP = {
  source: "products",
  interactive: true,
  perPage: 10,
  maxSegments: 1,
  segments: ["in:<colour:{slug}>"],
  criteria: {
    colour: { type: "field", multiple: true },
    theme: { type: "field", multiple: true },
    price: { type: "range", edges: [50], format: { style: "currency", currency: "USD" } },
    sort: { type: "sort", values: { dearest: "-price" } },
  },
};

/** A site with one interactive rule at /shop/. */
export const shopSite = (rule = {}, files = {}, settings = {}) =>
  new Site(
    { ...settings, rules: { shop: { ...SHOP, ...rule } } },
    { "_data/products.json": JSON.stringify(products()), "about.md": `${post()}About`, ...files },
  ).withPagefind();

export const setNames = (cards) => cards.map((card) => /Set \d+/.exec(card)[0]);
