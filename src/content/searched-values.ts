import { isPlainObject } from "../data.ts";
import type { Content } from "./content.ts";
import type { Entry } from "./entry.ts";

/** The texts and numbers at one path of the search's `fields`, as texts that may hold HTML. */
export function searchedValues(entry: Entry, path: string, { fields }: Content): string[] {
  if (path === "description") return [entry.description ?? []].flat();
  const written = fields.all(entry.data, path);
  const values = written.length === 0 && path === "body" ? [entry.body()] : written;
  // A nested object is searched one level deep: { name: "Acme" } gives "Acme", and any object inside it is skipped.
  return values
    .flatMap((value) => (isPlainObject(value) ? Object.values(value).flat() : [value]))
    .flatMap((value) => (typeof value === "string" || typeof value === "number" ? String(value) : []));
}
