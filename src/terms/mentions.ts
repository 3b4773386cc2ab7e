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
  readonly key: string;
  /** The name with its wiki link or path still around it. */
  readonly written?: string;
  /** The front matter value that it was read from. */
  readonly raw?: unknown;
  /** Set where a block gives a slug beside the name. */
  readonly slug?: string;
  /** The names above it, from the root down, under `nested`. */
  readonly parents?: readonly string[];
  /** The declared term above `parents`, in a group that is also open. */
  readonly under?: Value;
  /** Whether it is a key's whole value, and not an item of a list. */
  readonly isLone?: boolean;
  /** Whether the entry has an alias, which this name has replaced. */
  readonly isRenamed?: boolean;
}

/** What reading a filter's names takes. */
export interface TermContext<Type extends CriterionType = CriterionType> {
  readonly criterion: Criterion<Type>;
  readonly content: Content;
  readonly aliases: Aliases;
  /** The rule's `collection`. Every entry has that tag, so it gets no page. */
  readonly collectionTag: string | undefined;
}

export interface ReadOptions {
  readonly separator?: string | false;
  readonly nested?: string;
  /** Whether a text is one name, whatever commas it has. */
  readonly keepsWhole?: (text: string) => boolean;
}

const COMMA = /[,，、]/;

/** Calls `add` with each name under some keys, except the rule's collection tag. A lone text is split, and a list's item is not. */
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
    return parts.length > 1 && !keepsWhole?.(text)
      ? parts.map((part) => part.trim()).filter(Boolean)
      : [text];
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
      for (const mention of mentionsIn(value, key, isLone))
        addPath(
          mention,
          isPath ? names.unwrapPath(mention.written ?? mention.name, nested, origin) : [mention.name],
        );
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
    content.fields.eachWhole(origin.data, path, (value, key) => {
      const isReshaped =
        key === "tags" && isList(value) && (needsTagsAsWritten || value.includes("[object Object]"));
      for (const own of (isReshaped && origin.tagsAsWritten?.(value)) || [value]) visit(own, key, true);
    });
  }
}
