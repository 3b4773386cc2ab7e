import type { DerivedEntry } from "../../content/derived/derived-entry.ts";
import type { Entry } from "../../content/entry.ts";
import { show } from "../../text.ts";

/**
 * Names an entry in a list, with the variant that put it there: `shop/shirt.md, as {"colour":"Red"}`. A record also gets
 * its title, because "products[3]" tells a reader nothing.
 */
export function describeEntry(entry: Entry): string {
  const isTitledRecord = entry.path === "" && entry.title !== entry.file;
  return placeWithVariant(entry) + (isTitledRecord ? `: ${show(entry.title)}` : "");
}

function placeWithVariant(entry: Entry): string {
  // A variant is recognised by its `variant` property. `instanceof DerivedEntry` would fail, because the command and
  // the site load different copies of that class.
  const { variant } = entry as Partial<DerivedEntry>;
  if (!variant) return entry.file;
  const { listPath, keys, entry: firstRecord } = variant;
  if (listPath !== undefined) return `${entry.file}, as ${show(keys)}`;
  return firstRecord === entry.source ? entry.file : `${firstRecord.file}, as ${entry.file}`;
}
