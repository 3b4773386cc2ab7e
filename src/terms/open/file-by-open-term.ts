import type { Entry } from "../../content/entry.ts";
import { show, showKeys } from "../../text.ts";
import type { Relation, RelationType } from "../declared/relation.ts";
import type { TermContext } from "../mentions.ts";
import { inAnyLanguage, type Filing, type Value } from "../value.ts";
import { makeTerm } from "../variables.ts";
import { fileByName, type Vocabulary } from "./file-by-name.ts";
import { fileByPath } from "./file-by-path.ts";

export function openTerm(slug: string, title: string): Value {
  return inAnyLanguage([slug], title, makeTerm({ slug, title, url: undefined, data: {} }));
}

/** Files entries under terms that exist because entries name them. */
export function fileByOpenTerm(
  entries: readonly Entry[],
  { content, criterion }: TermContext<RelationType>,
  { handle, keys, nested, withDescendants }: Omit<Relation, "tree">,
  namesOf: Vocabulary["namesOf"],
): Filing {
  const vocabulary: Vocabulary = {
    reads: `a name under ${showKeys(keys)}`,
    namesOf,
    toValue: ({ slug, name }) => openTerm(slug, name),
    partingFix: `declare the group ${show(handle)} in "groups" and give each term its own slug`,
    mayLackSeparator: criterion.separator === undefined,
  };
  return nested === undefined
    ? fileByName(entries, content, vocabulary)
    : fileByPath(entries, content, vocabulary, { nested, withDescendants });
}
