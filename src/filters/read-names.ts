import type { Source } from "../content/entry.ts";
import type { FilterContext } from "./filter.ts";

/**
 * Calls `add` with each name under some keys, except the rule's collection tag.
 * A lone text is split at its commas unless `keepsWhole` says otherwise. List items never are.
 */
export function readNames(
  source: Source,
  paths: readonly string[],
  { content, collectionTag }: FilterContext,
  add: (name: string, key: string, raw: unknown) => void,
  keepsWhole: (text: string) => boolean = () => false,
): void {
  const read = (raw: unknown, key: string): void => {
    const name = content.names.read(raw, source, key);
    if (name === undefined) return;
    const isCollectionTag =
      collectionTag !== undefined &&
      /^tags?$/i.test(key) &&
      content.slugify(name) === content.slugify(collectionTag);
    if (!isCollectionTag) add(name, key, raw);
  };
  const visit = (raw: unknown, key: string, inList: boolean): void => {
    if (inList || typeof raw !== "string" || !COMMA.test(raw) || keepsWhole(raw)) read(raw, key);
    else for (const part of raw.split(COMMA)) read(part, key);
  };
  for (const path of paths) content.fields.each(source.data, path, visit);
}

const COMMA = /[,，、]/;
