import type { Entry } from "../../content/entry.ts";
import { unwrapPath } from "../../content/names/clean-name.ts";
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

/** Files entries under open terms, which are not declared and exist only because entries name them. */
export function fileByOpenTerm(
  entries: readonly Entry[],
  { content, criterion }: TermContext<RelationType>,
  { handle, keys, nested, withDescendants }: Omit<Relation, "tree">,
  namesOf: Vocabulary["namesOf"],
): Filing {
  // A default that is a path, such as "food/other", is added as a name here, so that it becomes part of the
  // tree.
  const defaultPath =
    nested === undefined ? [] : unwrapPath(String(criterion.default ?? ""), nested === "list" ? "/" : nested);
  const withDefaultPath: Vocabulary["namesOf"] = (entry, add) => {
    let isNamed = false;
    namesOf(entry, (mention) => {
      isNamed = true;
      add(mention);
    });
    if (!isNamed) add({ name: defaultPath.at(-1)!, parents: defaultPath.slice(0, -1), key: "default" });
  };
  const vocabulary: Vocabulary = {
    inputDescription: `a name under ${showKeys(keys)}`,
    namesOf: defaultPath.length > 1 && !criterion.open ? withDefaultPath : namesOf,
    toValue: ({ slug, name }) => openTerm(slug, name),
    partingFix: `declare the group ${show(handle)} in "groups" and give each term its own slug`,
    mayLackSeparator: criterion.separator === undefined,
  };
  return nested === undefined
    ? fileByName(entries, content, vocabulary)
    : fileByPath(entries, content, vocabulary, { nested, withDescendants });
}
