import type { FieldPlace } from "../../config/option-values.ts";
import type { Rule } from "../../config/rule.ts";
import { getOrCreate, isList, isPlainObject, type Data } from "../../data.ts";
import { callSiteFunction } from "../../problems.ts";
import { nearestHint, show } from "../../text.ts";
import type { Content } from "../content.ts";
import { asText } from "../entry-fields.ts";
import type { SourceEntry } from "../entry.ts";
import { isBlank } from "../fields.ts";
import { placeOf } from "../origin.ts";

/** One variant as it was written. An entry with no variants is its own. */
export interface Variant {
  /** The entry that the variant belongs to. Under `by`, this is the first of its records. */
  readonly entry: SourceEntry;
  /** The page or record that holds the variant. */
  readonly source: SourceEntry;
  /** What the variant has beyond its source: the keys of its block, or under `by` those of the first record that it lacks. */
  readonly keys: Data;
  /** The path of the list that the variant's block is in. */
  readonly listPath?: string;
  /** Reports what is wrong with the entry's variants. It is called only if the rule lists the entry. */
  readonly warn?: () => void;
}

const NO_KEYS: Data = {};

/** Lists the variants of a rule's entries, in the order in which they were written. */
export function variantsOf(entries: readonly SourceEntry[], rule: Rule, content: Content): Variant[] {
  const { variants } = rule;
  if (variants === undefined) return entries.map((entry) => alone(entry));
  return typeof variants === "string"
    ? variantsInLists(entries, variants, rule, content)
    : variantsInRecords(entries, variants.by, rule, content);
}

function alone(entry: SourceEntry, warn?: () => void): Variant {
  return { entry, source: entry, keys: NO_KEYS, warn };
}

function variantsInLists(
  entries: readonly SourceEntry[],
  listPath: string,
  rule: Rule,
  { fields, problems }: Content,
): Variant[] {
  let isKeyUsed = false;
  const variants = entries.flatMap((entry): Variant[] => {
    const blocks: Data[] = [];
    const misfits: unknown[] = [];
    fields.eachUnflattened(entry.data, listPath, (value) => {
      isKeyUsed = true;
      // A path that leads through a list, such as "variants.edges.node", gives the blocks one at a time.
      if (!isList(value) && !listPath.includes(".")) return void misfits.push(value);
      for (const item of isList(value) ? value : [value])
        (isPlainObject(item) ? blocks : misfits).push(item as Data);
    });
    const warn = (): void => {
      for (const misfit of misfits)
        problems.warn(
          "variants-list",
          "An entry's variants are not a list of blocks, so this value is no variant. The entry is still listed.",
          placeOf(entry, listPath, misfit),
          'Write each variant as a block in a list: [{ size: "S" }, { size: "M" }]. For names alone, a filter that reads the key is enough, with no "variants".',
        );
    };
    if (blocks.length === 0) return [alone(entry, warn)];
    return blocks.map((block) => ({ entry, source: entry, keys: withoutBlanks(block), listPath, warn }));
  });
  if (!isKeyUsed && entries.length > 0)
    problems.warn(
      "variants-list",
      'No entry has the key that "variants" names.',
      `${String(rule.path.at("variants"))} is ${show(listPath)}${nearestHint(listPath, fields.keys)}`,
      'Correct the key. If each record is one variant, name the key that they share: variants: { by: "Handle" }.',
    );
  return variants;
}

function withoutBlanks(block: Data): Data {
  return Object.values(block).some(isBlank)
    ? Object.fromEntries(Object.entries(block).filter(([, value]) => !isBlank(value)))
    : block;
}

function variantsInRecords(
  records: readonly SourceEntry[],
  by: FieldPlace,
  { computed, path }: Rule,
  { fields, problems }: Content,
): Variant[] {
  const isComputed = typeof by === "string" && Object.hasOwn(computed, by);
  const place = isComputed ? computed[by]! : by;
  const configPath = String(isComputed ? path.at("computed", by) : path.at("variants", "by"));
  const firstRecords = new Map<string, SourceEntry>();
  return records.map((source): Variant => {
    const written =
      typeof place === "string"
        ? fields.all(source.data, place)[0]
        : callSiteFunction(configPath, source.file, () => place(source.item));
    const name = asText(written)?.trim();
    if (name === undefined)
      return alone(source, () =>
        problems.warn(
          "variants-by",
          `A record has no value ${typeof by === "string" ? `under ${show(by)}${fields.knows(by) || isComputed ? "" : nearestHint(by, fields.keys)}` : 'for "by"'}, so it is listed as an entry of its own.`,
          `${source.file}: ${show(source.title)}`,
          'Fill in the value on each of an entry\'s records. If only variants have it, give "by" a function: (item) => item.data.Parent || item.data.SKU.',
        ),
      );
    const entry = getOrCreate(firstRecords, name, () => source);
    if (entry === source) return alone(source);
    const keys: Data = {};
    for (const [key, value] of Object.entries(entry.data))
      if (!isBlank(value) && fields.get(source.data, key) === undefined) keys[key] = value;
    return { entry, source, keys };
  });
}
