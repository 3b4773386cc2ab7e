// Recognises variants: in a list under each entry, or in the rows of a WooCommerce or Shopify export.
import { resolveConfig } from "../../config/resolve.ts";
import type { Entry } from "../../content/entry.ts";
import { groupBy, isPlainObject, type Data } from "../../data.ts";
import { derivedEntriesOf } from "../../filters/derive.ts";
import { Problems } from "../../problems.ts";
import type { Candidate } from "./candidates.ts";
import { functionOf, literal } from "./config-source.ts";
import { nameOfKey } from "./suggest-facets.ts";

export interface ShopData {
  /** The `variants` and `computed` options to add to the generated rule. */
  readonly options: Data;
  /** The JavaScript conditions for the rule's `where`, such as `item.data.Type !== "variable"`. */
  readonly conditions?: string[];
  /** For an export, the columns that a buyer filters by. Its other columns are for the shop's own use. */
  readonly facetKeys?: string[];
  readonly searchFields?: readonly string[];
}

/** How to read each shop's CSV export. "#" stands for a number in a column's name, as in "Option2 Name". */
const EXPORTS = [
  {
    columns: ["SKU", "Parent", "Regular price"],
    by: functionOf("({ data }) => data.Parent || data.SKU || `id:${data.ID}`"),
    price: '({ data }) => data["Sale price"] || data["Regular price"]',
    optionName: "Attribute # name",
    optionValue: 'data[`Attribute # value(s)`]?.split(",")',
    conditions: ['item.data.Type !== "variable"', 'item.data["Visibility in catalog"] !== "hidden"'],
    facetKeys: ["Categories", "Tags", "Brands"],
    searchFields: ["SKU", "Categories", "Tags", "Short description"],
  },
  {
    columns: ["Handle", "Variant Price"],
    by: "Handle",
    price: '({ data }) => data["Variant Price"]',
    optionName: "Option# Name",
    optionValue: "data[`Option# Value`]",
    facetKeys: ["Vendor", "Type", "Tags"],
    searchFields: ["Variant SKU", "Vendor", "Type", "Tags", "Body (HTML)"],
  },
];

export function findShopData({ entries, source, pagination, content }: Candidate): ShopData | undefined {
  const valuesOf = (key: string): unknown[] => entries.flatMap(({ data }) => content.fields.all(data, key));
  const columns = Object.keys(entries[0]?.data ?? {});
  const format = source && EXPORTS.find((shop) => shop.columns.every((key) => columns.includes(key)));
  if (!format) {
    const variants = ["variants", "variations"].find((key) => valuesOf(key).some(isPlainObject));
    return variants && !pagination ? { options: { variants } } : undefined;
  }

  const nameColumn = (number: number | string): string => format.optionName.replace("#", `${number}`);
  const numbers = [...columns.keys()].filter((number) => columns.includes(nameColumn(number)));
  const names = new Set(numbers.flatMap((number) => valuesOf(nameColumn(number)).map(String)));
  // In Shopify's export, a product with no options has a dummy option called "Title", which is no facet.
  names.delete("Title");
  const options: Data = {};
  for (const [key, spellings] of groupBy(names, (name) => nameOfKey(name).replace("colour", "color"))) {
    const number = `${literal(numbers)}.find((n) => ${literal(spellings)}.includes(data[\`${nameColumn("${n}")}\`]))`;
    options[key] = functionOf(`({ data }) => ${format.optionValue.replace("#", () => `\${${number}}`)}`);
  }
  const searched = format.searchFields.filter((key) => valuesOf(key).length > 0);
  return {
    options: { variants: { by: format.by }, computed: { ...options, price: functionOf(format.price) } },
    conditions: format.conditions,
    facetKeys: [...format.facetKeys, "price", ...Object.keys(options)],
    searchFields: ["title", ...searched, ...Object.keys(options)],
  };
}

/** Returns a candidate's entries as its rule will read them: one for each variant, with the computed keys. */
export function variantsOf({ entries, source, content }: Candidate, { options }: ShopData): Entry[] {
  const [rule] = resolveConfig({ rules: { "": { source, ...options } } }, "init", new Problems()).rules;
  const wanted = new Set(entries.map(({ data }) => data));
  return derivedEntriesOf(rule!, content).filter((variant) => source ?? wanted.has(variant.source.data));
}
