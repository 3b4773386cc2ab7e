// Recognises variants: in a list under each entry, or in the rows of a WooCommerce or Shopify export.
import type { Content } from "../../content/content.ts";
import { isPlainObject, type Data } from "../../data.ts";
import type { Candidate } from "./candidates.ts";
import { functionOf, literal } from "./config-source.ts";
import { nameOfKey } from "./suggest-facets.ts";

export interface ShopData {
  /** The `variants` and `computed` options to add to the generated rule. */
  readonly options: Data;
  /** The JavaScript conditions for the rule's `where`, such as `item.data.Type !== "variable"`. */
  readonly conditions?: readonly string[];
  /** For an export, the columns that a buyer filters by. Its other columns are for the shop's own use. */
  readonly facetKeys?: readonly string[];
  readonly searchFields?: readonly string[];
}

/**
 * How to read each shop's CSV export. In a column's name, "#" stands for a number, as in "Option1 Name" and "Option2
 * Name".
 */
const EXPORTS = [
  {
    columns: ["SKU", "Parent", "Regular price"],
    by: functionOf("({ data }) => data.Parent || data.SKU || `id:${data.ID}`"),
    price: '({ data }) => data["Sale price"] || data["Regular price"]',
    attribute: ["Attribute # name", "Attribute # value(s)"],
    // Source code that is appended to the expression which reads an attribute's value. It splits the value, because a
    // WooCommerce cell can hold several, such as "Small, Large".
    afterAttribute: '?.split(",")',
    conditions: ['item.data.Type !== "variable"', 'item.data["Visibility in catalog"] !== "hidden"'],
    facetKeys: ["Categories", "Tags", "Brands"],
    searchFields: ["SKU", "Categories", "Tags", "Short description"],
  },
  {
    columns: ["Handle", "Variant Price"],
    by: "Handle",
    price: '({ data }) => data["Variant Price"]',
    attribute: ["Option# Name", "Option# Value"],
    afterAttribute: "",
    conditions: [],
    facetKeys: ["Vendor", "Type", "Tags"],
    searchFields: ["Variant SKU", "Vendor", "Type", "Tags", "Body (HTML)"],
  },
];

export function findShopData(
  { entries, source, alias }: Candidate,
  { fields }: Content,
): ShopData | undefined {
  const valuesOf = (key: string): unknown[] => entries.flatMap(({ data }) => fields.all(data, key));
  const columns = Object.keys(entries[0]?.data ?? {});
  const format =
    source && EXPORTS.find((candidate) => candidate.columns.every((key) => columns.includes(key)));
  if (!format) {
    const variants = ["variants", "variations"].find((key) => !alias && valuesOf(key).some(isPlainObject));
    return variants === undefined ? undefined : { options: { variants } };
  }

  const [nameKey, valueKey] = format.attribute as [string, string];
  const numbers = [...columns.keys()].filter((number) =>
    columns.includes(nameKey.replace("#", String(number))),
  );
  const names = new Set(
    numbers.flatMap((number) => valuesOf(nameKey.replace("#", String(number))).map(String)),
  );
  // In Shopify's export, a product with no options has a dummy option called "Title", which is no facet.
  names.delete("Title");
  const computed: Data = { price: functionOf(format.price) };
  const keyOf = (name: string): string => nameOfKey(name).replace("colour", "color");
  for (const key of new Set([...names].map(keyOf))) {
    const spellings = literal([...names].filter((name) => keyOf(name) === key));
    const number = `${literal(numbers)}.find((n) => ${spellings}.includes(data[\`${nameKey.replace("#", "${n}")}\`]))`;
    computed[key] ??= functionOf(
      `({ data }) => data[\`${valueKey.replace("#", () => `\${${number}}`)}\`]${format.afterAttribute}`,
    );
  }
  return {
    options: { variants: { by: format.by }, computed },
    conditions: format.conditions,
    facetKeys: [...format.facetKeys, ...Object.keys(computed)],
    searchFields: [
      "title",
      ...format.searchFields.filter((key) => valuesOf(key).length > 0),
      ...Object.keys(computed).slice(1),
    ],
  };
}
