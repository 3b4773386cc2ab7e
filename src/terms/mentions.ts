import type { Criterion, CriterionType } from "../config/criteria.ts";
import type { Content } from "../content/content.ts";
import { isBlank } from "../content/fields.ts";
import { splitReferences } from "../content/names/clean-name.ts";
import type { Origin } from "../content/origin.ts";
import { isList, isPlainObject } from "../data.ts";
import type { Aliases } from "./aliases.ts";
import type { Value } from "./value.ts";

/** One name in an entry's front matter. */
export interface Mention {
  readonly name: string;
  /** The front matter key that the name was read from. */
  readonly key: string;
  /** The name as written, before its wiki link, hashtag or file path was unwrapped. */
  readonly written?: string;
  /** The front matter value that the name was read from. */
  readonly raw?: unknown;
  /** The slug, if the name comes from an object that has one, such as `{ name: Desk, slug: desks }`. */
  readonly slug?: string;
  /** Under `nested`, the names of the ancestors, from the root down. */
  readonly parents?: readonly string[];
  /**
   * The declared term below which an undeclared path is attached, in a group with `open: true`. For `food/thai/hot`
   * where only `food` is declared, this is `food`, and `parents` is ["thai"].
   */
  readonly under?: Value;
  /** Whether the name comes from a key's single value, rather than from an item of a list. */
  readonly isLone?: boolean;
  /** Whether the entry wrote an old name, which an alias has replaced with this one. */
  readonly isRenamed?: boolean;
}

/** Everything that is needed to read the names for one filter. */
export interface TermContext<Type extends CriterionType = CriterionType> {
  readonly criterion: Criterion<Type>;
  readonly content: Content;
  readonly aliases: Aliases;
  /** The rule's `collection`. Every entry has this tag, so the tag gets no page. */
  readonly collectionTag: string | undefined;
}

export interface ReadOptions {
  readonly separator?: string | false;
  readonly nested?: string;
  /** Returns true for a text that is a single name even though it contains a separator. */
  readonly keepsWhole?: (text: string) => boolean;
}

const COMMA = /[,，、]/;

/**
 * Calls `add` with each name at the given paths, except the rule's collection tag. A single text is split at
 * commas or at `separator`, but an item of a list is not.
 */
export function readNames(
  origin: Origin,
  paths: readonly string[],
  { content, collectionTag, aliases }: TermContext,
  { separator, nested, keepsWhole }: ReadOptions,
  add: (mention: Mention) => void,
): void {
  const { names } = content;

  const split = (text: string, isLone: boolean): string[] => {
    if (text.startsWith("[[") || text.startsWith("#")) {
      const references = splitReferences(text);
      if (references) return references;
    }
    const parts = isLone && separator !== false ? text.split(separator ?? COMMA) : [text];
    if (parts.length <= 1 || keepsWhole?.(text)) return [text];
    return parts.map((part) => part.trim()).filter(Boolean);
  };

  const mentionsIn = (raw: unknown, key: string, isLone: boolean): Mention[] => {
    const block = isPlainObject(raw) ? names.readBlock(raw, origin, key) : undefined;
    if (block) return [{ ...block, key, raw: block.name }];
    const text = names.read(raw, origin, key);
    if (text === undefined) return [];
    return split(text, isLone)
      .map((written) => ({ name: names.unwrap(written, origin), key, written, raw, isLone }))
      .filter(({ name }) => !isCollectionTag(name, key));
  };

  const isCollectionTag = (name: string, key: string): boolean =>
    collectionTag !== undefined &&
    /^tags?$/i.test(key) &&
    content.slugify(name) === content.slugify(collectionTag);

  const addPath = (mention: Mention | undefined, written: readonly string[]): void => {
    const renamed = aliases.apply(written);
    const parts = renamed ?? written;
    const name = parts.at(-1);
    if (!mention || name === undefined) return;
    if (!renamed && parts.length === 1) add(name === mention.name ? mention : { ...mention, name });
    else
      add({
        name,
        key: mention.key,
        parents: parts.length > 1 ? parts.slice(0, -1) : undefined,
        isRenamed: renamed !== undefined,
      });
  };

  const visit = (value: unknown, key: string, isLone: boolean): void => {
    if (isBlank(value)) return;
    if (!isList(value)) {
      const isPath = nested !== undefined && nested !== "list";
      for (const mention of mentionsIn(value, key, isLone)) {
        const parts = isPath
          ? names.unwrapPath(mention.written ?? mention.name, nested, origin)
          : [mention.name];
        addPath(mention, parts);
      }
    } else if (nested === "list" && !value.some(isList)) {
      const parts = value.flatMap((item) => (isBlank(item) ? [] : mentionsIn(item, key, false)));
      addPath(
        parts.at(-1),
        parts.map(({ name }) => name),
      );
    } else {
      for (const item of value) visit(item, key, false);
    }
  };

  const needsTagsAsWritten = separator !== undefined || nested === "list";
  for (const path of paths) {
    content.fields.eachUnflattened(origin.data, path, (value, key) => {
      // Eleventy flattens `tags` to strings, which loses the separators, nesting and objects that were
      // written.
      const isReshaped =
        key === "tags" && isList(value) && (needsTagsAsWritten || value.includes("[object Object]"));
      const items = (isReshaped && origin.tagsAsWritten?.(value)) || [value];
      for (const item of items) visit(item, key, true);
    });
  }
}
