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

/** One variant, before any computed key is added. An entry with no variants counts as one variant. */
export interface Variant {
  /** The entry that the variant belongs to. Under `by`, this is the first of its records. */
  readonly entry: SourceEntry;
  /** The page or record that holds the variant. */
  readonly source: SourceEntry;
  /**
   * The keys to merge into `source`. In a list of variants they are the variant's own. Under `by` they are those that
   * it inherits from the entry's first record.
   */
  readonly keys: Data;
  /**
   * The key or dotted path of the entry's list of variants. Undefined unless this variant is an item of such a list.
   */
  readonly listPath?: string;
  /** Reports what is wrong with the entry's variants. It is called only if the rule lists the entry. */
  readonly warn?: () => void;
}

const NO_KEYS: Data = {};
/** Blocks are merged only this deep, because data from JavaScript can refer to itself. */
const MAX_DEPTH = 4;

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
      // A value that is no list is a mistake, unless the path is dotted. A path such as "variants.edges.node" gives
      // the variants one at a time.
      if (!isList(value) && !listPath.includes(".")) return void misfits.push(value);
      for (const item of isList(value) ? value : [value]) {
        if (isPlainObject(item)) blocks.push(item);
        else misfits.push(item);
      }
    });
    const warn = (): void => {
      for (const misfit of misfits)
        problems.warn(
          "variants-list",
          "An entry's variants are not a list of blocks, so this value is no variant. The entry is still listed.",
          placeOf(entry, listPath, misfit),
          `Write each variant as a block in a list: [{ size: "S" }, { size: "M" }]. If this is the key that the records of one entry share, write variants: { by: ${show(listPath)} }.`,
        );
    };
    if (blocks.length === 0) return [alone(entry, warn)];
    return blocks.map((block) => ({
      entry,
      source: entry,
      keys: ownKeysOf(block, entry.data),
      listPath,
      warn,
    }));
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

/**
 * Returns a variant's keys that are not blank. A nested object, such as `attributes`, is merged over the entry's
 * object of that name.
 */
function ownKeysOf(variant: Data, entry: Data, depth: number = 0): Data {
  const keys: Data = {};
  for (const [key, value] of Object.entries(variant)) {
    const behind = entry[key];
    const areBlocks = depth < MAX_DEPTH && value !== behind && isPlainObject(value) && isPlainObject(behind);
    if (areBlocks) keys[key] = { ...behind, ...ownKeysOf(value, behind, depth + 1) };
    else if (!isBlank(value)) keys[key] = value;
  }
  return keys;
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
  if (
    typeof place === "string" &&
    records.length > 0 &&
    records.every(({ data }) => fields.all(data, place).length === 0)
  ) {
    problems.warn(
      "variants-by",
      'No record has the key that "by" names, so each is an entry of its own.',
      `${configPath} is ${show(place)}${nearestHint(place, fields.keys)}`,
      "Correct the key. If a CSV file's headings have become one long key, give its parser the right delimiter.",
    );
    return records.map((record) => alone(record));
  }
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
          `A record has no value ${typeof by === "string" ? `under ${show(by)}` : 'for "by"'}, so it is listed as an entry of its own.`,
          source.title === source.file ? source.file : `${source.file}: ${show(source.title)}`,
          'Fill in the value on each of an entry\'s records. If only variants have it, give "by" a function: (item) => item.data.Parent || item.data.SKU.',
        ),
      );
    // Pages that share a `by` value are grouped into one entry only if they also share a language, because each
    // translation has its own title and text. Records are grouped by the value alone.
    const isPage = source.path !== "";
    const entry = getOrCreate(firstRecords, isPage ? `${source.language} ${name}` : name, () => source);
    if (entry === source) return alone(source);
    const keys: Data = {};
    for (const [key, value] of Object.entries(entry.data)) {
      const own = fields.get(source.data, key);
      if (own === undefined && !isBlank(value)) keys[key] = value;
      else if (!isPage && isPlainObject(own)) Object.assign(keys, ownKeysOf({ [key]: own }, entry.data));
    }
    return { entry, source, keys };
  });
}
